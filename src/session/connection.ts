import { useQuery } from '@tanstack/react-query';
import { use, useSyncExternalStore } from 'react';
import { NeoFSClient } from '../neofs/client.ts';
import { TransportError } from '../neofs/errors.ts';
import { parseId } from '../neofs/ids.ts';
import { getNetworkInfo, type NetworkInfo } from '../neofs/network.ts';
import { cleanPasted } from '../neofs/text.ts';
import { workerCoders } from '../transfers/worker-coders.ts';
import { type Account, accountReady, accountStore, useAccount } from './account.ts';
import { networkStore, type NetworkState, startConnecting } from './link/current-network.ts';
import type { Established } from './link/endpoint-pool.ts';
import { settingsStore } from './link/profiles.ts';

export { RequireNode } from './require-node.tsx';

const INFO_REFRESH_MS = 60_000;

function when<T>(pick: (state: NetworkState) => T | undefined): Promise<T> {
  startConnecting();
  return new Promise((resolve) => {
    const look = (): void => {
      const value = pick(networkStore.get());
      if (value === undefined) return;
      unsubscribe();
      resolve(value);
    };
    const unsubscribe = networkStore.subscribe(look);
    look();
  });
}

let pending: Promise<Established> | undefined;

/** Suspends for as long as no node has answered. `RequireNode` is what tells the person why. */
function useEstablished(): Established {
  const established = useSyncExternalStore(networkStore.subscribe, () => networkStore.get().established);
  if (established) return established;
  pending ??= when((state) => state.established).finally(() => (pending = undefined));
  return use(pending);
}

let latest: NeoFSClient | undefined;

/** Returns the same client until the network, the account or the signature scheme changes. */
function clientFor({ connection }: Established, { identity }: Account): NeoFSClient {
  const { scheme } = settingsStore.get();
  if (latest?.connection !== connection || latest.identity !== identity || latest.options.scheme !== scheme)
    latest = new NeoFSClient(connection, { identity, scheme, coders: workerCoders });
  return latest;
}

export function useClient(): NeoFSClient {
  useSyncExternalStore(settingsStore.subscribe, () => settingsStore.get().scheme);
  return clientFor(useEstablished(), useAccount());
}

async function established(): Promise<Established> {
  const state = await when((now) => (now.established || now.status === 'down' ? now : undefined));
  if (state.established) return state.established;
  throw state.endpoints[0]?.error ?? new TransportError('unreachable', 'No endpoint is set.');
}

/** For code outside React. It waits while the page connects, and rejects if no node has answered. */
export async function getClient(): Promise<NeoFSClient> {
  await accountReady;
  return clientFor(await established(), accountStore.get());
}

/** Stable across visits, and different for each network: the key for whatever is stored about one. */
export const useNetworkKey = (): string => useEstablished().networkKey;
export const getNetworkKey = async (): Promise<string> => (await established()).networkKey;

/** The start of every query key, so that no answer is shown on another network or to another account. */
export function useScope(): readonly [network: string, account: string] {
  const { networkKey, serial } = useEstablished();
  const { kind, address } = useAccount();
  return [`${networkKey}/${serial}`, `${kind}/${address}`];
}

/** The network's settings and epoch. It never loads, since connecting has already fetched them once. */
export function useNetworkInfo(): NetworkInfo {
  const { info } = useEstablished();
  const client = useClient();
  const [network] = useScope();
  const { data } = useQuery({
    queryKey: [network, 'network-info'],
    queryFn: ({ signal }) => getNetworkInfo(client, { signal }),
    staleTime: 10_000,
    refetchInterval: INFO_REFRESH_MS,
  });
  return data ?? info;
}

/** An ID is 43 or 44 mixed-case characters. A mistyped one should be reported as such, not looked up as a name. */
const looksLikeName = (text: string): boolean =>
  /^[a-z0-9.-]+$/i.test(text) && (text.length < 32 || /[.-]/.test(text) || text === text.toLowerCase());

/** The ID of a container that a person or a link gave by ID or by registered name. */
export async function resolveContainer(ref: string): Promise<string> {
  const text = cleanPasted(ref);
  try {
    return parseId(text, 'container ID');
  } catch (error) {
    if (!looksLikeName(text)) throw error;
    return (await import('./chain.ts')).resolveName(text);
  }
}
