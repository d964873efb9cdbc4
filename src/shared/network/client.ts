import { useQuery } from '@tanstack/react-query';
import { use, useSyncExternalStore } from 'react';
import { NeoFSClient } from '../../neofs/client/client.ts';
import { TransportError } from '../../neofs/errors.ts';
import type { SignatureScheme } from '../../neofs/gen/refs/types_pb.ts';
import { getNetworkInfo, type NetworkInfo } from '../../neofs/network/info.ts';
import { accountReady, useAccount } from '../account/account.ts';
import { type Account, accountStore } from '../account/account-store.ts';
import { queryClient } from '../shell/query-client.ts';
import { queryKeys } from '../shell/query-keys.ts';
import { workerCoders } from './coders-proxy.ts';
import { type NetworkState, networkStore, startConnecting } from './current-network.ts';
import type { Established } from './endpoint-pool.ts';
import { settingsStore } from './profiles.ts';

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
  const scheme: SignatureScheme | undefined = settingsStore.get().scheme;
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
  const error: unknown =
    state.endpoints[0]?.error ?? new TransportError('unreachable', 'No endpoint is set.');
  throw error;
}

/** For code outside React. It waits while the page connects, and rejects if no node has answered. */
export async function getClient(): Promise<NeoFSClient> {
  await accountReady;
  return clientFor(await established(), accountStore.get());
}

/** Stable across visits, and different for each network: the key for whatever is stored about one. */
export const useNetworkKey = (): string => useEstablished().networkKey;
export const getNetworkKey = async (): Promise<string> => (await established()).networkKey;

/** Part of every query key, so that no answer is shown on another network or to another account. */
export function useScope(): readonly [network: string, account: string] {
  const { networkKey, serial } = useEstablished();
  const { kind, address } = useAccount();
  return [`${networkKey}/${serial}`, `${kind}/${address}`];
}

/** What `useNetworkInfo` would give, with no call. */
export async function lastKnownNetworkInfo(): Promise<NetworkInfo> {
  const { networkKey, serial, info } = await established();
  return queryClient.getQueryData<NetworkInfo>(queryKeys.networkInfo(`${networkKey}/${serial}`)) ?? info;
}

/** The network's settings and epoch. It never loads, since connecting has already fetched them once. */
export function useNetworkInfo(): NetworkInfo {
  const { info } = useEstablished();
  const client = useClient();
  const [network] = useScope();
  const { data } = useQuery({
    queryKey: queryKeys.networkInfo(network),
    queryFn: ({ signal }) => getNetworkInfo(client, { signal }),
    staleTime: 10_000,
    refetchInterval: INFO_REFRESH_MS,
  });
  return data ?? info;
}
