import { createStore } from '../../lib/store.ts';
import { fieldsOf } from '../untrusted.ts';
import type { InjectedAdapter } from './adapter.ts';
import {
  neoLineAdapter,
  type NeoLineApi,
  nep21Adapter,
  type Nep21Provider,
  o3Adapter,
  oneGateAdapter,
  type OneGateProvider,
} from './adapters.ts';

interface WalletGlobals {
  NEOLineN3?: { Init: new () => NeoLineApi };
  OneGate?: OneGateProvider;
  _o3dapi?: { messageHandler?: (json: string) => void; receiveMessage?: (reply: unknown) => void };
  webkit?: { messageHandlers?: { sendMessageHandler?: { postMessage(message: object): void } } };
}

/** The browser wallets found so far. Some announce themselves a moment after the page loads. */
export const injectedWallets = createStore<readonly InjectedAdapter[]>([]);

const isKnown = (id: string): boolean => injectedWallets.get().some((known) => known.id === id);

/** A wallet with both interfaces is listed once, under its own: only that one tells NeoLine's chain truly. */
function add(adapter: InjectedAdapter): void {
  const namesake = injectedWallets.get().find(({ name }) => name === adapter.name);
  if (namesake && (namesake.id === adapter.id || namesake.id === namesake.name)) return;
  injectedWallets.update((known) => [...known.filter((each) => each !== namesake), adapter]);
}

/** The wallet that a saved pairing names, by whichever interface it is now listed under. */
export function findInjected(id: string): InjectedAdapter | undefined {
  discoverWallets();
  const adapter = injectedWallets.get().find(({ name }) => name === id.replace(/^NEP-21\//, ''));
  return adapter && { ...adapter, id };
}

function onProvider(event: Event): void {
  const { provider } = fieldsOf((event as CustomEvent).detail);
  if (typeof fieldsOf(provider).signMessage === 'function') add(nep21Adapter(provider as Nep21Provider));
}

/** A ready event may have fired before anyone listened, so the globals are read too. Safe to call again. */
export function discoverWallets(): void {
  addEventListener('Neo.DapiProvider.ready', onProvider);
  addEventListener('NEOLine.N3.EVENT.READY', discoverWallets);
  dispatchEvent(new CustomEvent('Neo.DapiProvider.request', { detail: { version: '1.0' } }));

  const page = globalThis as WalletGlobals;
  const { NEOLineN3, OneGate } = page;
  if (NEOLineN3) add(neoLineAdapter(() => new NEOLineN3.Init()));
  if (OneGate) add(oneGateAdapter(OneGate));
  const onIos = page.webkit?.messageHandlers?.sendMessageHandler;
  if ((page._o3dapi?.messageHandler || onIos) && !isKnown('O3')) {
    page._o3dapi ??= {};
    const bridge = page._o3dapi;
    add(
      o3Adapter(bridge, (message) =>
        bridge.messageHandler ? bridge.messageHandler(JSON.stringify(message)) : onIos?.postMessage(message),
      ),
    );
  }
}
