import { tryOrUndefined } from '../../lib/input.ts';
import { getConfig } from '../shell/config.ts';

export const DEMO_WALLET_NAME = 'Demo wallet';

let popup: Window | null = null;

/** Reading the address throws once the window shows the wallet on another origin. */
const isBlank = (window: Window): boolean => tryOrUndefined(() => window.location.href) === 'about:blank';

/** Opens or focuses the demo wallet's window, and passes it `uri`. Call it in a click, or it may be blocked. */
export function showDemoWallet(uri?: string): void {
  const { demoWallet } = getConfig();
  if (!demoWallet) return;
  const place = `popup,width=420,height=700,left=${screenX + outerWidth - 440},top=${screenY + 60}`;
  // With no URL, a window that is open from before a reload is found and left as it is.
  if (!popup || popup.closed) popup = open('', 'neofs-demo-wallet', place);
  if (!popup) return;
  // The pairing URI holds a secret, so it goes in the fragment.
  if (uri) popup.location.replace(`${demoWallet}#${new URLSearchParams({ uri })}`);
  else if (isBlank(popup)) popup.location.replace(demoWallet);
  popup.focus();
}
