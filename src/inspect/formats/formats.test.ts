import { readFileSync } from 'node:fs';
import type { DescMessage } from '@bufbuild/protobuf';
import { describe, expect, test } from 'vitest';
import { BearerTokenSchema, EACLTableSchema } from '../../neofs/gen/acl/types_pb.ts';
import { ContainerSchema } from '../../neofs/gen/container/types_pb.ts';
import { ObjectSchema } from '../../neofs/gen/object/types_pb.ts';
import { SessionTokenSchema, SessionTokenV2Schema } from '../../neofs/gen/session/types_pb.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { parseJson, readMessage, toCliJson } from './formats.ts';

const sample = (name: string): Buffer =>
  readFileSync(new URL(`../../neofs/testing/fixtures/${name}`, import.meta.url));
const bearer = sample('bearer.bin');
const TOKENS = [SessionTokenSchema, SessionTokenV2Schema, BearerTokenSchema];

test.each<[string, DescMessage]>([
  ['bearer.json', BearerTokenSchema],
  ['container.json', ContainerSchema],
  ['eacl.json', EACLTableSchema],
  ['object-header.json', ObjectSchema],
  ['session-v2.json', SessionTokenV2Schema],
])('%s is written back as neofs-cli wrote it', (name, schema) => {
  const written = toCliJson(schema, readMessage(schema, sample(name), 'a sample'));
  expect(JSON.parse(written)).toEqual(JSON.parse(sample(name).toString()));
});

test.each<[string, string | Uint8Array]>([
  ['binary', bearer],
  ['hex', bearer.toString('hex')],
  ['upper-case hex with 0x', ` 0x${bearer.toString('hex').toUpperCase()}\r\n`],
  ['a hex dump', bearer.toString('hex').replace(/../g, '$& ')],
  ['quoted Base64', `"${bearer.toString('base64')}"`],
  ['Base64url', bearer.toString('base64url')],
  ['wrapped Base64 in a file', Buffer.from(bearer.toString('base64').replace(/.{64}/g, '$&\r\n'))],
  ['Base64 in UTF-16', Buffer.from(`\ufeff${bearer.toString('base64')}`, 'utf16le')],
])('a token is read from %s', (_, input) => {
  const token = readMessage(BearerTokenSchema, input, 'a token');
  expect(Buffer.from(stable(BearerTokenSchema, token))).toEqual(bearer);
});

test.each([
  ['bearer.bin', 'BearerToken'],
  ['bearer.json', 'BearerToken'],
  ['session-v2.bin', 'SessionTokenV2'],
  ['session-v2.json', 'SessionTokenV2'],
])('%s is told from the other kinds of token', (name, type) => {
  expect(readMessage(TOKENS, sample(name), 'a token').$typeName.split('.').at(-1)).toBe(type);
});

test('a bare 64-bit integer stays exact', () => {
  expect(parseJson('{"exp": 18446744073709551615, "n": 7, "s": "a 18446744073709551615"}')).toEqual({
    exp: '18446744073709551615',
    n: 7,
    s: 'a 18446744073709551615',
  });
});

describe('bad input names its cause', () => {
  test.each<[string | Uint8Array, RegExp]>([
    [' ', /empty/],
    [bearer.subarray(0, 100), /Cut short at offset 100/],
    [sample('bearer.json').subarray(0, 50), /Line \d+.*cut short/],
    ['0a0', /cut short at offset 1/],
    ['what?', /“\?” at position 5/],
    [sample('container.json'), /not a token/],
    [sample('container.bin'), /a token/],
    ['{}', /lacks the fields/],
    ['['.repeat(100), /offset 64 .* limit of 64/],
    [new Uint8Array(2 ** 24 + 1), /limit is 16 MiB/],
  ])('case %#', (input, message) => {
    expect(() => readMessage(TOKENS, input, 'a token')).toThrow(message);
  });

  test('a bearer token is not taken for a session token', () => {
    expect(() => readMessage(SessionTokenSchema, bearer, 'a session token')).toThrow(/where 16 belong/);
  });
});
