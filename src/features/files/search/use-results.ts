import { useInfiniteQuery } from '@tanstack/react-query';
import { useEffect, useEffectEvent, useMemo } from 'react';
import { MARKER_KEY } from '../../../files/entries.ts';
import { isMarker } from '../../../files/history.ts';
import { queryPage } from '../../../files/listing/query-page.ts';
import { listTrash, trashedIds } from '../../../files/listing/trash.ts';
import { parentOf } from '../../../files/paths.ts';
import { fold, wordMatcher } from '../../../files/query/words.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { isAbort } from '../../../neofs/errors.ts';
import { watchProgress } from '../../../neofs/search/search.ts';
import type { Filter } from '../../../neofs/search/terms.ts';
import { useClientFor, useContainer } from '../../../shared/container/open-container.tsx';
import { onWrites } from '../../../shared/container/writes.ts';
import type { Listing } from '../list/listing.ts';
import { KIND_KEYS, objectRow, type Row } from '../row.ts';

export interface Search {
  containerIds: readonly string[];
  filters: readonly Filter[];
  /** Each must be some part of the name or path. */
  words?: readonly string[];
  columns: readonly string[];
  everyKind?: boolean;
}

interface Position {
  index: number;
  cursor: string;
  checkProgress: ReturnType<typeof watchProgress>;
  /** The versions in this container's trash, read with its first page. */
  trashed?: ReadonlySet<string>;
}

export interface Step {
  rows: Row[];
  examined: number;
  incomplete: boolean;
  /** A container, among several, that could not be searched. */
  failure?: { containerId: string; error: unknown };
  next?: Position;
}

const startOf = (index: number): Position => ({ index, cursor: '', checkProgress: watchProgress() });

/** The next results, going through the containers one after another. */
async function searchStep(
  clientFor: (containerId: string) => NeoFSClient,
  { containerIds, filters, words = [], columns, everyKind }: Search,
  position: Position = startOf(0),
  signal?: AbortSignal,
): Promise<Step> {
  const { index, cursor, checkProgress } = position;
  const containerId = containerIds[index] ?? '';
  const following = index + 1 < containerIds.length ? startOf(index + 1) : undefined;
  const special = everyKind || filters.some(({ key }) => /^(\$Object:|__)/.test(key));
  try {
    const request = {
      containerId,
      filters,
      everyKind,
      cursor,
      columns: [...columns, ...(special ? KIND_KEYS : [])],
    };
    const client = clientFor(containerId);
    const [{ objects, ...page }, trashed] = await Promise.all([
      queryPage(client, request, { signal }),
      everyKind
        ? undefined
        : (position.trashed ?? listTrash(client, containerId, { signal }).then(trashedIds)),
    ]);
    if (objects.length > 0) checkProgress({ rows: objects });
    const showsMarkers = everyKind || filters.some(({ key }) => key === MARKER_KEY);
    const matches = wordMatcher(words);
    const rows = objects
      .filter((object) => !trashed?.has(object.objectId) && (showsMarkers || !isMarker(object)))
      .map((object) => objectRow(containerId, object))
      .filter(({ name, path = '' }) => matches(fold(name), fold(parentOf(path))) !== undefined);
    return { ...page, rows, next: page.cursor ? { ...position, trashed, cursor: page.cursor } : following };
  } catch (error) {
    if (containerIds.length === 1 || isAbort(error)) throw error;
    return { rows: [], examined: 0, incomplete: false, failure: { containerId, error }, next: following };
  }
}

export async function* searchSteps(
  clientFor: (containerId: string) => NeoFSClient,
  search: Search,
  signal: AbortSignal,
): AsyncGenerator<Step> {
  let step: Step | undefined;
  do yield (step = await searchStep(clientFor, search, step?.next, signal));
  while (step.next);
}

export function useResults(search: Search): Listing & { steps: readonly Step[] } {
  const { containerId, scope } = useContainer();
  const clientFor = useClientFor();
  const query = useInfiniteQuery({
    queryKey: [...scope, 'results', search],
    queryFn: ({ pageParam, signal }) => searchStep(clientFor, search, pageParam, signal),
    initialPageParam: undefined as Position | undefined,
    getNextPageParam: ({ next }) => next,
  });
  // The results are kept under the open container, so a change in another does not refresh them by itself.
  const isElsewhere = useEffectEvent((id: string) => id !== containerId && search.containerIds.includes(id));
  const { refetch } = query;
  useEffect(
    () => onWrites((writes) => writes.some((write) => isElsewhere(write.containerId)) && void refetch()),
    [refetch],
  );
  const steps = query.data?.pages;
  const rows = useMemo(
    () => [...new Map(steps?.flatMap((step) => step.rows).map((row) => [row.key, row])).values()],
    [steps],
  );
  return {
    rows,
    steps: steps ?? [],
    whole: !query.hasNextPage && (steps?.length ?? 0) <= search.containerIds.length,
    hasMore: query.hasNextPage,
    loading: query.isFetching,
    incomplete: steps?.some(({ incomplete }) => incomplete) ?? false,
    error: query.error,
    loadMore: () => void query.fetchNextPage({ cancelRefetch: false }),
    refresh: () => void query.refetch(),
  };
}
