import type {
  DescriptorProto,
  EnumDescriptorProto,
  FieldDescriptorProto,
  FileDescriptorProto,
  MethodDescriptorProto,
} from '@bufbuild/protobuf/wkt';
import {
  LABEL_OPTIONAL,
  type PackedEnum,
  type PackedField,
  type PackedFile,
  type PackedMessage,
  type PackedMethod,
  type Parts,
  TYPE_ENUM,
} from './unpack.ts';

/** Those of `keys` that are set in `message`, as a tuple's optional last item. */
function setParts<T extends object>(message: T, keys: (keyof T & string)[]): [Parts?] {
  const set = keys.filter((key) => Object.hasOwn(message, key));
  return set.length > 0 ? [Object.fromEntries(set.map((key) => [key, message[key]]))] : [];
}

const packEnum = ({ name, value }: EnumDescriptorProto): PackedEnum => [
  name,
  value.map(({ name, number }) => [name, number]),
];

/** It keeps the parts of proto3 that `proto/` uses. A test fails when a file needs more. */
export function packFile(file: FileDescriptorProto): PackedFile {
  const own = `.${file.package}.`;
  const short = (name: string): string => (name.startsWith(own) ? name.slice(own.length) : name);

  function packField(field: FieldDescriptorProto): PackedField {
    const type: number = field.type;
    const label: number = field.label;
    return [
      field.name,
      field.number,
      field.typeName ? `${type === TYPE_ENUM ? '!' : ''}${short(field.typeName)}` : type,
      ...setParts(field, [
        ...(label === LABEL_OPTIONAL ? [] : ['label' as const]),
        'jsonName',
        'oneofIndex',
        'proto3Optional',
      ]),
    ];
  }

  function packMessage({ name, field, nestedType, enumType, oneofDecl }: DescriptorProto): PackedMessage {
    const inner = [nestedType.map(packMessage), enumType.map(packEnum), oneofDecl.map(({ name }) => name)];
    while (inner.at(-1)?.length === 0) inner.pop();
    return [name, field.map(packField), ...inner] as PackedMessage;
  }

  const packMethod = (method: MethodDescriptorProto): PackedMethod => [
    method.name,
    short(method.inputType),
    short(method.outputType),
    ...setParts(method, ['clientStreaming', 'serverStreaming']),
  ];

  return [
    file.name,
    file.package,
    file.messageType.map(packMessage),
    file.enumType.map(packEnum),
    file.service.map(({ name, method }) => [name, method.map(packMethod)]),
  ];
}
