import type { NeoFSClient } from '../../neofs/client/client.ts';
import { wasCancelled } from '../../wallet/sessions/approvals.ts';
import { sessionFormatOf } from '../../wallet/sessions/saved-token.ts';
import { firstSignature } from '../../wallet/sessions/sign-in.ts';
import type { Wallet } from '../../wallet/wallet.ts';
import { followVault } from './account.ts';
import { vault } from './account-store.ts';
import { approvals, pairedWallets, sessionOf } from './wallets.ts';

/**
 * Asks for the session token, then the header token. False if the person cancels the first. The second can be put off
 * until an upload needs it.
 */
export async function signInWithWallet(wallet: Wallet, client: NeoFSClient): Promise<boolean> {
  const unlessCancelled = (error: unknown): undefined | Promise<never> =>
    wasCancelled(error) ? undefined : Promise.reject(error);
  const saved = await firstSignature(wallet, client, vault, approvals).catch(unlessCancelled);
  if (!saved) {
    void wallet.disconnect();
    return false;
  }
  await vault.change(saved.id, () => saved);
  await pairedWallets.adopt(saved, wallet);
  await vault.select(saved.id);
  await followVault();
  const writes = saved.choice.permissions.includes('upload') || saved.choice.permissions.includes('delete');
  if (writes && sessionFormatOf(client) === 2)
    await sessionOf(saved).headerToken(client, undefined, 2).catch(unlessCancelled);
  return true;
}
