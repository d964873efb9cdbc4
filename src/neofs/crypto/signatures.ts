import { type Bytes, concat, toBase64, toHex, utf8 } from '../../lib/bytes.ts';
import { type Signature, SignatureScheme } from '../gen/refs/types_pb.ts';
import { addressOfKey, addressOfScript } from '../messages/ids.ts';
import { decompressPoint } from './points.ts';

/** WebCrypto's key, which has a global name only in a browser's types. */
export type WebCryptoKey = Parameters<typeof crypto.subtle.sign>[1];

export const P256 = { name: 'ECDSA', namedCurve: 'P-256' };
export const SALT_LENGTH = 16;
const RS_LENGTH = 64;
const MAX_CACHED_KEYS = 256;

/** Anything that signs for one account: a key in this program, or a wallet. */
export interface Signer {
  readonly publicKey: Uint8Array;
  readonly address: string;
  /** Set where the key is in this program, so that a worker can be given it. */
  readonly privateKey?: WebCryptoKey;
  /** A wallet may answer in another scheme than the one asked for. */
  sign(data: Uint8Array, scheme?: SignatureScheme): Promise<Signature>;
}

export type SignatureFields = Pick<Signature, 'key' | 'sign' | 'scheme'>;

/** An N3 witness is a script, which only the chain can run. */
export type Verdict = 'valid' | 'invalid' | 'unverifiable';

function neoVarint(value: number): Uint8Array {
  if (value < 0xfd) return Uint8Array.of(value);
  if (value <= 0xffff) return Uint8Array.of(0xfd, value, value >>> 8);
  return Uint8Array.of(0xfe, value, value >>> 8, value >>> 16, value >>> 24);
}

/** What a wallet's salted `signMessage` really signs when it is handed `message`. */
export function saltedEnvelope(message: string, salt: Uint8Array): Bytes {
  const text = utf8(toHex(salt) + message);
  return concat([Uint8Array.of(1, 0, 1, 0xf0), neoVarint(text.length), text, Uint8Array.of(0, 0)]);
}

const verifyingKeys = new Map<string, Promise<CryptoKey>>();

function verifyingKey(publicKey: Uint8Array): Promise<CryptoKey> {
  const name = toHex(publicKey);
  let key = verifyingKeys.get(name);
  if (!key) {
    const point = decompressPoint(publicKey);
    key = crypto.subtle.importKey('raw', point, P256, false, ['verify']);
    if (verifyingKeys.size >= MAX_CACHED_KEYS) verifyingKeys.clear();
    verifyingKeys.set(name, key);
  }
  return key;
}

function ecdsaInput({ scheme, sign }: SignatureFields, data: Uint8Array) {
  if (scheme === SignatureScheme.ECDSA_SHA512 && sign.length === 1 + RS_LENGTH && sign[0] === 4) {
    return { hash: 'SHA-512', rs: sign.subarray(1), signed: data };
  }
  if (scheme === SignatureScheme.ECDSA_RFC6979_SHA256 && sign.length === RS_LENGTH) {
    return { hash: 'SHA-256', rs: sign, signed: data };
  }
  if (
    scheme === SignatureScheme.ECDSA_RFC6979_SHA256_WALLET_CONNECT &&
    sign.length === RS_LENGTH + SALT_LENGTH
  ) {
    const signed = saltedEnvelope(toBase64(data), sign.subarray(RS_LENGTH));
    return { hash: 'SHA-256', rs: sign.subarray(0, RS_LENGTH), signed };
  }
  return undefined;
}

/** High S is accepted, as it is by nodes. */
export async function verifySignature(
  signature: SignatureFields | undefined,
  data: Uint8Array,
): Promise<Verdict> {
  if (signature?.scheme === SignatureScheme.N3) return 'unverifiable';
  const input = signature && ecdsaInput(signature, data);
  if (!input) return 'invalid';
  let key: CryptoKey;
  try {
    key = await verifyingKey(signature.key);
  } catch {
    return 'invalid';
  }
  const algorithm = { name: 'ECDSA', hash: input.hash };
  return (await crypto.subtle.verify(algorithm, key, input.rs as Bytes, input.signed as Bytes))
    ? 'valid'
    : 'invalid';
}

/** The account that a signature claims to come from. */
export const signerAddress = ({ key, scheme }: SignatureFields): string =>
  scheme === SignatureScheme.N3 ? addressOfScript(key) : addressOfKey(key);
