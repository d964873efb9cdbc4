import path from 'node:path';
import { fromBinary } from '@bufbuild/protobuf';
import { FileDescriptorProtoSchema } from '@bufbuild/protobuf/wkt';
import type { Plugin } from 'vite';
import { packFile } from './pack.ts';

const UNPACK = path.resolve('scripts/vite/descriptors/unpack.ts');

/** Rewrites a file that protoc-gen-es wrote. */
export function withPackedDescriptor(code: string): string {
  const [call, base64] = /\bfileDesc\("([^"]+)"/.exec(code) ?? [];
  if (!call || !base64) throw new Error('This generated file holds no descriptor in Base64.');
  const packed = packFile(fromBinary(FileDescriptorProtoSchema, Buffer.from(base64, 'base64')));
  const rewritten = code.replace(call, () => `unpackFile(${JSON.stringify(packed)}`);
  return `${rewritten}\nimport { unpackFile } from ${JSON.stringify(UNPACK)};\n`;
}

/**
 * Generated code holds each descriptor in Base64, which gzip shrinks badly and which only the whole of
 * descriptor.proto can read. The browser gets the same descriptors as plain lists, and needs neither.
 */
export const packedDescriptors = (): Plugin => ({
  name: 'packed-descriptors',
  enforce: 'pre',
  transform: {
    filter: { id: /\/src\/neofs\/gen\/.*_pb\.ts$/ },
    handler: (code) => ({ code: withPackedDescriptor(code), map: null }),
  },
});
