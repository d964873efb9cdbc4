import { create } from '@bufbuild/protobuf';
import { p256 } from '@noble/curves/nist.js';
import {
  type Bytes,
  concat,
  equalBytes,
  fromHex,
  randomBytes,
  toBase64,
  toBase64Url,
} from '../../lib/bytes.ts';
import { cleanPasted, InputError } from '../../lib/input.ts';
import { SignatureSchema, SignatureScheme } from '../gen/refs/types_pb.ts';
import { addressOfKey, checksumOf, fromBase58, toBase58 } from '../messages/ids.ts';
import { P256, SALT_LENGTH, saltedEnvelope, type Signer } from './signatures.ts';

/** A key that signs but cannot be read back. It can be kept in IndexedDB and posted to a worker. */
export interface KeyPair {
  privateKey: CryptoKey;
  /** Compressed, 33 bytes. */
  publicKey: Uint8Array;
}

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

export async function importKeyPair(secret: Uint8Array): Promise<KeyPair> {
  const point = p256.getPublicKey(secret, false);
  const [x, y, d] = [point.subarray(1, 33), point.subarray(33), secret].map(toBase64Url);
  const privateKey = await crypto.subtle.importKey('jwk', { kty: 'EC', crv: 'P-256', x, y, d }, P256, false, [
    'sign',
  ]);
  return { privateKey, publicKey: p256.Point.fromBytes(point).toBytes(true) };
}

export async function generateKeyPair(): Promise<KeyPair> {
  const { privateKey, publicKey } = await crypto.subtle.generateKey(P256, false, ['sign']);
  const point = new Uint8Array(await crypto.subtle.exportKey('raw', publicKey));
  return { privateKey, publicKey: p256.Point.fromBytes(point).toBytes(true) };
}

/** Signs in schemes 0, 1 and 2. A node cannot tell a random nonce from RFC 6979's, so WebCrypto serves all three. */
export function keySigner({ privateKey, publicKey }: KeyPair): Signer {
  const ecdsa = async (hash: string, data: Uint8Array): Promise<Bytes> =>
    new Uint8Array(await crypto.subtle.sign({ name: 'ECDSA', hash }, privateKey, data as Bytes));

  async function signIn(scheme: SignatureScheme, data: Uint8Array): Promise<Bytes> {
    switch (scheme) {
      case SignatureScheme.ECDSA_SHA512:
        return concat([Uint8Array.of(4), await ecdsa('SHA-512', data)]);
      case SignatureScheme.ECDSA_RFC6979_SHA256:
        return ecdsa('SHA-256', data);
      case SignatureScheme.ECDSA_RFC6979_SHA256_WALLET_CONNECT: {
        const salt = randomBytes(SALT_LENGTH);
        return concat([await ecdsa('SHA-256', saltedEnvelope(toBase64(data), salt)), salt]);
      }
      default:
        throw new InputError(`A key signs in scheme 0, 1 or 2, not ${scheme}.`);
    }
  }

  return {
    publicKey,
    privateKey,
    address: addressOfKey(publicKey),
    sign: async (data, scheme = SignatureScheme.ECDSA_RFC6979_SHA256) =>
      create(SignatureSchema, { key: publicKey, scheme, sign: await signIn(scheme, data) }),
  };
}

/** A signer for this private key, or for a throwaway one. */
export async function createSigner(secret?: Uint8Array): Promise<Signer> {
  return keySigner(await (secret ? importKeyPair(secret) : generateKeyPair()));
}
