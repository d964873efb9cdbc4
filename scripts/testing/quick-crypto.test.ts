import { expect, test } from 'vitest';

const { subtle } = crypto;
const newKeys = () => subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, ['sign', 'verify']);

test('a signature made in tests gets WebCrypto’s own verdict, whatever is changed', async () => {
  const [own, other] = await Promise.all([newKeys(), newKeys()]);
  const data = Uint8Array.of(1);
  const signature = await subtle.sign({ name: 'ECDSA', hash: 'SHA-256' }, own.privateKey, data);
  data[0] = 2;
  for (const { verify } of [subtle, Object.getPrototypeOf(subtle)]) {
    const check = (hash: string, { publicKey }: CryptoKeyPair, byte: number) =>
      verify.call(subtle, { name: 'ECDSA', hash }, publicKey, signature, Uint8Array.of(byte));
    const checks = [
      check('SHA-256', own, 1),
      check('SHA-512', own, 1),
      check('SHA-256', other, 1),
      check('SHA-256', own, 2),
    ];
    expect(await Promise.all(checks)).toEqual([true, false, false, false]);
  }
});
