import { useQueries, useQuery } from '@tanstack/react-query';
import { persistedStore } from '../../lib/store.ts';
import { type ContainerInfo, listContainers } from '../../neofs/containers/read.ts';
import { useAccount } from '../account/account.ts';
import { useClient, useNetworkKey, useScope } from '../network/client.ts';
import { queryClient } from '../shell/query-client.ts';
import { queryKeys } from '../shell/query-keys.ts';
import { useStore } from '../shell/use-store.ts';
import { containerName, containerQuery } from './open-container.tsx';

export interface ListedContainer {
  id: string;
  name: string;
  /** Unset while it loads, or when it cannot be read. */
  info?: ContainerInfo;
  error?: unknown;
}

const byName = new Intl.Collator(undefined, { numeric: true });

/** Loads each container, and orders them by name. */
export function useListed(ids: readonly string[]): ListedContainer[] {
  const client = useClient();
  const [network] = useScope();
  const results = useQueries({ queries: ids.map((id) => containerQuery(client, network, id)) });
  return ids
    .map((id, index) => ({
      id,
      name: containerName(results[index]?.data ?? { id }),
      info: results[index]?.data,
      error: results[index]?.error,
    }))
    .sort((a, b) => byName.compare(a.name, b.name));
}

/** The account's own containers. The list is empty for a guest. */
export function useMyContainers(): {
  containers: ListedContainer[];
  loading: boolean;
  error: unknown;
  retry: () => void;
} {
  const client = useClient();
  const guest = useAccount().kind === 'guest';
  const {
    data = [],
    isLoading,
    error,
    refetch,
  } = useQuery({
    queryKey: queryKeys.myContainers(...useScope()),
    queryFn: ({ signal }) => listContainers(client, client.account, { signal }),
    enabled: !guest,
    refetchOnWindowFocus: true,
  });
  return { containers: useListed(data), loading: isLoading, error, retry: () => void refetch() };
}

export const refreshMyContainers = (): Promise<void> =>
  queryClient.invalidateQueries({ queryKey: queryKeys.myContainers() });

interface Pin {
  network: string;
  id: string;
}

const pins = persistedStore<Pin[]>('pins', 1, [], (stored) =>
  (stored as Pin[]).map(({ network, id }) => ({ network: String(network), id: String(id) })),
);

/** Other people's containers that stay in the sidebar, on this network. */
export function usePins(): { ids: string[]; setPinned: (id: string, pinned: boolean) => void } {
  const network = useNetworkKey();
  return {
    ids: useStore(pins)
      .filter((pin) => pin.network === network)
      .map(({ id }) => id),
    setPinned: (id, pinned) =>
      pins.update((all) => [
        ...all.filter((pin) => pin.network !== network || pin.id !== id),
        ...(pinned ? [{ network, id }] : []),
      ]),
  };
}
