import type { SavedWallet } from '../../wallet/saved-account.ts';
import { WalletAccounts } from '../../wallet/sessions/wallet-accounts.ts';
import type { WalletSession } from '../../wallet/sessions/wallet-session.ts';
import { WalletError } from '../../wallet/wallet.ts';
import { getConfig } from '../shell/config.ts';
import { type Account, vault, walletIsAwaited, walletsInUse } from './account-store.ts';

export const walletAccounts = new WalletAccounts(vault, () => getConfig().walletConnect);
export const { approvals, paired: pairedWallets } = walletAccounts;

approvals.queue.subscribe(() => walletIsAwaited.set(approvals.queue.get().length > 0));
walletsInUse.set(true);

export const sessionOf = (saved: SavedWallet): WalletSession => walletAccounts.sessionOf(saved);

export function walletAccount(saved: SavedWallet): Account {
  const { id, address, keyPair, label = 'your wallet' } = saved;
  return {
    kind: 'wallet',
    address,
    keyPair,
    identity: sessionOf(saved).identity,
    issuer: walletAccounts.issuerOf(saved),
    wallet: {
      name: label,
      async network() {
        const latest = vault.find<SavedWallet>(id);
        const wallet = latest && (await pairedWallets.walletOf(latest));
        if (!wallet) throw new WalletError('gone', `Connect ${label} again first, from the account menu.`);
        return wallet.network();
      },
      invoke: (call, purpose) =>
        walletAccounts.promptOnce(id, { type: 'call', call, purpose }, (wallet, signal) =>
          wallet.invoke(call, { note: purpose, signal }),
        ),
    },
  };
}
