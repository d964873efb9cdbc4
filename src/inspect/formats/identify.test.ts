import { base58 } from '@scure/base';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { EACLTableSchema } from '../../neofs/gen/acl/types_pb.ts';
import { KEY_A, KEY_B, sample, sampleText, SEEDED, seeded } from '../../neofs/testing/samples.ts';
import { mutated, nested, readEverything } from '../wire/testing/mutations.ts';
import { readMessage } from './formats.ts';
import { identify } from './identify.ts';
import { titleOf } from './schemas.ts';

const ID = '4DdbCsCC6qFmWcJ8Zt9qZq2jYNFBbGWeWNNFQmQJsJ8m';
const bearer = Buffer.from(sample('bearer.bin'));
const frame = (flag, data) => Buffer.concat([Buffer.of(flag, 0, 0, data.length >> 8, data.length), data]);
const trailers = frame(0x80, Buffer.from('grpc-status:0\r\n'));

function titled(input) {
  const [reading] = identify(input);
  return reading.kind === 'message' ? (reading.schemas.map(titleOf)[0] ?? 'unknown') : reading.kind;
}

test.each([
  ['bearer.bin', 'Bearer token'],
  ['bearer.json', 'Bearer token'],
  ['container.bin', 'Container'],
  ['container.json', 'Container'],
  ['eacl.json', 'eACL table'],
  ['eacl.txt', 'eACL table'],
  ['object-header.json', 'Object'],
  ['object.bin', 'Object'],
  ['session-v2.bin', 'Session token v2'],
  ['session-v2.json', 'Session token v2'],
])('%s is a %s', (name, title) => {
  expect(titled(sample(name))).toBe(title);
});

test('the table that neofs-cli prints has the records of its JSON', () => {
  const records = (input) => readMessage(EACLTableSchema, input, 'a table').records;
  expect(records(identify(sampleText('eacl.txt'))[0].bytes)).toEqual(records(sample('eacl.json')));
});

test.each([
  [ID, 'id'],
  ['L8+E9e1jBh2HEUdqQ5Lu2NTzppMoKrbQVTuWVmCLXHY=', 'id'],
  [`${ID}/${ID}`, 'object-address'],
  [` "${KEY_A.address}"\r\n`, 'account'],
  ['NSbrplkt37awRCYEjNWJH/Dj/sunZKAh+w==', 'account'],
  [KEY_B.publicKey.toUpperCase(), 'public-key'],
  [KEY_A.wif, 'private-key'],
  [KEY_A.hex, 'private-key'],
  [bearer.toString('hex'), 'Bearer token'],
  [base58.encode(bearer), 'Bearer token'],
  [`http://127.0.0.1/c/${ID}#bearer=${bearer.toString('base64url')}`, 'Bearer token'],
  [Buffer.concat([frame(0, bearer), trailers]), 'grpc-web'],
  ['08 96 01', 'unknown'],
  ['ff ff ff ff ff ff ff ff ff ff ff', 'bytes'],
])('input %# is recognised', (input, title) => {
  expect(titled(input)).toBe(title);
});

test('a WIF gives the published key', () => {
  expect(toHex(identify(KEY_A.wif)[0].bytes)).toBe(KEY_A.hex);
});

test('the text mode of grpc-web is read across its paddings', () => {
  const [{ frames }] = identify(frame(0, Buffer.of(8, 1)).toString('base64') + trailers.toString('base64'));
  expect(frames.map(({ offset, trailers }) => [offset, trailers])).toEqual([
    [0, false],
    [7, true],
  ]);
});

test('a cut token is still recognised, and a cut body names the offset', () => {
  expect(titled(bearer.subarray(0, 200))).toBe('Bearer token');
  expect(identify(frame(0, bearer).subarray(0, 50))[0].fault.message).toMatch(/^Cut short at offset 50: /);
});

test.each([
  [sample('placement.json'), /no NeoFS message has these fields/],
  ['{"records": [{"operation": "FLY"}]}', /FLY/],
  [KEY_A.wif.replace('L1Q', 'L1R'), /checksum/],
  [nested(65), /nest deeper than the limit of 64/],
  [new Uint8Array(600_000).fill(8), /over 250000 fields/],
  [new Uint8Array(2 ** 24 + 1), /limit is 16 MiB/],
])('input %# is refused with its cause', (input, message) => {
  expect(() => identify(input)).toThrow(message);
});

describe('mutated input is read or refused, and never crashes', () => {
  async function survives(input) {
    let readings;
    try {
      readings = identify(input);
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    expect(readings.length).toBeGreaterThan(0);
    for (const { kind, bytes, schemas } of readings)
      if (kind === 'message') await readEverything(bytes, schemas[0]);
  }

  test.each([
    'bearer.bin',
    'object.bin',
    'container.bin',
    'session-v2.json',
    'object-header.json',
    'eacl.txt',
  ])('%s', (name) => fc.assert(fc.asyncProperty(mutated(sample(name)), survives), seeded(60)));

  test('a grpc-web body', () =>
    fc.assert(
      fc.asyncProperty(mutated(Buffer.concat([frame(0, Buffer.of(8, 1)), trailers])), survives),
      SEEDED,
    ));

  test('any text', () =>
    fc.assert(fc.asyncProperty(fc.oneof(fc.string(), fc.json(), fc.base64String()), survives), SEEDED));
});

test('a private key is recognised with a zero-width mark inside it', () =>
  expect(identify(`${KEY_A.wif.slice(0, 20)}\u200b${KEY_A.wif.slice(20)}`)[0].kind).toBe('private-key'));
