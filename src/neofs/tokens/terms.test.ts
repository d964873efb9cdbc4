import { fromBinary } from '@bufbuild/protobuf';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concat, fromHex } from '../../lib/bytes.ts';
import { createSigner } from '../crypto/keys.ts';
import { SessionTokenV2Schema, Verb } from '../gen/session/types_pb.ts';
import { fieldBytes } from '../messages/encoding.ts';
import { KEY_A, KEY_B, sample, SEEDED } from '../testing/samples.ts';
import { issueHeaderToken } from './header-token.ts';
import { tokenCovers } from './scope.ts';
import { signedBytesOf } from './session.ts';
import { readTokenBody, termsOf } from './terms.ts';

const bodyOf = (name: string) => fieldBytes(sample(name), 1)!;

test('the bodies of neofs-cli’s tokens are told apart', () => {
  expect(termsOf(readTokenBody(bodyOf('session-v2.bin'))!)).toMatchObject({
    kind: 'Session v2',
    delegable: true,
  });
  expect(termsOf(readTokenBody(bodyOf('bearer.bin'))!).kind).toBe('Bearer');
});

test('a v2 token grants what its wildcard or a container’s context names, and no more', () => {
  const token = fromBinary(SessionTokenV2Schema, sample('session-v2.bin'));
  const { containerId } = termsOf(token.body!).scopes[1]!;
  const covers = (verb: Verb, id?: string) => tokenCovers(token, { verb, containerId: id });
  expect([covers(Verb.OBJECT_GET, 'any'), covers(Verb.OBJECT_PUT, containerId)]).toEqual([true, true]);
  expect([covers(Verb.OBJECT_PUT, 'any'), covers(Verb.CONTAINER_PUT)]).toEqual([false, false]);
});

test.each([1, 2] as const)('a v%i header token has expired and names only Head', async (format) => {
  const token = await issueHeaderToken(
    await createSigner(fromHex(KEY_A.hex)),
    fromHex(KEY_B.publicKey),
    format,
  );
  expect(termsOf(readTokenBody(signedBytesOf(token))!)).toMatchObject({
    kind: `Session v${format}`,
    issuer: KEY_A.address,
    holders: [KEY_B.address],
    scopes: [{ verbs: [Verb.OBJECT_HEAD], containerId: expect.any(String) }],
    lifetime: { exp: 1n },
  });
});

test('a body with anything more in it is not summarised', () => {
  expect(readTokenBody(concat([bodyOf('session-v2.bin'), Uint8Array.of(0x78, 1)]))).toBeUndefined();
});

test('a damaged body never throws', () => {
  fc.assert(
    fc.property(fc.constantFrom('session-v2.bin', 'bearer.bin'), fc.nat(), fc.nat(255), (name, at, byte) => {
      const bytes = bodyOf(name);
      bytes[at % bytes.length] = byte;
      const body = readTokenBody(bytes);
      if (body) expect(termsOf(body).scopes).toBeInstanceOf(Array);
    }),
    SEEDED,
  );
});
