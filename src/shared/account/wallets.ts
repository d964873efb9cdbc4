import { PairedWallets } from '../../wallet/paired-wallets.ts';
import type { SavedWallet } from '../../wallet/saved-account.ts';
import { Approvals, type Ask, wasCancelled } from '../../wallet/sessions/approvals.ts';
import { WalletSession } from '../../wallet/sessions/wallet-session.ts';
import { type Wallet, WalletError } from '../../wallet/wallet.ts';
import { getConfig } from '../shell/config.ts';
import { type Account, vault, walletIsAwaited, walletsInUse } from './account-store.ts';

export const approvals = new Approvals();
export const pairedWallets = new PairedWallets(vault, () => getConfig().walletConnect);
const sessions = new Map<string, WalletSession>();

vault.state.subscribe(() => approvals.dropMoot());
approvals.queue.subscribe(() => walletIsAwaited.set(approvals.queue.get().length > 0));
walletsInUse.set(true);

export function sessionOf(saved: SavedWallet): WalletSession {
  const key = saved.keyPair.publicKey.join();
  const session = sessions.get(key) ?? new WalletSession(saved, vault, approvals);
  sessions.set(key, session);
  return session;
}

/** Asks the wallet once, for an action that the person began. Cancelling rejects with an `AbortError`. */
async function promptOnce<T>(
  accountId: string,
  ask: Ask,
  work: (wallet: Wallet, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  let result: T | undefined;
  async function run(wallet: Wallet, _: unknown, signal: AbortSignal): Promise<void> {
    result = await work(wallet, signal);
  }
  await approvals.request({ key: crypto.randomUUID(), accountId, ask, run }).catch((error: unknown) => {
    throw wasCancelled(error) ? new DOMException('The wallet request was cancelled.', 'AbortError') : error;
  });
  return result as T;
}

export function walletAccount(saved: SavedWallet): Account {
  const { id, address, keyPair, label = 'your wallet' } = saved;
  return {
    kind: 'wallet',
    address,
    keyPair,
    identity: sessionOf(saved).identity,
    issuer: {
      address,
      sign: (bytes) =>
        promptOnce(id, { type: 'token', bytes }, (wallet, signal) =>
          wallet.sign(bytes, { note: 'NeoFS: issue an access token.', signal }),
        ),
    },
    wallet: {
      name: label,
      async network() {
        const latest = vault.find<SavedWallet>(id);
        const wallet = latest && (await pairedWallets.walletOf(latest));
        if (!wallet) throw new WalletError('gone', `Connect ${label} again first, from the account menu.`);
        return wallet.network();
      },
      invoke: (call, purpose) =>
        promptOnce(id, { type: 'call', call, purpose }, (wallet, signal) =>
          wallet.invoke(call, { note: purpose, signal }),
        ),
    },
  };
}
