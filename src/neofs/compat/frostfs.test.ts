import { expect, test } from 'vitest';
import { fromHex, toHex } from '../../lib/bytes.ts';
import { createSigner } from '../crypto/keys.ts';
import { verifySignature } from '../crypto/signatures.ts';
import { LocalNodeInfoResponseSchema } from '../gen/netmap/service_pb.ts';
import { HeaderSchema } from '../gen/object/types_pb.ts';
import { decodeFor, fieldBytes, stable } from '../messages/encoding.ts';
import { probeNode } from '../network/connect.ts';
import { sample } from '../testing/samples.ts';
import { encoded, scripted } from '../testing/scripted-node.ts';
import { grpcFailure } from '../transport/response.ts';
import { decodeBearer, encodeBearer, impersonates, issueImpersonation } from './frostfs-bearer.ts';

const FROSTFS = { flavour: 'frostfs' };

test('header field 12 is not taken for a session token, and survives', async () => {
  const bytes = fromHex('280562020801');
  const header = await decodeFor(HeaderSchema, bytes, FROSTFS);
  expect([header.payloadLength, header.sessionTokenV2]).toEqual([5n, undefined]);
  expect(stable(HeaderSchema, header, FROSTFS)).toEqual(bytes);
});

test('impersonation is the flag in field 4, signed and read back', async () => {
  const token = await issueImpersonation(await createSigner(), { lifetime: { exp: 9n, nbf: 1n, iat: 1n } });
  const bytes = encodeBearer(token);
  expect(toHex(fieldBytes(bytes, 1))).toBe('1a060809100118012001');
  expect(await verifySignature(token.signature, fieldBytes(bytes, 1))).toBe('valid');
  expect(impersonates(decodeBearer(bytes))).toBe(true);
  expect(encodeBearer(decodeBearer(bytes))).toEqual(bytes);
});

test('a NeoFS token keeps its issuer', () => {
  const token = decodeBearer(sample('bearer.bin'));
  expect([token.body.issuer.value.length, impersonates(token)]).toEqual([25, false]);
});

test.each([
  [
    'NeoFS 0.44',
    16,
    /^\/neo\.fs/,
    { flavour: 'neofs', searchV2: false, splitV2: true, homomorphicHash: true },
  ],
  [
    'NeoFS 0.50',
    20,
    /^\/neo\.fs/,
    { flavour: 'neofs', searchV2: true, sessionV2: false, epochInSeconds: true },
  ],
  ['a NeoFS newer than we know', 31, /^\/neo\.fs/, { version: { major: 2, minor: 25 }, rangeHash: false }],
  [
    'either network in early 2023',
    13,
    /^\/neo\.fs.*LocalNodeInfo/,
    { flavour: 'neofs', splitV2: false, eacl: true },
  ],
  [
    'FrostFS under the old names',
    13,
    /^\/neo\.fs/,
    { flavour: 'frostfs', packagePrefix: 'neo.fs.v2', ape: false },
  ],
  [
    'FrostFS under its own',
    13,
    /^\/frost\.fs/,
    { flavour: 'frostfs', packagePrefix: 'frost.fs', eacl: false },
  ],
  ['FrostFS under both', 13, /./, { flavour: 'frostfs', packagePrefix: 'frost.fs' }],
])('the probe recognises %s', async (_, minor, served, expected) => {
  const node = scripted(({ path }) => {
    if (!served.test(path)) throw grpcFailure(12, 'unknown service');
    return encoded(LocalNodeInfoResponseSchema, { body: { version: { major: 2, minor } } });
  });
  expect((await probeNode(node)).capabilities).toMatchObject(expected);
});
