// This file runs in the browser, in place of protobuf-es's `fileDesc`.
import { createFileRegistry, type DescFile } from '@bufbuild/protobuf';
import { protoCamelCase } from '@bufbuild/protobuf/reflect';
import type { FileDescriptorProto } from '@bufbuild/protobuf/wkt';

/** A message of descriptor.proto, holding only the fields that are set. */
export type Parts = Record<string, unknown>;

/** `type` is a scalar's number, or a type's name: a message's as it is, and an enum's after `!`. */
export type PackedField = [name: string, number: number, type: number | string, rest?: Parts];
export type PackedEnum = [name: string, values: [name: string, number: number][]];
export type PackedMessage = [
  name: string,
  fields: PackedField[],
  nested?: PackedMessage[],
  enums?: PackedEnum[],
  oneofs?: string[],
];
export type PackedMethod = [name: string, input: string, output: string, rest?: Parts];
export type PackedFile = [
  name: string,
  scope: string,
  messages: PackedMessage[],
  enums: PackedEnum[],
  services: [name: string, methods: PackedMethod[]][],
];

export const TYPE_MESSAGE = 11;
export const TYPE_ENUM = 14;
export const LABEL_OPTIONAL = 1;

/** Makes messages of one type. Each list must be present, even when it is empty. */
const maker =
  (type: string, ...lists: string[]) =>
  (parts: Parts): Parts => ({
    $typeName: `google.protobuf.${type}DescriptorProto`,
    ...Object.fromEntries(lists.map((list) => [list, []])),
    ...parts,
  });

const RESERVED = ['reservedRange', 'reservedName'];
const newFile = maker('File', 'extension', 'publicDependency', 'weakDependency', 'optionDependency');
const newMessage = maker('', 'extension', 'extensionRange', ...RESERVED);
const newEnum = maker('Enum', ...RESERVED);

/** The descriptor of a proto3 file. Names of types in the file's own package are packed without it. */
export function unpackFile(
  [fileName, scope, messages, enums, services]: PackedFile,
  imports: DescFile[] = [],
): DescFile {
  const inFull = (name: string): string => (name.startsWith('.') ? name : `.${scope}.${name}`);

  function typeOf(type: number | string): Parts {
    if (typeof type === 'number') return { type };
    return type.startsWith('!')
      ? { type: TYPE_ENUM, typeName: inFull(type.slice(1)) }
      : { type: TYPE_MESSAGE, typeName: inFull(type) };
  }

  const unpackField = ([name, number, type, rest]: PackedField): Parts =>
    maker('Field')({
      name,
      number,
      label: LABEL_OPTIONAL,
      jsonName: protoCamelCase(name),
      ...typeOf(type),
      ...rest,
    });

  const unpackEnum = ([name, values]: PackedEnum): Parts =>
    newEnum({ name, value: values.map(([name, number]) => maker('EnumValue')({ name, number })) });

  const unpackMessage = ([name, fields, nested = [], enums = [], oneofs = []]: PackedMessage): Parts =>
    newMessage({
      name,
      field: fields.map(unpackField),
      nestedType: nested.map(unpackMessage),
      enumType: enums.map(unpackEnum),
      oneofDecl: oneofs.map((name) => maker('Oneof')({ name })),
    });

  const unpackMethod = ([name, input, output, rest]: PackedMethod): Parts =>
    maker('Method')({ name, inputType: inFull(input), outputType: inFull(output), ...rest });

  const file = newFile({
    name: fileName,
    package: scope,
    syntax: 'proto3',
    dependency: imports.map(({ proto }) => proto.name),
    messageType: messages.map(unpackMessage),
    enumType: enums.map(unpackEnum),
    service: services.map(([name, methods]) => maker('Service')({ name, method: methods.map(unpackMethod) })),
  }) as FileDescriptorProto;
  const imported = (name: string): DescFile | undefined => imports.find(({ proto }) => proto.name === name);
  return createFileRegistry(file, imported).getFile(fileName) as DescFile;
}
