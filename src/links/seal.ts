import { type Bytes, concat, digestSha256, EMPTY, randomBytes, utf8 } from '../lib/bytes.ts';
import { InputError } from '../lib/input.ts';
import { LINK_VERSION, newerLinkError } from './address.ts';

/* A link's object is the version, a nonce, and its contents under AES-256-GCM. */

const NONCE_BYTES = 12;

/** 64 MiB for each guess. Whoever has the link can fetch its object once, and then guess without asking anyone. */
const PASSWORD_COST = { n: 65536, r: 8, p: 2 };

/** Derives 64 bytes. */
export type Scrypt = (job: {
  password: Uint8Array;
  salt: Uint8Array;
  cost: typeof PASSWORD_COST;
}) => Promise<Uint8Array>;

export interface PasswordOptions {
  /** Spaces around it do not count. */
  password?: string;
  /** For running scrypt off the page's thread. */
  scrypt?: Scrypt;
}

/** A link's password is missing or wrong. */
export class WrongPasswordError extends InputError {}

const scryptHere: Scrypt = async ({ password, salt, cost: { n, r, p } }) =>
  (await import('@noble/hashes/scrypt.js')).scryptAsync(password, salt, { N: n, r, p, dkLen: 64 });

export const isPassword = (password: string | undefined): password is string => Boolean(password?.trim());

async function keyOf(secret: Bytes, { password, scrypt = scryptHere }: PasswordOptions): Promise<CryptoKey> {
  const stretched = isPassword(password)
    ? await scrypt({ password: utf8(password.trim().normalize('NFC')), salt: secret, cost: PASSWORD_COST })
    : EMPTY;
  const key = await digestSha256(concat([utf8('neofs-explorer link'), secret, stretched]));
  return crypto.subtle.importKey('raw', key, 'AES-GCM', false, ['encrypt', 'decrypt']);
}

export async function seal(plain: Bytes, secret: Bytes, options: PasswordOptions): Promise<Bytes> {
  const iv = randomBytes(NONCE_BYTES);
  const sealed = await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, await keyOf(secret, options), plain);
  return concat([Uint8Array.of(LINK_VERSION), iv, new Uint8Array(sealed)]);
}

export async function unseal(sealed: Uint8Array, secret: Bytes, options: PasswordOptions): Promise<Bytes> {
  if ((sealed[0] ?? 0) > LINK_VERSION) throw newerLinkError();
  const key = await keyOf(secret, options);
  const iv = sealed.slice(1, 1 + NONCE_BYTES);
  try {
    return new Uint8Array(
      await crypto.subtle.decrypt({ name: 'AES-GCM', iv }, key, sealed.slice(1 + NONCE_BYTES)),
    );
  } catch {
    if (isPassword(options.password))
      throw new WrongPasswordError(
        'Wrong password. Check Caps Lock and the keyboard layout, then try again.',
      );
    throw new InputError('This link’s key does not fit what it points to. Ask for a new link.');
  }
}
