import { tryOrUndefined } from '../lib/input.ts';

let popup: Window | null = null;

/** Reading the address throws once the window shows the wallet on another origin. */
const isBlank = (window: Window): boolean => tryOrUndefined(() => window.location.href) === 'about:blank';

/**
 * Opens or focuses the window of the demo wallet at `url`, and passes it `uri`. Returns false if the browser blocked
 * the window, as it may outside a click.
 */
export function showWalletWindow(url: string, uri?: string): boolean {
  const place = `popup,width=420,height=700,left=${screenX + outerWidth - 440},top=${screenY + 60}`;
  // With no URL, a window that is open from before a reload is found and left as it is.
  if (!popup || popup.closed) popup = open('', 'neofs-demo-wallet', place);
  if (!popup) return false;
  // The pairing URI holds a secret, so it goes in the fragment.
  if (uri) popup.location.replace(`${url}#${new URLSearchParams({ uri })}`);
  else if (isBlank(popup)) popup.location.replace(url);
  popup.focus();
  return true;
}
