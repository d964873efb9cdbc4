import { showWalletWindow } from '../../wallet/wallet-window.ts';
import { getConfig } from '../shell/config.ts';

/** Opens or focuses the demo wallet's window, and passes it `uri`. Call it in a click, or it may be blocked. */
export function showDemoWallet(uri?: string): void {
  const { demoWallet } = getConfig();
  if (demoWallet) showWalletWindow(demoWallet, uri);
}
