import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHex, utf8 } from '../../lib/bytes.ts';
import { seeded } from '../testing/samples.ts';
import { runningHash } from './running-hash.ts';

const { digestOf, emptyHash, hashMore } = await runningHash();

const hexOf = (...pieces) =>
  toHex(digestOf(pieces.reduce((state, piece) => hashMore(state, piece), emptyHash())));
const noise = (length, seed) =>
  createHash('shake128', { outputLength: length }).update(String(seed)).digest();

test.each([
  ['nothing', '', 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855'],
  ['one block', 'abc', 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad'],
  [
    'two blocks',
    'abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq',
    '248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1',
  ],
  [
    'a million letters',
    'a'.repeat(1_000_000),
    'cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0',
  ],
])('NIST’s example of %s', (_, text, expected) => expect(hexOf(utf8(text))).toBe(expected));

test('every length up to nine blocks agrees with OpenSSL', () => {
  for (let length = 0; length <= 576; length++) {
    const data = noise(length, length);
    expect(hexOf(data)).toBe(createHash('sha256').update(data).digest('hex'));
  }
});

test('two hashes fed in turns, in pieces of any size, agree with OpenSSL', () => {
  const size = fc.oneof(fc.nat(300), fc.integer({ min: 65_400, max: 65_700 }), fc.nat(200_000));
  const property = fc.property(fc.array(fc.tuple(fc.nat(1), size)), (steps) => {
    const states = [emptyHash(), emptyHash()];
    const peers = states.map(() => createHash('sha256'));
    for (const [index, [which, length]] of steps.entries()) {
      const piece = noise(length, index);
      states[which] = structuredClone(hashMore(states[which], piece));
      peers[which].update(piece);
    }
    expect(states.map((state) => toHex(digestOf(state)))).toEqual(peers.map((peer) => peer.digest('hex')));
  });
  fc.assert(property, seeded(40));
});

test('a length past 32 bits is counted in full', () => {
  // From `head -c $((32 * (2 ** 24 + 1))) /dev/zero | sha256sum`.
  const expected = '940a1c74a7d308d2d4a685c7786b43d2f51c33676d3bc84b4d829c23ec8beb01';
  expect(hexOf(...Array(32).fill(new Uint8Array(2 ** 24 + 1)))).toBe(expected);
});
