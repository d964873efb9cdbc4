import { useInfiniteQuery } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import type { Hit, IndexQuery } from '../../../files/index/find.ts';
import { parentOf } from '../../../files/paths.ts';
import { type Listing, sortRows } from '../list/listing.ts';
import { fileRow, folderRow, objectRow, type Row } from '../row.ts';
import type { PageIndex } from './page-index.ts';
import type { Indexes } from './use-index.ts';

const FIRST_PAGE = 150;
const PAGE = 1000;
const NO_ROWS: Row[] = [];

function rowOf(containerId: string, hit: Hit): Row {
  const { rank } = hit;
  if (hit.kind === 'nameless') return { ...objectRow(containerId, hit.object), rank };
  if (hit.kind === 'folder') return { ...folderRow(containerId, hit.path), totals: hit.totals, rank };
  const { path, live } = hit.file;
  const home = !live[0].values.has('FilePath') ? '' : path.endsWith('/') ? path : parentOf(path);
  return { ...fileRow(containerId, home, hit.file, hit.hasNamesake), rank };
}

/** Every match, page by page. */
export async function* foundSteps(
  indexes: readonly PageIndex[],
  query: IndexQuery,
): AsyncGenerator<{ rows: Row[]; incomplete: boolean }> {
  for (const index of indexes) {
    const { state, limited, incomplete, revision } = index.status.get();
    yield { rows: [], incomplete: incomplete || limited || state !== 'read' };
    for (let from = 0, more = revision > 0; more; from += PAGE) {
      const { hits, total } = await index.call('find', query, from, PAGE);
      yield { rows: hits.map((hit) => rowOf(index.containerId, hit)), incomplete: false };
      more = from + PAGE < total;
    }
  }
}

/** What the indexes find for a query, in order. It follows them while they are read, and as files change. */
export function useFound({ all, statuses, revision }: Indexes, query: IndexQuery, enabled = true): Listing {
  const answerable = all.filter((_, at) => statuses[at]?.revision);
  const { data, error, isFetching, hasNextPage, fetchNextPage, refetch } = useInfiniteQuery({
    queryKey: ['found', all.map(({ id }) => id), query],
    async queryFn({ pageParam: from }) {
      const count = from === 0 ? FIRST_PAGE : PAGE;
      const answers = await Promise.all(
        answerable.map(async (index) => ({ index, ...(await index.call('find', query, from, count)) })),
      );
      return {
        revision,
        end: from + count,
        totals: answers.map(({ total }) => total),
        rows: answers.flatMap(({ index, hits }) => hits.map((hit) => rowOf(index.containerId, hit))),
      };
    },
    initialPageParam: 0,
    getNextPageParam: ({ end, totals }) => (totals.some((total) => total > end) ? end : undefined),
    enabled: enabled && answerable.length > 0,
    staleTime: Infinity,
    gcTime: 0,
  });
  const outdated = enabled && data !== undefined && data.pages[0]?.revision !== revision;
  useEffect(() => {
    if (outdated && !isFetching && !error) void refetch();
  });

  const { sort } = query;
  const rows = useMemo(() => {
    if (!data) return NO_ROWS;
    // A change between two pages can bring a row twice.
    const found = [...new Map(data.pages.flatMap((page) => page.rows).map((row) => [row.key, row])).values()];
    // Of several containers' rows, only as many as each gave are sure to be the first.
    return all.length > 1
      ? sortRows(found, sort).slice(0, hasNextPage ? data.pages.at(-1)?.end : undefined)
      : found;
  }, [data, all, sort, hasNextPage]);
  return {
    rows,
    ordered: true,
    total: data?.pages[0]?.totals.reduce((sum, total) => sum + total, 0),
    hasMore: hasNextPage,
    loading: isFetching,
    searching: outdated || statuses.some(({ state }) => state === 'reading'),
    incomplete: statuses.some(({ incomplete }) => incomplete),
    error,
    loadMore: () => void fetchNextPage({ cancelRefetch: false }),
    refresh() {
      for (const index of all) index.refresh();
      if (error) void refetch();
    },
  };
}
