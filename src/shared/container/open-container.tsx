import { useSuspenseQuery, type UseSuspenseQueryOptions } from '@tanstack/react-query';
import { createContext, use, useCallback, useMemo } from 'react';
import { cleanPasted } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { type ContainerInfo, getContainer, rememberContainer } from '../../neofs/containers/read.ts';
import type { BearerToken } from '../../neofs/gen/acl/types_pb.ts';
import { parseId } from '../../neofs/messages/ids.ts';
import { shortId } from '../../ui/format.ts';
import { useClient, useScope } from '../network/client.ts';
import { type Query, queryString, useFragmentParam } from '../shell/location.ts';
import { queryClient } from '../shell/query-client.ts';
import { queryKeys } from '../shell/query-keys.ts';

/** An ID is 43 or 44 mixed-case characters. A mistyped one should be reported as such, not looked up as a name. */
export const looksLikeName = (text: string): boolean =>
  /^[a-z0-9.-]+$/i.test(text) && (text.length < 32 || /[.-]/.test(text) || text === text.toLowerCase());

/** The ID of a container that a person or a link gave by ID or by registered name. */
export async function resolveContainer(ref: string): Promise<string> {
  const text = cleanPasted(ref);
  try {
    return parseId(text, 'container ID');
  } catch (error) {
    if (!looksLikeName(text)) throw error;
    return (await import('../network/chain.ts')).resolveName(text);
  }
}

export interface OpenContainer {
  containerId: string;
  info: ContainerInfo;
  /** Carries the link's bearer token, if there is one. */
  client: NeoFSClient;
  /** The start of every query key about this container's contents. */
  scope: readonly unknown[];
  /** A path under `/c/{c}`, such as `/o/<id>`. It keeps the link's token. */
  href: (path?: string, query?: Query) => string;
}

export const containerName = ({ name, id }: Pick<ContainerInfo, 'name' | 'id'>): string =>
  name ?? shortId(id);

export const containerQuery = (
  client: NeoFSClient,
  network: string,
  id: string,
): UseSuspenseQueryOptions<ContainerInfo> => ({
  queryKey: queryKeys.container(id, network),
  queryFn: async ({ signal }) => rememberContainer(client, await getContainer(client, id, { signal })),
  staleTime: 60_000,
});

export const refreshContents = (containerId: string): Promise<void> =>
  queryClient.invalidateQueries({ queryKey: queryKeys.contents(containerId) });

export function useContentsScope(containerId: string): OpenContainer['scope'] {
  const [network, account] = useScope();
  const token = useFragmentParam('bearer');
  return useMemo(
    () => queryKeys.contents(containerId, network, account, token),
    [containerId, network, account, token],
  );
}

/**
 * Opens a container by ID or name; suspends while it loads, and throws its failure.
 * A token in the fragment serves this container, for as long as it stays in the address, and is kept nowhere else.
 */
export function useContainerByRef(ref: string): OpenContainer {
  const own = useClient();
  const [network] = useScope();
  const token = useFragmentParam('bearer');
  const containerId = useSuspenseQuery({
    queryKey: [network, 'resolve', ref],
    queryFn: () => resolveContainer(ref),
    staleTime: 60_000,
  }).data;
  const info = useSuspenseQuery(containerQuery(own, network, containerId)).data;
  const bearer = useSuspenseQuery({
    queryKey: ['link-token', containerId, token],
    queryFn: async () => (await import('./link-token.ts')).readLinkToken(token ?? '', containerId),
    initialData: token ? undefined : (null as BearerToken | null),
    staleTime: Infinity,
  }).data;
  const scope = useContentsScope(containerId);
  const client = useMemo(() => (bearer ? own.with({ bearer }) : own), [own, bearer]);
  return useMemo(
    () => ({
      containerId,
      info,
      client,
      scope,
      href: (path = '', query = {}) =>
        `/c/${encodeURIComponent(ref)}${path}${queryString(query)}${token ? `#bearer=${token}` : ''}`,
    }),
    [containerId, info, client, scope, token, ref],
  );
}

export const ContainerContext = createContext<OpenContainer | undefined>(undefined);

/** The container of the page. Only under a `ContainerContext`, which every `/c/{c}` route has. */
export const useContainer = (): OpenContainer => use(ContainerContext) as OpenContainer;

/** Gives the client for any container. A link's token goes only to the one that the link opened. */
export function useClientFor(): (containerId: string) => NeoFSClient {
  const own = useClient();
  const open = useContainer();
  return useCallback((containerId) => (containerId === open.containerId ? open.client : own), [open, own]);
}
