import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { toBase64 } from '../../lib/bytes.ts';
import { parseBasicAcl } from '../../neofs/acl/parse-basic.ts';
import { mendConditions, oddConditions, parseRuleText, printRuleText } from '../../neofs/acl/rule-text.ts';
import { GetExtendedACLRequestSchema } from '../../neofs/gen/container/service_pb.ts';
import {
  HeadResponseSchema,
  PutResponseSchema,
  SearchV2ResponseSchema,
} from '../../neofs/gen/object/service_pb.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { grpcCodeIn } from '../wire/grpc-codes.ts';
import { readTable } from './eacl-table.ts';
import { jsonPath } from './field-paths.ts';
import { parseJson } from './formats.ts';
import { identify } from './identify.ts';

const file = (name) => new Uint8Array(readFileSync(new URL(name, import.meta.url)));
const typesOf = (input) =>
  identify(input)[0].schemas.map(({ typeName }) => typeName.replace('neo.fs.v2.', ''));
const valuesOf = (input) =>
  readTable(input).records.flatMap(({ filters }) => filters.map(({ value }) => value));

test.each(['get-eacl.txt', 'eacl-comment-line.txt'])('%s is a table', (name) => {
  expect(typesOf(file(`testing/${name}`))).toEqual(['acl.EACLTable']);
  expect(valuesOf(file(`testing/${name}`))[0]).toMatch(/^(secret|public)$/);
});

test('comments in JSON are skipped, and slashes in its strings are not', () => {
  expect(parseJson('/* "a */ { // it\'s "\n "url": "a //b /* c */", "n": 1 /* } */ }')).toEqual({
    url: 'a //b /* c */',
    n: 1,
  });
});

test.each([
  'Bearer $',
  'bearer  $\r\n',
  'Authorization: Bearer $',
  "-H 'Authorization: Bearer $'",
  '"authorization": "Bearer $"',
  'Cookie: a=b; Bearer=$',
])('%j is a token', (form) => {
  const token = toBase64(file('../../neofs/testing/fixtures/bearer.bin'));
  expect(typesOf(form.replace('$', token))).toEqual(['acl.BearerToken']);
});

test('a request that fits several types lists them all, requests first', () => {
  const id = { value: new Uint8Array(32).fill(1) };
  const types = typesOf(
    stable(GetExtendedACLRequestSchema, { body: { containerId: id }, metaHeader: { ttl: 2 } }),
  );
  expect(types).toContain('container.GetExtendedACLRequest');
  expect(types[0]).toMatch(/Request$/);
  expect(typesOf(stable(PutResponseSchema, { body: { objectId: id }, metaHeader: { epoch: 5n } }))[0]).toBe(
    'object.PutResponse',
  );
});

test('what an editor put into a rule is mended', () => {
  expect(valuesOf(file('testing/curly.txt'))).toEqual(['Secret']);
  expect(valuesOf(file('testing/nbsp.txt'))).toEqual(['Annual report']);
  expect(valuesOf('deny get obj:A=„a b“ obj:B=John’s others')).toEqual(['a b', 'John’s']);
});

test.each([
  ['"a\u00a0b"', 'unusual space'],
  ['a\u200bb', 'invisible'],
  ['«a»', 'quotation marks'],
  ['«a b»', 'quotation marks'],
  ['a\u00adb', 'invisible'],
  ['a\u200db', 'invisible'],
  ["'‘a’'", 'quotation marks'],
  ['"a "', 'a space at one end'],
])('the value %j may be meant, so it is kept and warned of', (value, warning) => {
  const records = parseRuleText(`deny get obj:A=${value} others`);
  expect(oddConditions(records)).toEqual([expect.stringContaining(warning)]);
  expect(parseRuleText(printRuleText(records))).toEqual(records);
  expect(mendConditions(records[0]).filters[0].value).toMatch(/^a( ?b)?$/);
});

test.each(['👩‍💻', 'می‌خواهم', 'John’s', 'a «b» c'])('the value %j is not warned of', (value) =>
  expect(oddConditions(parseRuleText(`deny get "obj:A=${value}" others`))).toEqual([]),
);

test('an invisible character anywhere in a rule is dropped or warned of, in text and in a file', () => {
  const clean = 'deny get,head obj:Class=legal req:N>10 others';
  for (let at = 0; at <= clean.length; at++) {
    const text = `${clean.slice(0, at)}\u200b${clean.slice(at)}`;
    for (const { records } of [readTable(text), readTable(new TextEncoder().encode(text))]) {
      expect(printRuleText(records.map(mendConditions))).toBe(printRuleText(parseRuleText(clean)));
      expect(oddConditions(records).length > 0).toBe(printRuleText(records).includes('\u200b'));
    }
  }
});

test.each([
  'fbfbfff',
  'FBFBFFF',
  '0f bf bf ff',
  '#0FBFBFFF',
  '0x0FBFBFFF.',
  '264,224,767',
  '"basicACL": 264224767,',
  '--basic-acl eacl-public-read-write',
  'EACL public‑read‑write',
  '0000 1111 1011 1111 1011 1111 1111 1111',
  'fbfbfff (eacl-public-read-write)',
  'basic ACL: fbfbfff (eacl-public-read-write)',
])('%s is a basic ACL', (text) => {
  expect(parseBasicAcl(text)).toBe(0x0fbfbfff);
});

test('gRPC’s codes are known by name', () => {
  expect(
    ['unavailable', 'rpc error: code = DeadlineExceeded desc = x', 'Canceled', '14'].map(grpcCodeIn),
  ).toEqual([14, 4, 1, undefined]);
});

test.each([
  [HeadResponseSchema, 'body.header.header.payload_length', 'body.header.header.payloadLength'],
  [HeadResponseSchema, ' body.header.header.owner_id.value ', 'body.header.header.ownerID'],
  [HeadResponseSchema, 'body.header.header.attributes[1].value', 'body.header.header.attributes.1.value'],
  [HeadResponseSchema, 'body.header.signature.sign', 'body.header.signature.signature'],
  [SearchV2ResponseSchema, 'body.result.length', 'body.result.length'],
])('path %# is spelled as JSON has it', (schema, written, path) => {
  expect(jsonPath(schema, written)).toBe(path);
});
