import type { NeoFSClient } from '../../neofs/client/client.ts';
import { wasCancelled } from '../../wallet/sessions/approvals.ts';
import type { Wallet } from '../../wallet/wallet.ts';
import { followVault } from './account.ts';
import { walletAccounts } from './wallets.ts';

/**
 * Asks for the session token, then the header token. False if the person cancels the first. The second can be put off
 * until an upload needs it.
 */
export async function signInWithWallet(wallet: Wallet, client: NeoFSClient): Promise<boolean> {
  const saved = await walletAccounts.add(wallet, client).catch((error: unknown) => {
    if (!wasCancelled(error)) throw error;
  });
  if (!saved) return false;
  await followVault();
  await walletAccounts.askHeaderToken(saved, client);
  return true;
}
