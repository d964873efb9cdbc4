import { p256 } from '@noble/curves/nist.js';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { fromBase64, fromHex, toBase64, toHex, utf8 } from '../lib/bytes.ts';
import { saltedEnvelope } from '../neofs/crypto/signatures.ts';
import { addressOfKey } from '../neofs/messages/ids.ts';
import { KEY_A, KEY_B, SEEDED } from '../neofs/testing/samples.ts';
import { awaitAnswer, PROMPT_TIMEOUT_MS } from './prompt.ts';
import { checkedSignature } from './replies.ts';
import { signMessage } from './testing/fakes.ts';
import { WalletError } from './wallet.ts';

const DATA = utf8('NeoFS');
const HIGH_S = {
  publicKey: KEY_A.publicKey,
  salt: '000102030405060708090a0b0c0d0e0f',
  data: '9cc8ce9541b8c8efc4d4b23e6839848e927921f7e673128d7d7f30b14a65f880895e48bbed24e0bf3b1d17b622a1022bcaf0182884b755da8de24d50c88f69b2',
};

afterEach(() => void vi.useRealTimers());

test('the salted vector, with its high s, becomes scheme 2', async () => {
  expect(toHex(saltedEnvelope(toBase64(DATA), fromHex(HIGH_S.salt)))).toBe(
    '010001f0283030303130323033303430353036303730383039306130623063306430653066546d5676526c4d3d0000',
  );
  const { scheme, sign } = await checkedSignature(KEY_A.address, DATA, HIGH_S);
  expect([scheme, toHex(sign)]).toEqual([2, HIGH_S.data + HIGH_S.salt]);
});

test('the envelope matches a signature published by frostfs-api-go', () => {
  const key = fromHex('03bd9108c0b49f657e9eee50d1399022bd1e436118e5b7529a1b7cd606652f578f');
  const rs = fromHex(
    '510caa8cb6db5dedf04d215a064208d64be7496916d890df59aee132db8f2b07532e06f7ea664c4a99e3bcb74b43a35eb9653891b5f8701d2aef9e7526703eaa',
  );
  expect(
    p256.verify(rs, saltedEnvelope('123456', fromHex('2c5b189569e92cce12e1c640f23e83ba')), key, {
      lowS: false,
    }),
  ).toBe(true);
});

test.each([165, 166])('%i bytes, either side of the longer length prefix, verify', async (length) => {
  const data = new Uint8Array(length).fill(7);
  expect(
    (await checkedSignature(KEY_A.address, data, signMessage(fromHex(KEY_A.hex), toBase64(data)))).scheme,
  ).toBe(2);
});

test('OneGate’s and NEP-21’s replies are read too', async () => {
  const { data: signature, ...rest } = HIGH_S;
  expect((await checkedSignature(KEY_A.address, DATA, { ...rest, signature })).scheme).toBe(2);
  const plain = {
    pubkey: toHex(p256.getPublicKey(fromHex(KEY_A.hex), false)),
    signature: toBase64(p256.sign(DATA, fromHex(KEY_A.hex))),
  };
  const checked = await checkedSignature(KEY_A.address, DATA, plain);
  expect([checked.scheme, checked.sign, addressOfKey(checked.key)]).toEqual([
    1,
    fromBase64(plain.signature),
    KEY_A.address,
  ]);
});

test('a signature from another account, or over something else, is never used', async () => {
  await expect(checkedSignature(KEY_B.address, DATA, HIGH_S)).rejects.toThrow(
    `another account, ${KEY_A.address}`,
  );
  await expect(checkedSignature(KEY_A.address, utf8('NeoFs'), HIGH_S)).rejects.toMatchObject({
    fault: 'bad-reply',
  });
  const junk = fc.oneof(
    fc.anything(),
    fc.record({ publicKey: fc.constant(KEY_A.publicKey), data: fc.anything(), salt: fc.string() }),
  );
  await fc.assert(
    fc.asyncProperty(junk, async (reply) => {
      await expect(checkedSignature(KEY_A.address, DATA, reply)).rejects.toBeInstanceOf(WalletError);
    }),
    SEEDED,
  );
});

test.each([
  [{ code: 1, message: 'x' }, 'refused'],
  [{ type: 'CANCELED', description: 'x' }, 'refused'],
  [{ type: 'CONNECTION_DENIED' }, 'refused'],
  [{ code: 10006 }, 'refused'],
  [{ code: -32001 }, 'refused'],
  [new Error('Request expired. Please try again.'), 'ignored'],
  [{ type: 'RPC_ERROR', description: 'The node is down' }, 'failed'],
  [undefined, 'failed'],
])('the failure %j means %s', async (failure, fault) => {
  await expect(awaitAnswer('NeoLine', () => Promise.reject(failure))).rejects.toMatchObject({ fault });
});

test('a prompt that nobody answers ends with its own message', async () => {
  vi.useFakeTimers();
  const outcome = expect(awaitAnswer('NeoLine', () => new Promise(() => {}))).rejects.toThrow(
    'No answer came from NeoLine',
  );
  await vi.advanceTimersByTimeAsync(PROMPT_TIMEOUT_MS);
  await outcome;
});
