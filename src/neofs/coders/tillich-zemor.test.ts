import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concat, toHex, utf8 } from '../../lib/bytes.ts';
import { SEEDED } from '../testing/samples.ts';
import { joinTillichZemor, tillichZemor } from './tillich-zemor.ts';

/** The definition, a bit at a time. */
function byDefinition(data) {
  const timesX = (value) => (value >> 126n ? (value << 1n) ^ (1n << 127n) ^ (1n << 63n) ^ 1n : value << 1n);
  let rows = [
    [1n, 0n],
    [0n, 1n],
  ];
  for (const bit of [...data].map((byte) => byte.toString(2).padStart(8, '0')).join('')) {
    rows = rows.map(([a, b]) => [timesX(a) ^ b, bit === '1' ? timesX(a) ^ a ^ b : a]);
  }
  return rows
    .flat()
    .map((entry) => entry.toString(16).padStart(32, '0'))
    .join('');
}

test('equals what node 0.44.2 computed', () => {
  expect(toHex(tillichZemor(utf8('hello world')))).toBe(
    '0000000001f7024b5481af1f25b1c2090000000000d3a225faa9152cceeba8510000000000c2a670afa9442d8abbec40000000000070e42aab79af66ba4e3a09',
  );
});

test('follows the definition, and the hashes of pieces join', () => {
  const piece = fc.uint8Array({ maxLength: 60, size: 'max' });
  const property = fc.property(fc.array(piece, { maxLength: 3 }), (pieces) => {
    const expected = byDefinition(concat(pieces));
    expect(toHex(tillichZemor(concat(pieces)))).toBe(expected);
    expect(toHex(joinTillichZemor(pieces.map(tillichZemor)))).toBe(expected);
  });
  fc.assert(property, SEEDED);
});

test('carries its state across inputs larger than its memory', () => {
  const data = Uint8Array.from({ length: 2_500_000 }, (_, index) => index % 251);
  const pieces = [0, 1, 2, 3, 4].map((index) => data.subarray(index * 500_000, (index + 1) * 500_000));
  expect(tillichZemor(data)).toEqual(joinTillichZemor(pieces.map(tillichZemor)));
});
