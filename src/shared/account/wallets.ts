import type { SavedWallet } from '../../wallet/saved-account.ts';
import { WalletAccounts } from '../../wallet/sessions/wallet-accounts.ts';
import type { WalletSession } from '../../wallet/sessions/wallet-session.ts';
import { sentNothing, type Wallet } from '../../wallet/wallet.ts';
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
      async invoke(call, purpose) {
        let unanswered = 0;
        async function ask(wallet: Wallet, signal: AbortSignal): Promise<string> {
          unanswered++;
          return wallet.invoke(call, { note: purpose, signal }).catch((error: unknown) => {
            if (sentNothing(error)) unanswered--;
            throw error;
          });
        }
        return walletAccounts
          .promptOnce(id, { type: 'call', call, purpose }, ask)
          .catch((error: unknown) => (unanswered > 0 ? undefined : Promise.reject(error)));
      },
    },
  };
}
