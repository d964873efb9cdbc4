import { fromBinary } from '@bufbuild/protobuf';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concat, fromHex, toHex } from '../../lib/bytes.ts';
import { BearerTokenSchema } from '../gen/acl/types_pb.ts';
import { ContainerSchema } from '../gen/container/types_pb.ts';
import { HeaderSchema, ObjectSchema } from '../gen/object/types_pb.ts';
import { ObjectIDSchema } from '../gen/refs/types_pb.ts';
import { SessionTokenV2Schema } from '../gen/session/types_pb.ts';
import { sample, SEEDED } from '../testing/samples.ts';
import { fieldBytes, fieldPrefix, stable } from './encoding.ts';

test.each([
  ['bearer.bin', BearerTokenSchema],
  ['container.bin', ContainerSchema],
  ['object.bin', ObjectSchema],
  ['session-v2.bin', SessionTokenV2Schema],
])('%s encodes back to the bytes that neofs-cli wrote', (name, schema) => {
  expect(toHex(stable(schema, fromBinary(schema, sample(name))))).toBe(toHex(sample(name)));
});

test('64-bit values stay exact', () => {
  const bytes = stable(HeaderSchema, { payloadLength: 2n ** 64n - 1n });
  expect(toHex(bytes)).toBe('28ffffffffffffffffff01');
  expect(fromBinary(HeaderSchema, bytes).payloadLength).toBe(18446744073709551615n);
});

test('unknown fields are dropped, as a node drops them before it checks a signature', () => {
  expect(toHex(stable(ObjectIDSchema, fromBinary(ObjectIDSchema, fromHex('0a01077801'))))).toBe('0a0107');
});

test('a prefix and its bytes are the field that protobuf writes', () => {
  const property = fc.property(fc.integer({ min: 1, max: 40_000 }), (length) => {
    const value = new Uint8Array(length).fill(7);
    const field = concat([fieldPrefix(1, length), value]);
    expect(Buffer.compare(field, stable(ObjectIDSchema, { value }))).toBe(0);
    expect(fieldBytes(field, 1)).toHaveLength(length);
  });
  fc.assert(property, SEEDED);
});

test('a field that comes twice is refused', () => {
  expect(() => fieldBytes(fromHex('0a01070a0108'), 1)).toThrow(/twice/);
});
