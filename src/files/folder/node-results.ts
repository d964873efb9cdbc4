import { InfiniteQueryObserver, type QueryClient, type QueryKey } from '@tanstack/query-core';
import { memoizeLast } from '../../lib/memoize.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { isAbort } from '../../neofs/errors.ts';
import { watchProgress } from '../../neofs/search/search.ts';
import type { Filter } from '../../neofs/search/terms.ts';
import { MARKER_KEY } from '../entries.ts';
import { isMarker } from '../history.ts';
import { queryPage } from '../listing/query-page.ts';
import { listTrash, trashedIds } from '../listing/trash.ts';
import { parentOf } from '../paths.ts';
import { fold, wordMatcher } from '../query/words.ts';
import { ListModel, type ListState } from './list-model.ts';
import { KIND_KEYS, objectRow, type Row, uniqueRows } from './row.ts';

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

type ClientFor = (containerId: string) => NeoFSClient;

const startOf = (index: number): Position => ({ index, cursor: '', checkProgress: watchProgress() });

/** The next results, going through the containers one after another. */
async function searchStep(
  clientFor: ClientFor,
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

const observeSteps = (cache: QueryClient, scope: QueryKey, clientFor: ClientFor, search: Search) =>
  new InfiniteQueryObserver(cache, {
    queryKey: [...scope, 'results', search],
    queryFn: ({ pageParam, signal }) => searchStep(clientFor, search, pageParam, signal),
    initialPageParam: undefined as Position | undefined,
    getNextPageParam: ({ next }: Step) => next,
  });

export interface NodeResultsState extends ListState {
  steps: readonly Step[];
}

/** The objects that nodes find by their attributes. */
export class NodeResults extends ListModel<NodeResultsState> {
  readonly #steps: ReturnType<typeof observeSteps>;
  readonly #rowsOf = memoizeLast((steps: readonly Step[] | undefined) =>
    uniqueRows(steps?.flatMap((step) => step.rows) ?? []),
  );

  constructor(
    cache: QueryClient,
    scope: QueryKey,
    private readonly clientFor: ClientFor,
    readonly search: Search,
  ) {
    super();
    this.#steps = observeSteps(cache, scope, clientFor, search);
  }

  readonly refresh = (): void => void this.#steps.refetch();

  loadMore(): void {
    void this.#steps.fetchNextPage({ cancelRefetch: false });
  }

  /** Every match, page by page. */
  async *all(signal: AbortSignal): AsyncGenerator<Step> {
    let step: Step | undefined;
    do yield (step = await searchStep(this.clientFor, this.search, step?.next, signal));
    while (step.next);
  }

  protected watch(): (() => void)[] {
    return [this.#steps.subscribe(this.changed)];
  }

  protected state(): NodeResultsState {
    const { data, error, hasNextPage, isFetching, isPending } = this.#steps.getCurrentResult();
    const steps = data?.pages ?? [];
    return {
      steps,
      rows: this.#rowsOf(data?.pages),
      whole: !hasNextPage && steps.length <= this.search.containerIds.length,
      hasMore: hasNextPage,
      loading: isFetching || isPending,
      incomplete: steps.some(({ incomplete }) => incomplete),
      error,
    };
  }
}
