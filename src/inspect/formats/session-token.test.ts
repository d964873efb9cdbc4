import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toBase64, toHex } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { createSigner } from '../../neofs/crypto/keys.ts';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import { toBase58 } from '../../neofs/messages/ids.ts';
import { sample, sampleText, SEEDED, seeded } from '../../neofs/testing/samples.ts';
import { issueSessionV1, issueSessionV2, verifySessionSignature } from '../../neofs/tokens/session.ts';
import { formFaults } from '../../neofs/tokens/session-rules.ts';
import { readSessionToken, writeSessionToken } from './session-token.ts';

const [binary, json] = [sample('session-v2.bin'), sampleText('session-v2.json')];

test('neofs-cli’s files verify, and are written again as it wrote them', async () => {
  for (const token of [binary, json].map(readSessionToken)) {
    expect(await verifySessionSignature(token)).toBe('valid');
    expect(formFaults(token)).toEqual([]);
  }
  expect(writeSessionToken(readSessionToken(binary), 'binary')).toEqual(binary);
  expect(JSON.parse(writeSessionToken(readSessionToken(json), 'json') as string)).toEqual(JSON.parse(json));
});

test.each([
  ['wrapped Base64', ` ${toBase64(binary).replace(/.{64}/g, '$&\r\n')}\n`],
  ['hex', `0x${toHex(binary).toUpperCase()}`],
  ['Base64 saved as UTF-16', Buffer.from(`\ufeff${toBase64(binary)}\r\n`, 'utf16le')],
])('%s is the same token', (_, input) => expect(readSessionToken(input)).toEqual(readSessionToken(binary)));

test.each([
  [sample('bearer.bin'), 'This is a bearer token'],
  [sampleText('bearer.json'), 'This is a bearer token'],
  [sample('container.bin'), 'a session token'],
  [binary.subarray(0, 60), 'cannot be read as a session token'],
  [json.slice(0, 60), 'cut short'],
  [new Uint8Array(2 ** 20 + 1), 'the limit is 1 MiB'],
])('what is no session token is refused with the reason (%#)', (input, reason) =>
  expect(() => readSessionToken(input)).toThrow(reason),
);

test('any token comes back from each form as it was, in its own version', async () => {
  const signer = await createSigner();
  const grants = fc.record({
    verb: fc.integer({ min: Verb.OBJECT_PUT, max: Verb.CONTAINER_REMOVEATTRIBUTE }),
    containerId: fc.uint8Array({ minLength: 32, maxLength: 32 }).map(toBase58),
    exp: fc.bigInt({ min: 1n, max: 2n ** 64n - 1n }),
  });
  const holds = fc.asyncProperty(grants, async ({ verb, containerId, exp }) => {
    const lifetime = { iat: 1n, nbf: 1n, exp };
    const grant = { subjects: [signer.address], lifetime, contexts: [{ containerId, verbs: [verb] }] };
    const tokens = [
      await issueSessionV1(signer, { sessionKey: signer.publicKey, lifetime, verb, containerId }),
      await issueSessionV2(signer, { ...grant, origin: await issueSessionV2(signer, grant) }),
    ];
    for (const token of tokens)
      for (const form of ['binary', 'json', 'base64'] as const)
        expect(readSessionToken(writeSessionToken(token, form))).toEqual(token);
  });
  await fc.assert(holds, seeded(30));
});

test('a damaged token is refused as bad input, or is no longer the one that was signed', async () => {
  const original = readSessionToken(binary);
  const holds = fc.asyncProperty(
    fc.nat(binary.length - 1),
    fc.integer({ min: 1, max: 255 }),
    async (at, flip) => {
      let token;
      try {
        token = readSessionToken(binary.with(at, binary[at]! ^ flip));
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      formFaults(token);
      if ((await verifySessionSignature(token)) === 'valid') expect(token.body).toEqual(original.body);
    },
  );
  await fc.assert(holds, SEEDED);
});
