// Client and node share a process in tests, and checking each other's ECDSA signatures would take a quarter of the
// time. So a signature that was made here, with the same key and hash and over the same bytes, is known to be good.
// Every other one, and so every bad one, goes to WebCrypto.
import { KeyObject } from 'node:crypto';

/** Longer messages are not worth a copy, since hashing them is most of the work. */
const MAX_BYTES = 16 * 1024;
const MAX_KEPT = 5000;

const { subtle } = crypto;
const { sign, verify } = Object.getPrototypeOf(subtle) as SubtleCrypto;
const made = new Map<string, { point: string; hash: unknown; data: Buffer }>();
const points = new WeakMap<CryptoKey, string>();

const view = (bytes: BufferSource) =>
  ArrayBuffer.isView(bytes)
    ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : Buffer.from(bytes);

/** The same for a private key and its public one. */
function pointOf(key: CryptoKey) {
  if (!points.has(key)) {
    const { x, y } = KeyObject.from(key).export({ format: 'jwk' });
    points.set(key, `${x} ${y}`);
  }
  return points.get(key)!;
}

subtle.sign = async (algorithm: EcdsaParams, key, bytes) => {
  const data = algorithm.name === 'ECDSA' && bytes.byteLength <= MAX_BYTES && Buffer.from(view(bytes));
  const signature = await sign.call(subtle, algorithm, key, bytes);
  if (made.size >= MAX_KEPT) made.clear();
  if (data) made.set(view(signature).toString('latin1'), { point: pointOf(key), hash: algorithm.hash, data });
  return signature;
};

subtle.verify = async (algorithm: EcdsaParams, key, signature, bytes) => {
  const known = made.get(view(signature).toString('latin1'));
  const isKnown =
    known && known.point === pointOf(key) && known.hash === algorithm.hash && known.data.equals(view(bytes));
  return isKnown || verify.call(subtle, algorithm, key, signature, bytes);
};
