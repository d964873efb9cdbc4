import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useSyncExternalStore } from 'react';
import type { Chain } from '../../chain/chain.ts';
import { lookUpName, parseName } from '../../chain/names.ts';
import { openChainOf } from '../../chain/open.ts';
import { httpRpc } from '../../chain/rpc.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { NodeInfo } from '../../neofs/gen/netmap/types_pb.ts';
import { getBalance, getNetmap } from '../../neofs/network/info.ts';
import { getClient, useClient, useNetworkInfo, useScope } from './client.ts';
import { activeProfile, settingsStore } from './profiles.ts';

const CHAIN_LIFETIME_MS = 10 * 60_000;

export const chainAt = (url: string, client: NeoFSClient): Promise<Chain> =>
  client.connection.cached(`chain/${url}`, CHAIN_LIFETIME_MS, () => openChainOf(client, httpRpc(url)));

/** Undefined when the profile names no chain. */
export const useChainUrl = (): string | undefined =>
  useSyncExternalStore(settingsStore.subscribe, () => activeProfile().chain);

/** One read of the network's chain. Without a chain it never runs; `ChainData` then says what is missing. */
export function useChainQuery<T>(
  key: readonly (string | undefined)[],
  read: (chain: Chain) => Promise<T>,
  options: { enabled?: boolean; refetchInterval?: number; staleTime?: number } = {},
): UseQueryResult<T> {
  const client = useClient();
  const url = useChainUrl();
  const [network] = useScope();
  return useQuery({
    retry: false,
    staleTime: 0,
    ...options,
    queryKey: [network, 'chain', url, ...key],
    // A query may not return undefined, which several reads use for "the chain does not keep this".
    queryFn: async () => ({ value: await read(await chainAt(url ?? '', client)) }),
    select: ({ value }) => value,
    enabled: url !== undefined && options.enabled !== false,
  });
}

/** The node's own copy of the current network map. It needs no chain. */
export function useNetmap(): UseQueryResult<{ epoch: bigint; nodes: NodeInfo[] }> {
  const client = useClient();
  const [network] = useScope();
  return useQuery({
    queryKey: [network, 'netmap', String(useNetworkInfo().epoch)],
    queryFn: ({ signal }) => getNetmap(client, { signal }),
    placeholderData: (previous, query) => (query?.queryKey.includes(network) ? previous : undefined),
  });
}

export function useBalance(
  address: string,
  refetchInterval?: number,
): UseQueryResult<{ value: bigint; precision: number }> {
  const client = useClient();
  const [network] = useScope();
  return useQuery({
    queryKey: [network, 'balance', address],
    queryFn: ({ signal }) => getBalance(client, address, { signal }),
    staleTime: 0,
    refetchInterval,
  });
}

export async function resolveName(text: string): Promise<string> {
  const name = parseName(text);
  const client = await getClient();
  const url = activeProfile().chain;
  if (!url) {
    throw new InputError(
      `“${text}” is not a container ID, and a name is looked up on the network’s chain, which is not set. Start with --chain URL or add it in the connection settings, or use the ID.`,
    );
  }
  const id = await lookUpName(await chainAt(url, client), name);
  if (!id)
    throw new InputError(`“${text}” is not a container ID, and no container is registered under that name.`);
  return id;
}
