import type { InfiniteData, UseInfiniteQueryOptions } from '@tanstack/react-query';
import { folderPage, type FolderPage, type FolderRequest, listFolder } from '../../../files/listing/list.ts';
import { spellingsOf } from '../../../files/query/words.ts';
import { ContainerSearch, presumePlain } from '../../../neofs/search/container-search.ts';
import type { OpenContainer } from '../../../shared/container/open-container.tsx';
import { queryClient } from '../../../shared/shell/query-client.ts';
import { notePlain, wasPlain } from '../plain-folders.ts';

/** The first page is short, so that it is drawn sooner. */
const FIRST_PAGE = 200;

type After = FolderPage['next'];
type Place = Pick<OpenContainer, 'client' | 'containerId' | 'scope'>;

/** The pages of one folder's paths. */
export const folderPagesQuery = (
  { client, containerId, scope }: Place,
  folder: string,
  filter: string,
  columns: readonly string[],
): UseInfiniteQueryOptions<FolderPage, Error, InfiniteData<FolderPage>, readonly unknown[], After> => ({
  queryKey: [...scope, 'folder', folder, filter, columns],
  async queryFn({ pageParam: after, queryKey, signal }) {
    const request: FolderRequest = {
      containerId,
      folder,
      columns,
      after,
      namedBy: 'FilePath',
      // A marker may also cover a version that has only a name.
      deleted: true,
      namePrefixes: spellingsOf(filter),
      count: after ? undefined : FIRST_PAGE,
    };
    if (!queryClient.getQueryData(queryKey)) {
      if (wasPlain(containerId, folder)) presumePlain(client, containerId);
      // Among thousands of tombstones, the first rows are shown while they are still being checked.
      const search = new ContainerSearch(client, containerId, { signal, bestEffort: true });
      const page = await folderPage(search, request);
      if (!filter)
        search.wasPlain().then(
          (isPlain) => notePlain(containerId, folder, isPlain),
          () => {},
        );
      if (!search.provisional) return page;
      queryClient.setQueryData(queryKey, { pages: [page], pageParams: [undefined] }, { updatedAt: 0 });
    }
    return listFolder(client, request, { signal });
  },
  initialPageParam: undefined,
  getNextPageParam: ({ next }) => next,
});

/** Lists a folder before any view asks for it, if that needs no wallet's signature. */
export function prefetchFolder(place: Place, folder: string, columns: readonly string[]): void {
  const query = folderPagesQuery({ ...place, client: place.client.unprompting() }, folder, '', columns);
  // If the folder was opened meanwhile, it is asked for again in the ordinary way, which may prompt a wallet.
  queryClient.fetchInfiniteQuery(query).catch(() => queryClient.resetQueries({ queryKey: query.queryKey }));
}
