import { p256 } from '@noble/curves/nist.js';
import { type Bytes, concat, equalBytes, fromHex, toBase64Url } from '../../lib/bytes.ts';
import { cleanPasted, InputError } from '../../lib/input.ts';
import { checksumOf, fromBase58, toBase58 } from '../messages/ids.ts';
import { generateKeyPair, type KeyPair, keySigner } from './key-pair.ts';
import { P256, type Signer } from './signatures.ts';

/** A new random private key of 32 bytes. */
export const generatePrivateKey = (): Bytes => p256.utils.randomSecretKey();
export const publicKeyOf = (privateKey: Uint8Array): Uint8Array => p256.getPublicKey(privateKey, true);

export function toWif(privateKey: Uint8Array): string {
  const body = concat([Uint8Array.of(0x80), privateKey, Uint8Array.of(1)]);
  return toBase58(concat([body, checksumOf(body)]));
}

function fromWif(text: string): Bytes {
  const bytes = fromBase58(text, 'key');
  if (bytes.length !== 38 || bytes[0] !== 0x80 || bytes[33] !== 1) {
    throw new InputError(`A WIF key has 52 characters and starts with K or L; this has ${text.length}.`);
  }
  if (!equalBytes(bytes.subarray(34), checksumOf(bytes.subarray(0, 34)))) {
    throw new InputError('The key fails its checksum, so a character is wrong.');
  }
  return bytes.slice(1, 33);
}

function fromHexKey(digits: string): Bytes {
  if (digits.length === 66 && /^0[23]/.test(digits)) {
    throw new InputError('This is a public key. Signing needs the private one.');
  }
  if (digits.length !== 64) throw new InputError(`A hex key has 64 digits; this has ${digits.length}.`);
  return fromHex(digits);
}

/** Reads WIF or hex, as pasted. An error never repeats the key. */
export function parsePrivateKey(pasted: string): Bytes {
  const text = cleanPasted(pasted).replace(/\s/g, '');
  if (/^N\w{33}$/.test(text)) throw new InputError('This is an address. Signing needs its private key.');
  const digits = /^(?:0x)?([0-9a-f]+)$/i.exec(text)?.[1];
  const key = digits ? fromHexKey(digits) : fromWif(text);
  if (!p256.utils.isValidSecretKey(key))
    throw new InputError('This number is not a valid P-256 private key.');
  return key;
}

export function jwkOf(secret: Uint8Array): Record<string, string | undefined> {
  const point = p256.getPublicKey(secret, false);
  const [x, y, d] = [point.subarray(1, 33), point.subarray(33), secret].map(toBase64Url);
  return { kty: 'EC', crv: 'P-256', x, y, d };
}

export async function importKeyPair(secret: Uint8Array): Promise<KeyPair> {
  const privateKey = await crypto.subtle.importKey('jwk', jwkOf(secret), P256, false, ['sign']);
  return { privateKey, publicKey: publicKeyOf(secret) };
}

/** A signer for this private key, or for a throwaway one. */
export async function createSigner(secret?: Uint8Array): Promise<Signer> {
  return keySigner(await (secret ? importKeyPair(secret) : generateKeyPair()));
}
