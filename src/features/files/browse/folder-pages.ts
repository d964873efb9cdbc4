import type { InfiniteData, UseInfiniteQueryOptions } from '@tanstack/react-query';
import { type FolderPage, listFolder } from '../../../files/listing/list.ts';
import { spellingsOf } from '../../../files/query/words.ts';
import type { OpenContainer } from '../../../shared/container/open-container.tsx';

/** The first page is short, so that it is drawn sooner. */
const FIRST_PAGE = 200;

type After = FolderPage['next'];

/** The pages of one folder's paths. */
export const folderPagesQuery = (
  { client, containerId, scope }: Pick<OpenContainer, 'client' | 'containerId' | 'scope'>,
  folder: string,
  filter: string,
  columns: readonly string[],
): UseInfiniteQueryOptions<FolderPage, Error, InfiniteData<FolderPage>, readonly unknown[], After> => ({
  queryKey: [...scope, 'folder', folder, filter, columns],
  queryFn: ({ pageParam: after, signal }) =>
    listFolder(
      client,
      {
        containerId,
        folder,
        columns,
        after,
        namedBy: 'FilePath',
        // A marker may also cover a version that has only a name.
        deleted: true,
        namePrefixes: spellingsOf(filter),
        count: after ? undefined : FIRST_PAGE,
      },
      { signal },
    ),
  initialPageParam: undefined,
  getNextPageParam: ({ next }) => next,
});
