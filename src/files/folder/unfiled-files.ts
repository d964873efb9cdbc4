import { InfiniteQueryObserver, type QueryClient } from '@tanstack/query-core';
import type { ListedObject } from '../entries.ts';
import type { IndexHandle } from '../index/index-handle.ts';
import { listUnfiled, type Unfiled } from '../listing/unfiled.ts';
import type { FolderAddress } from './folder-pages.ts';
import { LatestAnswer } from './latest-answer.ts';

/** How many more objects are read each time that the person asks to look further. */
const ASKED_OBJECTS = 1_000_000;
/** With more than this, the index gives all of the folder's rows. */
const MERGED_OBJECTS = 1000;

export interface UnfiledState {
  /** The same array until its contents change. */
  pages?: readonly Record<'named' | 'nameless', readonly ListedObject[]>[];
  /** The search has stopped short, or waits to be asked. */
  hasMore: boolean;
  loading: boolean;
  incomplete: boolean;
  error?: unknown;
}

const scanQuery = (
  { client, containerId, scope, columns }: FolderAddress,
  bucket: boolean,
  enabled: boolean,
) => ({
  queryKey: [...scope, 'unfiled', columns],
  queryFn: ({ pageParam: cursor, signal }: { pageParam: string; signal: AbortSignal }) =>
    listUnfiled(
      client,
      { containerId, columns, cursor, bucket, limit: cursor ? ASKED_OBJECTS : undefined },
      { signal },
    ),
  initialPageParam: '',
  getNextPageParam: ({ cursor }: Unfiled) => cursor || undefined,
  enabled,
});

/**
 * The objects that have no `FilePath`, which lie in the top folder. Finding them takes a scan of the whole container.
 * Where the index makes that scan anyway, they come from there.
 */
export class UnfiledFiles {
  readonly #scan;
  readonly #indexed: LatestAnswer<{ pages: UnfiledState['pages']; hasMore: boolean }>;
  #source?: 'index' | 'scan';
  /** With search v1 each object costs a Head, so the person has to ask. */
  #mayScan: boolean;

  constructor(
    cache: QueryClient,
    private readonly address: FolderAddress,
    private readonly bucket: boolean,
    private readonly index: IndexHandle,
    private readonly onChange: () => void,
  ) {
    this.#mayScan = address.client.capabilities.searchV2;
    this.#indexed = new LatestAnswer(onChange);
    this.#scan = new InfiniteQueryObserver(cache, scanQuery(address, bucket, false));
  }

  watch(): () => void {
    return this.#scan.subscribe(this.onChange);
  }

  takeFrom(source: 'index' | 'scan'): void {
    this.#source = source;
    const enabled = source === 'scan' && this.#mayScan;
    if (enabled !== this.#scan.options.enabled)
      this.#scan.setOptions(scanQuery(this.address, this.bucket, enabled));
    const { readAt, revision } = this.index.status.get();
    if (source === 'index' && readAt !== undefined)
      this.#indexed.ask(String(revision), async () => {
        const { hasMore, ...page } = await this.index.call('unfiled', MERGED_OBJECTS);
        return { hasMore, pages: [page] };
      });
  }

  lookFurther(): void {
    if (this.#mayScan) void this.#scan.fetchNextPage({ cancelRefetch: false });
    this.#mayScan = true;
    this.onChange();
  }

  state(): UnfiledState {
    const { data, hasNextPage, isFetching, error } = this.#scan.getCurrentResult();
    const { value } = this.#indexed;
    // Rows stay on the screen while the other source is being read.
    if (this.#source === 'index')
      return {
        pages: value?.pages ?? data?.pages,
        hasMore: value?.hasMore ?? false,
        loading: !value && !this.#indexed.error,
        incomplete: this.index.status.get().incomplete,
        error: this.#indexed.error,
      };
    return {
      pages: data?.pages ?? value?.pages,
      hasMore: this.#source !== undefined && (hasNextPage || !this.#mayScan),
      loading: isFetching || (this.#mayScan && !data && !error),
      incomplete: data?.pages.some(({ incomplete }) => incomplete) ?? false,
      error,
    };
  }
}
