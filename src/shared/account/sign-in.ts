import { generatePrivateKey } from '../../neofs/crypto/keys.ts';
import { type SavedAccount, type SavedKey, savedKeyOf, sealSecret } from '../../wallet/saved-account.ts';
import { followVault } from './account.ts';
import { vault } from './account-store.ts';

/** Saves an account and acts as it. */
export async function addAccount(account: SavedAccount): Promise<void> {
  await vault.change(account.id, () => account, { select: true });
  // Without this a browser may clear the key. Firefox asks the person, so the answer is not awaited.
  if (account.kind === 'key') globalThis.navigator?.storage?.persist?.().catch(() => {});
  await followVault();
}

export const importKey = async (secret: Uint8Array, label?: string): Promise<void> =>
  addAccount(await savedKeyOf(secret, label));

export async function createKey(): Promise<void> {
  const secret = generatePrivateKey();
  await addAccount({ ...(await savedKeyOf(secret)), awaitingBackup: await sealSecret(secret) });
}

/** Erases the key's exportable copy, which leaves only the non-extractable one. */
export const markBackedUp = (id: string): Promise<void> =>
  vault.change<SavedKey>(id, (saved) => saved && { ...saved, awaitingBackup: undefined });

/** Without an ID the person browses as a guest, and their accounts stay saved. */
export async function switchAccount(id?: string): Promise<void> {
  await vault.select(id);
  await followVault();
}

/** Removes keys and tokens from this browser, and tells connected wallets. */
export async function forgetAccounts(accounts: readonly SavedAccount[]): Promise<void> {
  await vault.forget(accounts.map(({ id }) => id));
  await followVault();
  for (const account of accounts) {
    if (account.kind === 'wallet')
      void import('./wallets.ts').then(({ pairedWallets }) => pairedWallets.disconnect(account));
  }
}
