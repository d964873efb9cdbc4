import type { InfiniteData, InfiniteQueryObserverOptions, QueryKey } from '@tanstack/query-core';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { ContainerSearch, presumePlain } from '../../neofs/search/container-search.ts';
import { folderPage, type FolderPage, type FolderRequest, listFolder } from '../listing/list.ts';
import { spellingsOf } from '../query/words.ts';
import { notePlain, wasPlain } from './plain-folders.ts';

/** The first page is short, so that it is drawn sooner. */
const FIRST_PAGE = 200;

export interface FolderAddress {
  client: NeoFSClient;
  containerId: string;
  /** The start of every query key about this container's contents. */
  scope: QueryKey;
  folder: string;
  /** More attributes to list. */
  columns: readonly string[];
}

type PagesQuery = InfiniteQueryObserverOptions<
  FolderPage,
  Error,
  InfiniteData<FolderPage>,
  QueryKey,
  FolderPage['next']
>;

/** The node's pages of one folder's paths. With a `prefix`, only the names that start so. */
export const folderPages = (
  { client, containerId, scope, folder, columns }: FolderAddress,
  prefix = '',
): PagesQuery & { queryFn: Extract<PagesQuery['queryFn'], object> } => ({
  queryKey: [...scope, 'folder', folder, prefix, columns],
  async queryFn({ client: cache, pageParam: after, queryKey, signal }) {
    const request: FolderRequest = {
      containerId,
      folder,
      columns,
      after,
      namedBy: 'FilePath',
      // A marker may also cover a version that has only a name.
      deleted: true,
      namePrefixes: spellingsOf(prefix),
      count: after ? undefined : FIRST_PAGE,
    };
    if (!cache.getQueryData(queryKey)) {
      if (wasPlain(containerId, folder)) presumePlain(client, containerId);
      // Among thousands of tombstones, the first rows are shown while they are still being checked.
      const search = new ContainerSearch(client, containerId, { signal, bestEffort: true });
      const page = await folderPage(search, request);
      if (!prefix)
        search.wasPlain().then(
          (isPlain) => notePlain(containerId, folder, isPlain),
          () => {},
        );
      if (!search.provisional) return page;
      cache.setQueryData(queryKey, { pages: [page], pageParams: [undefined] }, { updatedAt: 0 });
    }
    return listFolder(client, request, { signal });
  },
  initialPageParam: undefined,
  getNextPageParam: ({ next }) => next,
});

/** The same pages, for a folder that is not open yet. A wallet is asked to sign only if it was opened meanwhile. */
export function pagesAhead(address: FolderAddress): ReturnType<typeof folderPages> {
  const quiet = folderPages({ ...address, client: address.client.unprompting() });
  return {
    ...quiet,
    async queryFn(context) {
      try {
        return await quiet.queryFn(context);
      } catch (error) {
        if (!context.client.getQueryCache().find(quiet)?.isActive()) throw error;
        return folderPages(address).queryFn(context);
      }
    },
  };
}
