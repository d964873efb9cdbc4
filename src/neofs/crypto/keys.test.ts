import { p256 } from '@noble/curves/nist.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat, fromHex, toBase64, toHex, utf8 } from '../../lib/bytes.ts';
import { KEY_A, KEY_B, SEEDED } from '../testing/samples.ts';
import { createSigner, parsePrivateKey, toWif } from './keys.ts';
import { saltedEnvelope, verifySignature } from './signatures.ts';

describe.each([KEY_A, KEY_B])('the key of $address', ({ hex, wif, address }) => {
  test('has its published WIF and address', async () => {
    expect(toWif(fromHex(hex))).toBe(wif);
    expect((await createSigner(fromHex(hex))).address).toBe(address);
  });

  test('is read however it was pasted', () => {
    for (const text of [
      wif,
      ` ${wif}\r\n`,
      `0x${hex}`,
      `0X${hex.toUpperCase()}`,
      hex.replace(/.{8}/g, '$& '),
    ]) {
      expect(toHex(parsePrivateKey(text))).toBe(hex);
    }
  });
});

test.each([
  [KEY_A.publicKey, /public key/],
  [KEY_A.address, /an address/],
  [KEY_A.hex.slice(2), /has 62/],
  [KEY_A.wif.replace(/g$/, 'h'), /checksum/],
  ['0'.repeat(64), /not a valid/],
  ['f'.repeat(64), /not a valid/],
])('a bad key is explained (%#)', (text, message) => {
  expect(() => parsePrivateKey(text)).toThrow(message);
});

describe('scheme 2', () => {
  const salt = fromHex('000102030405060708090a0b0c0d0e0f');

  test('builds the known envelope, and accepts its signature with a high S', async () => {
    expect(toHex(saltedEnvelope(toBase64(utf8('NeoFS')), salt))).toBe(
      '010001f0283030303130323033303430353036303730383039306130623063306430653066546d5676526c4d3d0000',
    );
    const rs = fromHex(
      '9cc8ce9541b8c8efc4d4b23e6839848e927921f7e673128d7d7f30b14a65f880895e48bbed24e0bf3b1d17b622a1022bcaf0182884b755da8de24d50c88f69b2',
    );
    const signature = { key: fromHex(KEY_A.publicKey), sign: concat([rs, salt]), scheme: 2 };
    expect(await verifySignature(signature, utf8('NeoFS'))).toBe('valid');
    expect(await verifySignature(signature, utf8('NeoFs'))).toBe('invalid');
  });

  test.each([
    [165, 'fc'],
    [166, 'fd0001'],
    [49_152, 'fe20000100'],
  ])('writes the length for %i bytes as Neo does', (length, prefix) => {
    const envelope = saltedEnvelope(toBase64(new Uint8Array(length)), salt);
    expect(toHex(envelope.subarray(4, 4 + prefix.length / 2))).toBe(prefix);
  });
});

test('a signature in scheme 1 holds for another implementation', async () => {
  const { sign, key } = await (await createSigner()).sign(utf8('data'));
  expect(p256.verify(sign, utf8('data'), key, { lowS: false })).toBe(true);
});

test('each scheme verifies what it signed, and nothing with a bit changed', async () => {
  const signer = await createSigner(fromHex(KEY_B.hex));
  const property = fc.asyncProperty(
    fc.uint8Array({ maxLength: 400 }),
    fc.integer({ min: 0, max: 2 }),
    fc.nat(),
    async (data, scheme, at) => {
      const signature = await signer.sign(data, scheme);
      expect(signature.sign).toHaveLength([65, 64, 80][scheme]);
      expect(await verifySignature(signature, data)).toBe('valid');
      signature.sign[at % signature.sign.length] ^= 1;
      expect(await verifySignature(signature, data)).toBe('invalid');
    },
  );
  await fc.assert(property, SEEDED);
});

test('a key that is no point is invalid, and a witness is left to the chain', async () => {
  expect(
    await verifySignature({ key: new Uint8Array(33), sign: new Uint8Array(64), scheme: 1 }, utf8('')),
  ).toBe('invalid');
  expect(await verifySignature({ key: utf8('script'), sign: utf8('witness'), scheme: 3 }, utf8(''))).toBe(
    'unverifiable',
  );
});
