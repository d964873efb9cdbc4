import { type Bytes, concat, fromHex, toHex } from '../../lib/bytes.ts';

/*
 * NeoFS sends P-256 public keys compressed, and not every WebCrypto takes that form. Converting them here keeps a
 * curve library out of programs that hold no private key of their own. No secret passes through this code.
 */

const P = 0xffffffff00000001000000000000000000000000ffffffffffffffffffffffffn;
const B = 0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604bn;
const COORDINATE_BYTES = 32;
const EVEN = 2;
const ODD = 3;
const UNCOMPRESSED = 4;

export const compressPoint = (point: Uint8Array): Bytes =>
  concat([Uint8Array.of((point.at(-1) as number) % 2 ? ODD : EVEN), point.subarray(1, 1 + COORDINATE_BYTES)]);

/** P is 3 modulo 4, so a square's root is its power (P + 1) / 4. */
function squareRoot(square: bigint): bigint {
  let root = 1n;
  for (const bit of ((P + 1n) / 4n).toString(2)) root = (root * root * (bit === '1' ? square : 1n)) % P;
  return root;
}

/** The uncompressed form of a key in either form. It throws for a compressed one that is not on the curve. */
export function decompressPoint(point: Uint8Array): Bytes {
  const [prefix] = point;
  if (prefix === UNCOMPRESSED && point.length === 1 + 2 * COORDINATE_BYTES) return point.slice();
  if ((prefix !== EVEN && prefix !== ODD) || point.length !== 1 + COORDINATE_BYTES)
    throw new RangeError('This is not a P-256 public key.');
  const x = BigInt(`0x${toHex(point.subarray(1))}`);
  const square = (x ** 3n - 3n * x + B) % P;
  const root = squareRoot(square);
  if (x >= P || (root * root) % P !== square) throw new RangeError('This point is not on the P-256 curve.');
  const y = (root % 2n === 1n) === (prefix === ODD) ? root : P - root;
  const yBytes = fromHex(y.toString(16).padStart(2 * COORDINATE_BYTES, '0'));
  return concat([Uint8Array.of(UNCOMPRESSED), point.subarray(1), yBytes]);
}
