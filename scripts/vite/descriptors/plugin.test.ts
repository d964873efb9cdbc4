import { readFileSync } from 'node:fs';
import path from 'node:path';
import { clone, type DescFile, toJson } from '@bufbuild/protobuf';
import { nestedTypes } from '@bufbuild/protobuf/reflect';
import { FileDescriptorProtoSchema } from '@bufbuild/protobuf/wkt';
import { expect, test } from 'vitest';
import { withPackedDescriptor } from './plugin.ts';
import { unpackFile } from './unpack.ts';

const generated = Object.entries(import.meta.glob<object>('../../../src/neofs/gen/*/*.ts', { eager: true }));

const asJson = ({ proto }: DescFile) =>
  toJson(FileDescriptorProtoSchema, clone(FileDescriptorProtoSchema, proto));

/** What protobuf-es worked out about each type, field and method, with links between them given by name. */
const derived = (file: DescFile) =>
  [...nestedTypes(file)]
    .flatMap((type) => [type, ...(type.fields ?? type.values ?? type.methods), ...(type.oneofs ?? [])])
    .map((desc) => Object.entries(desc).map(([key, value]) => key !== 'proto' && [key, describe(value)]));
const describe = (value) => (value?.kind || Object(value) !== value ? String(value) : typeof value);

test.each(generated)('the browser gets the same descriptor as %s holds', (name, exported) => {
  const original = Object.values(exported).find((value) => value.kind === 'file');
  const code = withPackedDescriptor(readFileSync(path.join(import.meta.dirname, name), 'utf8'));
  const packed = /unpackFile\((\[.*?\])(, \[file_|\);)/.exec(code)![1];
  const unpacked = unpackFile(JSON.parse(packed), original.dependencies);
  expect(asJson(unpacked)).toEqual(asJson(original));
  expect(derived(unpacked)).toEqual(derived(original));
});

test('a generated file of another form stops the build', () =>
  expect(() => withPackedDescriptor('export const file = describe();')).toThrow('no descriptor'));
