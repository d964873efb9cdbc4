import { mainChainOf } from '../../chain/main-chain.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { sleep } from '../../neofs/client/retry.ts';
import { recentNetworkInfo } from '../../neofs/network/info.ts';
import { connectInjected, type InjectedAdapter } from '../../wallet/injected/adapter.ts';
import { discoverWallets, injectedWallets } from '../../wallet/injected/discovery.ts';
import { type Wallet, WalletError } from '../../wallet/wallet.ts';
import { showWalletWindow } from '../../wallet/wallet-window.ts';
import { relayOf, type SignInOptions } from './options.ts';

/** Some browser wallets answer the request to announce themselves a moment later. */
const ANNOUNCEMENT_MS = 150;

async function browserWallet(): Promise<InjectedAdapter | undefined> {
  discoverWallets();
  if (injectedWallets.get().length === 0) await sleep(ANNOUNCEMENT_MS);
  return injectedWallets.get()[0];
}

export function showDemoWallet(url: string, uri?: string): void {
  if (!showWalletWindow(url, uri))
    throw new WalletError('failed', 'The browser blocked the demo wallet’s window. Start this from a click.');
}

/** Connects a browser wallet, or pairs one by WalletConnect, whose code is loaded only then. */
export async function findWallet(
  options: SignInOptions,
  client: NeoFSClient,
  signal: AbortSignal,
): Promise<Wallet> {
  const { wallet: wanted, onPairingUri, demoWallet } = options;
  const injected = !wanted || wanted === 'browser' ? await browserWallet() : undefined;
  if (injected) return connectInjected(injected, signal);

  const relay = relayOf(options);
  if (wanted === 'browser' || (!wanted && !(relay && (onPairingUri || demoWallet))))
    throw new WalletError(
      'gone',
      'No wallet was found in this browser. To pair one, give signIn the options walletConnect and onPairingUri.',
    );
  const isDemo = wanted ? wanted === 'demo' : !onPairingUri;
  const show = isDemo ? demoWallet && ((uri: string) => showDemoWallet(demoWallet, uri)) : onPairingUri;
  if (!relay || !show)
    throw new InputError(
      `signIn: this wallet needs options.walletConnect and options.${isDemo ? 'demoWallet' : 'onPairingUri'}.`,
    );
  // A browser opens a window only soon after a click, so this cannot wait for the pairing.
  if (isDemo && demoWallet) showDemoWallet(demoWallet);

  const [{ pairWallet }, { magic }] = await Promise.all([
    import('../../wallet/walletconnect/dapp.ts'),
    recentNetworkInfo(client),
  ]);
  const giveUp = new AbortController();
  const chain = mainChainOf(magic)?.network ?? 'private';
  const offer = await pairWallet(relay, chain, AbortSignal.any([signal, giveUp.signal]));
  try {
    show(offer.uri);
  } catch (error) {
    giveUp.abort(error);
  }
  return offer.wallet;
}
