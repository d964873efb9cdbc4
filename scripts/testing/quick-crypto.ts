// Client and node share a process in tests, and their signatures would take a third of the time. So short messages are
// signed and hashed without the trip to WebCrypto's threads, and a signature that was made here, with the same key and
// hash and over the same bytes, is known to be good. Every other one, and so every bad one, goes to WebCrypto.
import { createHash, KeyObject, sign as signNow } from 'node:crypto';

const SHORT_BYTES = 16 * 1024;
const MAX_KEPT = 5000;

const { subtle } = crypto;
const { digest, sign, verify } = Object.getPrototypeOf(subtle) as SubtleCrypto;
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

subtle.digest = async (name, bytes) =>
  name === 'SHA-256' && bytes.byteLength <= SHORT_BYTES
    ? new Uint8Array(createHash(name).update(view(bytes)).digest()).buffer
    : digest.call(subtle, name, bytes);

subtle.sign = async (algorithm: EcdsaParams, key, bytes) => {
  if (algorithm.name !== 'ECDSA' || bytes.byteLength > SHORT_BYTES)
    return sign.call(subtle, algorithm, key, bytes);
  const hash = algorithm.hash as string;
  const data = Buffer.from(view(bytes));
  const signature = signNow(hash, data, { key: KeyObject.from(key), dsaEncoding: 'ieee-p1363' });
  if (made.size >= MAX_KEPT) made.clear();
  made.set(signature.toString('latin1'), { point: pointOf(key), hash, data });
  return new Uint8Array(signature).buffer;
};

subtle.verify = async (algorithm: EcdsaParams, key, signature, bytes) => {
  const known = made.get(view(signature).toString('latin1'));
  const isKnown =
    known && known.point === pointOf(key) && known.hash === algorithm.hash && known.data.equals(view(bytes));
  return isKnown || verify.call(subtle, algorithm, key, signature, bytes);
};
