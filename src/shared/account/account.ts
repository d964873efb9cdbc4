import { use } from 'react';
import { toHex } from '../../lib/bytes.ts';
import { generateKeyPair, keySigner } from '../../neofs/crypto/key-pair.ts';
import type { SavedAccount } from '../../wallet/saved-account.ts';
import { eraseTraffic } from '../shell/traffic.ts';
import { useStore } from '../shell/use-store.ts';
import { type Account, accountStore, OPENING, vault } from './account-store.ts';

async function open(saved: SavedAccount | undefined): Promise<Account> {
  if (saved?.kind === 'wallet') return (await import('./wallets.ts')).walletAccount(saved);
  if (saved?.kind === 'token') {
    const { importedIdentity } = await import('../../wallet/sessions/imported-token.ts');
    return {
      kind: 'token',
      address: saved.address,
      identity: importedIdentity(saved, vault),
      keyPair: saved.keyPair,
    };
  }
  const keyPair = saved?.keyPair ?? (await generateKeyPair());
  const signer = keySigner(keyPair);
  return {
    kind: saved ? 'key' : 'guest',
    address: signer.address,
    identity: { signer },
    keyPair,
    issuer: saved && signer,
  };
}

/** Identifies how an account signs. A new wallet token or a backup leaves it unchanged. */
function fingerprint(saved: SavedAccount | undefined): string {
  if (!saved) return 'guest';
  return [
    saved.id,
    toHex(saved.keyPair.publicKey),
    saved.kind === 'token' && toHex(saved.token.bytes),
  ].join();
}

let opening: { fingerprint: string; done: Promise<void> } | undefined;

/** Settles once `accountStore` shows the account that the vault has selected. */
export function followVault(): Promise<void> {
  const { accounts, currentId } = vault.state.get();
  const saved = accounts.find(({ id }) => id === currentId);
  const wanted = fingerprint(saved);
  if (opening?.fingerprint !== wanted) {
    const done: Promise<void> = open(saved).then((account) =>
      opening?.done === done ? accountStore.set(account) : opening?.done,
    );
    opening = { fingerprint: wanted, done };
  }
  return opening.done;
}

vault.state.subscribe(() => void followVault());

export const accountReady: Promise<void> = vault.load().then(followVault);

/** Suspends for the moment that the saved account takes to open. */
export function useAccount(): Account {
  const account = useStore(accountStore);
  if (account === OPENING) use(accountReady);
  return accountStore.get();
}

const signOutListeners = new Set<() => void>();
const tokensErasedListeners = new Set([eraseTraffic]);

/** Registers a clean-up of personal data. It runs in every tab when the last saved account is forgotten. */
export function onSignOut(listener: () => void): void {
  signOutListeners.add(listener);
}

/** Registers a clean-up of copied tokens. It runs when an account is forgotten or its wallet disconnects. */
export function onTokensErased(listener: () => void): void {
  tokensErasedListeners.add(listener);
}

const isDisconnected = (saved: SavedAccount): boolean =>
  saved.kind === 'wallet' && saved.disconnected === true;

let previousAccounts: SavedAccount[] = [];
vault.state.subscribe(() => {
  const { accounts } = vault.state.get();
  const anyErased = previousAccounts.some((before) => {
    const now = accounts.find(({ id }) => id === before.id);
    return !now || (isDisconnected(now) && !isDisconnected(before));
  });
  previousAccounts = accounts;
  if (!anyErased) return;
  for (const listener of tokensErasedListeners) listener();
  if (accounts.length === 0) for (const listener of signOutListeners) listener();
});
