import { ecb } from '@noble/ciphers/aes.js';
import { p256 } from '@noble/curves/nist.js';
import { ripemd160 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { type Bytes, concat, equalBytes, utf8 } from '../../lib/bytes.ts';
import { cleanPasted, InputError } from '../../lib/input.ts';
import { publicKeyOf } from '../../neofs/crypto/keys.ts';
import { addressOfKey, checksumOf, fromBase58, toBase58 } from '../../neofs/messages/ids.ts';
import { type Scrypt, type ScryptCost, STANDARD_COST } from './scrypt.ts';

const PREFIX = Uint8Array.of(0x01, 0x42, 0xe0);
const BODY_LENGTH = 39;

export const LEGACY_KEY =
  'This key was encrypted for Neo Legacy, and NeoFS uses Neo N3. Migrate the account in your wallet, or import its WIF.';

export class WrongPassphraseError extends InputError {}

const compact = (pasted: string): string => cleanPasted(pasted).replace(/\s/g, '');
const withChecksum = (body: Uint8Array): string => toBase58(concat([body, checksumOf(body)]));
const addressHash = (address: string): Uint8Array => checksumOf(utf8(address));
const xor = (a: Uint8Array, b: Uint8Array): Bytes => Uint8Array.from(a, (byte, i) => byte ^ (b[i] as number));
const cipher = (derived: Uint8Array) => ecb(derived.slice(32), { disablePadding: true });

function legacyAddress(publicKey: Uint8Array): string {
  const script = concat([Uint8Array.of(0x21), publicKey, Uint8Array.of(0xac)]);
  return withChecksum(concat([Uint8Array.of(0x17), ripemd160(sha256(script))]));
}

/** No WIF or hex key starts this way. */
export const looksLikeNep2 = (pasted: string): boolean => compact(pasted).startsWith('6P');

function parseNep2(pasted: string): { salt: Bytes; ciphertext: Bytes } {
  const text = compact(pasted);
  const bytes = fromBase58(text, 'encrypted key');
  if (bytes.length !== BODY_LENGTH + 4 || !equalBytes(bytes.subarray(0, 3), PREFIX)) {
    throw new InputError(
      `An encrypted (NEP-2) key has 58 characters and starts with 6PY; this has ${text.length}.`,
    );
  }
  if (!equalBytes(bytes.subarray(BODY_LENGTH), checksumOf(bytes.subarray(0, BODY_LENGTH)))) {
    throw new InputError('The encrypted key fails its checksum, so a character is wrong.');
  }
  return { salt: bytes.slice(3, 7), ciphertext: bytes.slice(7, BODY_LENGTH) };
}

export async function encryptNep2(secret: Uint8Array, passphrase: string, scrypt: Scrypt): Promise<string> {
  const salt = addressHash(addressOfKey(publicKeyOf(secret)));
  const derived = await scrypt({ password: utf8(passphrase.normalize('NFC')), salt, cost: STANDARD_COST });
  return withChecksum(concat([PREFIX, salt, cipher(derived).encrypt(xor(secret, derived))]));
}

/**
 * NEP-2 asks for the composed form of a passphrase, but Neo's C# wallets take it as the keyboard gave it.
 * Pasting adds spaces around it.
 */
const spellingsOf = (passphrase: string): Set<string> =>
  new Set(
    [passphrase, passphrase.trim()].flatMap((text) => [text.normalize('NFC'), text, text.normalize('NFD')]),
  );

export async function decryptNep2(
  encrypted: string,
  passphrase: string,
  scrypt: Scrypt,
  cost: ScryptCost = STANDARD_COST,
): Promise<Bytes> {
  const { salt, ciphertext } = parseNep2(encrypted);
  for (const candidate of spellingsOf(passphrase)) {
    const derived = await scrypt({ password: utf8(candidate), salt, cost });
    const secret = xor(cipher(derived).decrypt(ciphertext), derived);
    if (!p256.utils.isValidSecretKey(secret)) continue;
    const publicKey = publicKeyOf(secret);
    if (equalBytes(addressHash(addressOfKey(publicKey)), salt)) return secret;
    if (equalBytes(addressHash(legacyAddress(publicKey)), salt)) throw new InputError(LEGACY_KEY);
  }
  throw new WrongPassphraseError(
    'Wrong passphrase. Check Caps Lock and the keyboard layout, then try again.',
  );
}
