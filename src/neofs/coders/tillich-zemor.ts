import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { type Bytes, concat } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { INPUT_BYTES, sharedKernel, STATE_BYTES } from './tillich-zemor-kernel.ts';

const ENTRY_BYTES = 16;
const MODULUS = (1n << 127n) | (1n << 63n) | 1n;

/** Two by two over GF(2^127), row by row. */
type Matrix = [bigint, bigint, bigint, bigint];
const IDENTITY: Matrix = [1n, 0n, 0n, 1n];

const reduced = (value: bigint): bigint => (value >> 127n ? value ^ MODULUS : value);
const encode = (matrix: Matrix): Bytes => concat(matrix.map((entry) => numberToBytesBE(entry, ENTRY_BYTES)));

function decode(hash: Uint8Array): Matrix {
  if (hash.length !== 4 * ENTRY_BYTES)
    throw new InputError(`A Tillich-Zemor hash has 64 bytes, not ${hash.length}.`);
  return IDENTITY.map((_, index) =>
    reduced(bytesToNumberBE(hash.subarray(index * ENTRY_BYTES, (index + 1) * ENTRY_BYTES))),
  ) as Matrix;
}

function times(left: bigint, right: bigint): bigint {
  let product = 0n;
  for (let term = left, rest = right; rest; term = reduced(term << 1n), rest >>= 1n) {
    if (rest & 1n) product ^= term;
  }
  return product;
}

const multiply = ([a, b, c, d]: Matrix, [e, f, g, h]: Matrix): Matrix => [
  times(a, e) ^ times(b, g),
  times(a, f) ^ times(b, h),
  times(c, e) ^ times(d, g),
  times(c, f) ^ times(d, h),
];

/** The homomorphic hash that NeoFS up to 0.52, and FrostFS, put in object headers. */
export function tillichZemor(data: Uint8Array): Bytes {
  const { absorb, memory } = sharedKernel();
  const input = new Uint8Array(memory.buffer, STATE_BYTES);
  const state = new DataView(memory.buffer, 0, STATE_BYTES);
  const offsetOf = (entry: number): number => (entry % 2) * 32 + (entry >> 1) * 8;
  IDENTITY.forEach((value, entry) => {
    state.setBigUint64(offsetOf(entry), value, true);
    state.setBigUint64(offsetOf(entry) + 16, 0n, true);
  });
  for (let offset = 0; offset < data.length; offset += INPUT_BYTES) {
    const piece = data.subarray(offset, offset + INPUT_BYTES);
    input.set(piece);
    absorb(piece.length);
  }
  const entryAt = (offset: number): bigint =>
    reduced((state.getBigUint64(offset + 16, true) << 64n) | state.getBigUint64(offset, true));
  return encode(IDENTITY.map((_, entry) => entryAt(offsetOf(entry))) as Matrix);
}

/** The hash of joined data, from the hashes of its pieces in order. */
export const joinTillichZemor = (hashes: readonly Uint8Array[]): Bytes =>
  encode(hashes.map(decode).reduce(multiply, IDENTITY));
