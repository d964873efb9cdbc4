import { useSuspenseQuery, type UseSuspenseQueryOptions } from '@tanstack/react-query';
import { createContext, use, useCallback, useMemo } from 'react';
import { fromBase64Url } from '../../lib/bytes.ts';
import { cleanPasted, InputError, tryOrUndefined } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { type ContainerInfo, getContainer, rememberContainer } from '../../neofs/containers/read.ts';
import type { BearerToken } from '../../neofs/gen/acl/types_pb.ts';
import { parseId, refText } from '../../neofs/messages/ids.ts';
import { shortId } from '../../ui/format.ts';
import { useClient, useScope } from '../network/client.ts';
import { type Query, queryString, useFragmentParam } from '../shell/location.ts';
import { queryClient } from '../shell/query-client.ts';
import { queryKeys } from '../shell/query-keys.ts';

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
    return (await import('../network/chain.ts')).resolveName(text);
  }
}

const MAX_TOKEN_CHARACTERS = 200_000;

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

async function readLinkToken(text: string, containerId: string): Promise<BearerToken> {
  const { decodeBearer } = await import('../../neofs/compat/frostfs-bearer.ts');
  const token = tryOrUndefined(() => decodeBearer(fromBase64Url(text.slice(0, MAX_TOKEN_CHARACTERS).trim())));
  // A token that was cut between two fields still decodes.
  if (!token?.body || !token.signature)
    throw new InputError(
      'The token in this link is damaged. The link was probably cut short: ask for it again.',
    );
  const named = refText(token.body.eaclTable?.containerId);
  if (named && named !== containerId)
    throw new InputError('The token in this link is for another container.');
  return token;
}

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
    queryFn: () => readLinkToken(token ?? '', containerId),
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
