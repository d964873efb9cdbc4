import { type Bytes, randomBytes } from '../lib/bytes.ts';
import type { Destination } from '../neofs/client/connection.ts';
import type { KeyPair } from '../neofs/crypto/key-pair.ts';
import type { WebCryptoKey } from '../neofs/crypto/signatures.ts';
import { addressOfKey } from '../neofs/messages/ids.ts';
import type { SessionChoice } from './session-choice.ts';

/** The format of saved accounts. */
export const ACCOUNT_VERSION = 1;

/** A private key encrypted under a key that cannot be read out of the browser. */
export interface SealedSecret {
  sealingKey: WebCryptoKey;
  iv: Bytes;
  ciphertext: ArrayBuffer;
}

interface Saved {
  version: typeof ACCOUNT_VERSION;
  /** `<kind>:<address>` */
  id: string;
  address: string;
  label?: string;
  /** Signs the requests. For a wallet or an imported token it is a key of the page's, not the account's own. */
  keyPair: KeyPair;
}

export interface SavedKey extends Saved {
  kind: 'key';
  /** Kept only until the person has a backup of a key that was made here. */
  awaitingBackup?: SealedSecret;
}

/** What it takes to find a paired wallet again after a reload. */
export type PairingRef = { type: 'walletconnect' | 'injected'; id: string };

/** An encoded session token that a wallet signed for the page's key, with the nodes that it may be sent to. */
export interface SavedToken extends Destination {
  format: 1 | 2;
  bytes: Uint8Array;
}

export interface SavedWallet extends Saved {
  kind: 'wallet';
  /** The pairing. The field's name is part of the stored format. */
  link: PairingRef;
  /** The wallet ended the pairing. */
  disconnected?: boolean;
  /** What the person granted last; a renewal starts from it. */
  choice: SessionChoice;
  tokens: SavedToken[];
  /** The tokens from `issueHeaderToken`, by session version. */
  headerTokens: { 1?: Uint8Array; 2?: Uint8Array };
}

export interface SavedImport extends Saved {
  kind: 'token';
  token: SavedToken;
}

export type SavedAccount = SavedKey | SavedWallet | SavedImport;

export const savedAccountId = (kind: SavedAccount['kind'], address: string): string => `${kind}:${address}`;

export const needsBackup = (account: SavedAccount): account is SavedKey & { awaitingBackup: SealedSecret } =>
  account.kind === 'key' && account.awaitingBackup !== undefined;

export async function savedKeyOf(secret: Uint8Array, label?: string): Promise<SavedKey> {
  // This brings a curve library, which the first load does without.
  const { importKeyPair } = await import('../neofs/crypto/keys.ts');
  const keyPair = await importKeyPair(secret);
  const address = addressOfKey(keyPair.publicKey);
  return {
    version: ACCOUNT_VERSION,
    id: savedAccountId('key', address),
    kind: 'key',
    address,
    label,
    keyPair,
  };
}

export async function sealSecret(secret: Bytes): Promise<SealedSecret> {
  const sealingKey = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, false, [
    'encrypt',
    'decrypt',
  ]);
  const iv = randomBytes(12);
  return {
    sealingKey,
    iv,
    ciphertext: await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, sealingKey, secret),
  };
}

export async function unsealSecret({ sealingKey, iv, ciphertext }: SealedSecret): Promise<Bytes> {
  return new Uint8Array(await crypto.subtle.decrypt({ name: 'AES-GCM', iv }, sealingKey, ciphertext));
}
