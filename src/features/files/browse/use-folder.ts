import { useInfiniteQuery } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { type Entry, fileEntry, mergeEntries } from '../../../files/entries.ts';
import { fileRulesOf } from '../../../files/history.ts';
import { listUnfiled } from '../../../files/listing/unfiled.ts';
import { spellingsOf } from '../../../files/query/words.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import type { Listing } from '../list/listing.ts';
import { entryRows, objectRow } from '../row.ts';
import { folderPagesQuery } from './folder-pages.ts';
import { useFetchAhead } from './use-fetch-ahead.ts';

/** How many more objects are read each time that the person asks to look for files with no path. */
const MAX_ASKED_OBJECTS = 1_000_000;

export type FolderListing = Listing & { lookFurther?: () => void };

/**
 * One folder. The top one also has the objects with only a name, or none. Those take a pass over the whole container,
 * which starts once the first rows are there. `lookFurther` is set where that pass has stopped short, or not begun.
 */
export function useFolder(folder: string, filter: string, columns: readonly string[]): FolderListing {
  const container = useContainer();
  const { client, containerId, info, scope } = container;
  const rules = useMemo(() => fileRulesOf(info), [info]);
  const paths = useInfiniteQuery(folderPagesQuery(container, folder, filter, columns));
  useFetchAhead(folder, columns, paths.isSuccess);

  // With search v1 each object costs a Head.
  const [asked, setAsked] = useState(false);
  const atTop = folder === '' && paths.isSuccess;
  const looking = atTop && (asked || client.capabilities.searchV2);
  const unfiled = useInfiniteQuery({
    queryKey: [...scope, 'unfiled', columns],
    queryFn: ({ pageParam: cursor, signal }) =>
      listUnfiled(
        client,
        { containerId, columns, cursor, bucket: rules.bucket, limit: cursor ? MAX_ASKED_OBJECTS : undefined },
        { signal },
      ),
    initialPageParam: '',
    getNextPageParam: ({ cursor }) => cursor || undefined,
    enabled: looking,
  });

  const unfiledPages = looking ? unfiled.data?.pages : undefined;
  const rows = useMemo(() => {
    const prefixes = spellingsOf(filter);
    const named = (unfiledPages ?? [])
      .flatMap((page) => page.named)
      .map((object) => fileEntry(object.values.get('FileName') ?? '', [object]))
      .filter(({ path }) => prefixes.some((prefix) => path.startsWith(prefix)));
    const entries = new Map<string, Entry>();
    for (const entry of [...(paths.data?.pages.flatMap((page) => page.entries) ?? []), ...named]) {
      const twin = entries.get(entry.kind + entry.path);
      entries.set(entry.kind + entry.path, twin ? mergeEntries(twin, entry) : entry);
    }
    const nameless = filter ? [] : (unfiledPages ?? []).flatMap((page) => page.nameless);
    return [
      ...[...entries.values()].flatMap((entry) => entryRows(containerId, folder, entry, rules)),
      ...nameless.map((object) => objectRow(containerId, object)),
    ];
  }, [paths.data, unfiledPages, containerId, folder, filter, rules]);

  const queries = looking ? [paths, unfiled] : [paths];
  const lookFurther = looking
    ? () => void unfiled.fetchNextPage({ cancelRefetch: false })
    : () => setAsked(true);
  return {
    rows,
    whole: !paths.hasNextPage,
    hasMore: paths.hasNextPage,
    loading: queries.some(({ isFetching }) => isFetching),
    incomplete: queries.some(({ data }) => data?.pages.some((page) => page.incomplete)),
    error: queries.find(({ error }) => error)?.error,
    loadMore: () => void paths.fetchNextPage({ cancelRefetch: false }),
    refresh: () => queries.forEach((query) => void query.refetch()),
    lookFurther: atTop && (!looking || unfiled.hasNextPage) ? lookFurther : undefined,
  };
}
