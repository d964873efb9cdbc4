import {
  clone,
  create,
  createFileRegistry,
  type DescFile,
  type DescMessage,
  type FileRegistry,
  fromBinary,
  type MessageShape,
} from '@bufbuild/protobuf';
import {
  type DescriptorProto,
  type FileDescriptorProto,
  FileDescriptorProtoSchema,
  FileDescriptorSetSchema,
} from '@bufbuild/protobuf/wkt';

/** Fields that NeoFS added after the fork. FrostFS may use their numbers for something else. */
const NEOFS_ONLY: Record<string, number[]> = {
  'neo.fs.v2.acl.BearerToken.Body': [4],
  'neo.fs.v2.acl.EACLRecord': [5],
  'neo.fs.v2.netmap.PlacementPolicy': [5, 6, 7],
  'neo.fs.v2.object.Header': [12],
  'neo.fs.v2.object.Header.Split': [7],
  'neo.fs.v2.object.SplitInfo': [4],
  'neo.fs.v2.session.RequestMetaHeader': [9],
};
/** Added to a field's number, so that it stays in the TypeScript type but never matches the wire. */
const OUT_OF_THE_WAY = 100_000;

function moveFields(scope: string, message: DescriptorProto): void {
  const name = `${scope}.${message.name}`;
  for (const field of message.field)
    if (NEOFS_ONLY[name]?.includes(field.number)) field.number += OUT_OF_THE_WAY;
  for (const nested of message.nestedType) moveFields(name, nested);
}

function forked(file: DescFile): FileDescriptorProto {
  const proto = clone(FileDescriptorProtoSchema, file.proto);
  for (const message of proto.messageType) moveFields(proto.package, message);
  return proto;
}

const withImports = (file: DescFile): DescFile[] => [...file.dependencies.flatMap(withImports), file];
const registries = new Map<DescFile, FileRegistry>();

/** The schema that reads a FrostFS message into the NeoFS type. What only FrostFS knows is kept as unknown fields. */
export function frostfsSchema<Desc extends DescMessage>(schema: Desc): Desc {
  let registry = registries.get(schema.file);
  if (!registry) {
    const file = [...new Set(withImports(schema.file))].map(forked);
    registry = createFileRegistry(create(FileDescriptorSetSchema, { file }));
    registries.set(schema.file, registry);
  }
  return registry.getMessage(schema.typeName) as Desc;
}

export const decodeFrostfs = <Desc extends DescMessage>(
  schema: Desc,
  bytes: Uint8Array,
): MessageShape<Desc> => fromBinary(frostfsSchema(schema), bytes);
