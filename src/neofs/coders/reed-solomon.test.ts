import { sha256 } from '@noble/hashes/sha2.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHex, utf8 } from '../../lib/bytes.ts';
import { SEEDED } from '../testing/samples.ts';
import { parityParts } from './reed-solomon.ts';

test('parity for 3/2 has the hashes that node 0.55.0 wrote for the same payload', () => {
  const parts = parityParts(utf8('The quick brown fox jumps over the lazy dog'), {
    dataPartNum: 3,
    parityPartNum: 2,
  });
  expect(parts.map((part) => toHex(sha256(part)))).toEqual([
    '52709827e637fbc6f906fde9e412349db532230f9dc99129e72d5f678a632593',
    '3520a57d766cb529c0a28d0ddbe779260258e8a57e1a82c286cf7bf9a0387e16',
  ]);
});

test('parity for 2/1 is 3a + 2b', () => {
  const twice = (value) => ((value << 1) ^ (value & 0x80 ? 0x11d : 0)) & 0xff;
  const property = fc.property(fc.uint8Array({ minLength: 2, maxLength: 2 }), (pair) => {
    expect([...parityParts(pair, { dataPartNum: 2, parityPartNum: 1 })[0]]).toEqual([
      twice(pair[0]) ^ pair[0] ^ twice(pair[1]),
    ]);
  });
  fc.assert(property, SEEDED);
});

test('an empty payload has empty parts', () => {
  expect(parityParts(new Uint8Array(), { dataPartNum: 3, parityPartNum: 2 })).toEqual([
    new Uint8Array(),
    new Uint8Array(),
  ]);
});
