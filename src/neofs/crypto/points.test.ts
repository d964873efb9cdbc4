import { ECDH } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHex, toHex } from '../../lib/bytes.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { seeded } from '../testing/samples.ts';
import { compressPoint, decompressPoint } from './points.ts';

const byOpenSsl = (hex) =>
  tryOrUndefined(() => ECDH.convertKey(hex, 'prime256v1', 'hex', 'hex', 'uncompressed'));
const P = 2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n;

test('any compressed point is read, or refused, as OpenSSL does', () => {
  const x = fc.oneof(fc.bigInt(0n, 2n ** 256n - 1n), fc.bigInt(0n, 20n), fc.bigInt(P - 20n, P + 20n));
  const outcomes = new Set();
  const property = fc.property(fc.constantFrom('02', '03', '05'), x, (prefix, value) => {
    const hex = prefix + value.toString(16).padStart(64, '0');
    const expected = byOpenSsl(hex);
    outcomes.add(typeof expected);
    expect(tryOrUndefined(() => toHex(decompressPoint(fromHex(hex))))).toBe(expected);
    if (expected) expect(toHex(compressPoint(fromHex(expected)))).toBe(hex);
  });
  fc.assert(property, seeded(300));
  expect(outcomes).toEqual(new Set(['string', 'undefined']));
});

test.each(['', '02', `02${'01'.repeat(33)}`, `04${'01'.repeat(32)}`])(
  'a key of the wrong length, %j',
  (hex) => expect(() => decompressPoint(fromHex(hex))).toThrow('not a P-256 public key'),
);
