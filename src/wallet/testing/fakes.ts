import { scryptSync } from 'node:crypto';
import { p256 } from '@noble/curves/nist.js';
import { generatePrivateKey, publicKeyOf } from '../../neofs/crypto/keys.ts';
import { addressOfKey } from '../../neofs/messages/ids.ts';
import { injectedWallet } from '../injected/adapter.ts';
import type { Scrypt } from '../keys/scrypt.ts';
import type { VaultStorage } from '../vault.ts';
import type { Wallet } from '../wallet.ts';

const derived = new Map<string, Uint8Array>();

/** OpenSSL's scrypt in place of the page's worker. Each answer is worked out once. */
export const nodeScrypt: Scrypt = async ({ password, salt, cost }) => {
  const job = [password, salt, cost.n, cost.r, cost.p].join('/');
  if (!derived.has(job))
    derived.set(job, scryptSync(password, salt, 64, { N: cost.n, r: cost.r, p: cost.p, maxmem: 2 ** 27 }));
  return Uint8Array.from(derived.get(job)!);
};

/** Behaves as IndexedDB does, and fails each write while `full` is set. */
export function memoryStorage(): VaultStorage & { full: boolean; records: Map<string, unknown> } {
  const records = new Map<string, unknown>();
  return {
    records,
    full: false,
    entries: async () => structuredClone([...records]),
    async update(key, change) {
      const value = change(structuredClone(records.get(key)));
      if (this.full) throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
      records.set(key, structuredClone(value));
    },
    remove: async (key) => void records.delete(key),
  };
}

/** A wallet's salted `signMessage`, written apart from the library's own. */
export function signMessage(
  secret: Uint8Array,
  message: string,
): { publicKey: string; data: string; salt: string } {
  const salt = crypto.randomUUID().replaceAll('-', '');
  const text = Buffer.from(salt + message);
  const length = text.length < 0xfd ? [text.length] : [0xfd, text.length & 0xff, text.length >> 8];
  const envelope = Buffer.concat([Buffer.from([1, 0, 1, 0xf0, ...length]), text, Buffer.alloc(2)]);
  const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');
  return { publicKey: hex(publicKeyOf(secret)), data: hex(p256.sign(envelope, secret)), salt };
}

/** Signs whatever it is asked, and counts. */
export function countingWallet(secret = generatePrivateKey()): Wallet & { prompts: number } {
  const address = addressOfKey(publicKeyOf(secret));
  const adapter = {
    id: 'test',
    name: 'Test wallet',
    address: async () => address,
    signMessage: async (message: string) => (wallet.prompts++, signMessage(secret, message)),
    network: async () => undefined,
    chains: new Map(),
    invoke: () => Promise.reject(new Error('This wallet has no chain.')),
  };
  const wallet = { ...injectedWallet(adapter, address), prompts: 0 };
  return wallet;
}
