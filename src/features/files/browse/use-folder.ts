import { useInfiniteQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { type Entry, mergeEntries } from '../../../files/entries.ts';
import { type FolderPage, listFolder } from '../../../files/listing/list.ts';
import { listUnfiled } from '../../../files/listing/unfiled.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import type { Listing } from '../list/listing.ts';
import { entryRow, objectRow } from '../row.ts';

/** The first page is short, so that it is drawn sooner. */
const FIRST_PAGE = 200;

/** A node compares bytes, so it is asked for the ways in which a name is usually written too. */
export function spellings(typed: string): string[] {
  const lower = typed.toLowerCase();
  const cased = [typed, lower, typed.toUpperCase(), lower.replace(/^./u, (first) => first.toUpperCase())];
  return [...new Set([typed, ...cased.flatMap((each) => [each.normalize('NFC'), each.normalize('NFD')])])];
}

function useEntries(
  folder: string,
  filter: string,
  columns: readonly string[],
  namedBy: 'FilePath' | 'FileName',
  enabled: boolean,
) {
  const { client, containerId, scope } = useContainer();
  return useInfiniteQuery({
    queryKey: [...scope, 'folder', folder, filter, columns, namedBy],
    queryFn: ({ pageParam: after, signal }) =>
      listFolder(
        client,
        {
          containerId,
          folder,
          namedBy,
          columns,
          after,
          namePrefixes: spellings(filter),
          count: after ? undefined : FIRST_PAGE,
        },
        { signal },
      ),
    initialPageParam: undefined as FolderPage['next'],
    getNextPageParam: ({ next }) => next,
    enabled,
  });
}

/** One folder. The top one goes on, after its last path, with the objects that have only a name and those with none. */
export function useFolder(folder: string, filter: string, columns: readonly string[]): Listing {
  const { client, containerId, scope } = useContainer();
  const paths = useEntries(folder, filter, columns, 'FilePath', true);
  const withLoose = folder === '' && paths.isSuccess && !paths.hasNextPage;
  const withNameless = withLoose && !filter;
  const names = useEntries(folder, filter, columns, 'FileName', withLoose);
  const nameless = useInfiniteQuery({
    queryKey: [...scope, 'nameless', columns],
    queryFn: ({ pageParam: cursor, signal }) =>
      listUnfiled(client, { containerId, columns, cursor, bucket: false }, { signal }),
    initialPageParam: '',
    getNextPageParam: ({ cursor }) => cursor || undefined,
    enabled: withNameless,
  });

  const [namePages, namelessPages] = [
    withLoose ? names.data : undefined,
    withNameless ? nameless.data : undefined,
  ];
  const rows = useMemo(() => {
    const entries = new Map<string, Entry>();
    for (const entry of [paths.data, namePages].flatMap(
      (data) => data?.pages.flatMap((page) => page.entries) ?? [],
    )) {
      // The empty object that makes a folder exist is the folder itself.
      if (folder && entry.path === folder && entry.kind === 'file' && entry.versions[0]?.size === 0n)
        continue;
      const twin = entries.get(entry.kind + entry.path);
      entries.set(entry.kind + entry.path, twin ? mergeEntries(twin, entry) : entry);
    }
    return [
      ...[...entries.values()].map((entry) => entryRow(containerId, folder, entry)),
      ...(namelessPages?.pages.flatMap(({ nameless: objects }) =>
        objects.map((object) => objectRow(containerId, object)),
      ) ?? []),
    ];
  }, [paths.data, namePages, namelessPages, containerId, folder]);

  const queries = [paths, ...(withLoose ? [names] : []), ...(withNameless ? [nameless] : [])];
  const unfinished = queries.find(({ hasNextPage }) => hasNextPage);
  return {
    rows,
    small: !unfinished && queries.every(({ data }) => !data || data.pages.length === 1),
    hasMore: unfinished !== undefined,
    loading: queries.some(({ isFetching }) => isFetching),
    incomplete: queries.some(({ data }) => data?.pages.some((page) => page.incomplete)),
    error: queries.find(({ error }) => error)?.error,
    loadMore: () => void unfinished?.fetchNextPage({ cancelRefetch: false }),
    refresh: () => queries.forEach((query) => void query.refetch()),
  };
}
