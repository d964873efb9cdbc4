import { useQuery } from '@tanstack/react-query';
import { tidyIfDue } from '../../shared/container/tidy-kept.ts';
import { useClient, useNetworkKey } from '../../shared/network/client.ts';
import { queryKeys } from '../../shared/shell/query-keys.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { type KnownLink, knownLinks } from './known-links.ts';
import { madeLinks } from './made-links.ts';
import { syncLinks } from './sync-links.ts';

/** Every row of a list asks for the same. */
const latest = new Map<string, { inputs: unknown[]; links: KnownLink[] }>();

interface Reading {
  links: KnownLink[];
  isLoading: boolean;
  /** Links that were made elsewhere may be missing. */
  inDoubt: boolean;
}

/** The account's links to a container. Without `ask`, which needs its owner, they are only this browser's. */
export function useLinks(containerId: string, { ask, isList }: { ask: boolean; isList?: boolean }): Reading {
  const own = useClient();
  // Only a person who has opened the list of links may be shown a wallet's prompt for it.
  const client = isList ? own : own.unprompting();
  const network = useNetworkKey();
  const { account } = client;
  const made = useStore(madeLinks);
  const { data, isError, isLoading } = useQuery({
    queryKey: queryKeys.contents(containerId, network, account, 'links'),
    async queryFn() {
      const stored = await syncLinks(client, network, containerId);
      tidyIfDue(client, containerId, stored);
      return stored;
    },
    enabled: ask,
    staleTime: isList ? 0 : 60_000,
  });
  const inputs = [made, data, network, account];
  let entry = latest.get(containerId);
  if (!entry?.inputs.every((input, index) => input === inputs[index]))
    entry = { inputs, links: knownLinks(made, { network, account, containerId }, data) };
  latest.set(containerId, entry);
  return { links: entry.links, isLoading, inDoubt: isError || Boolean(data?.incomplete) };
}
