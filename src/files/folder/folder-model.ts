import { InfiniteQueryObserver, type QueryClient } from '@tanstack/query-core';
import { tryInput } from '../../lib/input.ts';
import { memoizeLast } from '../../lib/memoize.ts';
import type { FileRules } from '../history.ts';
import type { IndexQuery } from '../index/find.ts';
import type { IndexHandle } from '../index/index-handle.ts';
import type { FolderTotals } from '../index/space.ts';
import type { IndexStatus } from '../index/status.ts';
import type { Sort } from '../order.ts';
import { parentOf } from '../paths.ts';
import { parseSearch } from '../query/filters.ts';
import { chooseSources, type Sources } from './choose-sources.ts';
import { type FolderAddress, folderPages, pagesAhead } from './folder-pages.ts';
import { matchingRows, rowsOfPages } from './folder-rows.ts';
import { IndexResults } from './index-results.ts';
import { LatestAnswer } from './latest-answer.ts';
import { ListModel, type ListState } from './list-model.ts';
import { UnfiledFiles } from './unfiled-files.ts';

/** A folder that ends within this many entries and pages needs no index to be put in order. */
const SHORT_ENTRIES = 1000;
const SHORT_PAGES = 4;
/** A pointer or a cursor that only passes over a row fetches nothing. */
const REST_MS = 50;

export interface FolderOptions extends FolderAddress {
  /** Keeps the node's pages between visits. Invalidating `scope` there lists the folder again. */
  cache: QueryClient;
  index: IndexHandle;
  rules: FileRules;
}

export interface FolderState extends ListState {
  /** There may be more files with no path, which `lookFurther` finds. */
  lacksUnfiled: boolean;
  /** Set where the person should see how far the index has been read. */
  indexStatus?: IndexStatus;
}

const observePages = (options: FolderOptions, prefix?: string) =>
  new InfiniteQueryObserver(options.cache, folderPages(options, prefix));
type Pages = ReturnType<typeof observePages>;

/** One folder's rows, from a node's pages and the container's index. `chooseSources` says which gives what. */
export class FolderModel extends ListModel<FolderState> {
  readonly index: IndexHandle;
  readonly #pages: Pages;
  readonly #unfiled?: UnfiledFiles;
  readonly #totals = new LatestAnswer<ReadonlyMap<string, FolderTotals>>(this.changed);
  readonly #rowsOfPages = memoizeLast(rowsOfPages);
  readonly #matchingRows = memoizeLast(matchingRows);
  #query: IndexQuery;
  #filter = '';
  #showsIndex = false;
  /** The filter's rows where they do not come from `#pages`. */
  #prefixed?: Pages;
  #found?: IndexResults;
  #unwatchFiltered?: () => void;
  #restTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly options: FolderOptions) {
    super();
    const { cache, folder, index, rules } = options;
    this.index = index;
    this.#pages = observePages(options);
    this.#query = { folder };
    if (!folder) this.#unfiled = new UnfiledFiles(cache, options, rules.bucket, index, this.changed);
  }

  /** The filter and the order cover all of the folder, not only the rows that are loaded. */
  show(filter: string, sort: Sort | undefined): void {
    const search = tryInput(() => parseSearch(filter)).value ?? { words: filter.split(/\s+/) };
    this.#filter = filter;
    this.#query = { ...search, folder: this.options.folder, typed: filter.trim(), sort };
    this.update();
  }

  readonly refresh = (): void => {
    void this.options.cache.invalidateQueries({ queryKey: this.options.scope });
    if (this.#found) this.#found.refresh();
    else if (this.#sources().readIndexUpTo || this.#showsIndex) this.index.refresh();
  };

  readonly addUpSizes = (): void => {
    this.#showsIndex = true;
    if (this.index.status.get().state !== 'read') this.index.read();
    this.changed();
  };

  readonly lookFurther = (): void => this.#unfiled?.lookFurther();

  /** The pointer or the cursor has come to this folder, or to none. */
  restOn(folder: string | undefined): void {
    clearTimeout(this.#restTimer);
    if (folder !== undefined) this.#restTimer = setTimeout(() => this.#fetchAhead(folder), REST_MS);
  }

  loadMore(): void {
    const found = this.#shownResults(this.#sources());
    if (found) found.loadMore();
    else void (this.#prefixed ?? this.#pages).fetchNextPage({ cancelRefetch: false });
  }

  protected watch(): (() => void)[] {
    return [
      this.#pages.subscribe(this.changed),
      this.index.watch(this.changed),
      ...(this.#unfiled ? [this.#unfiled.watch()] : []),
      () => this.#watchFiltered(undefined, this.#query),
      () => this.restOn(undefined),
    ];
  }

  protected override startCalls(): void {
    const { client, folder } = this.options;
    const pages = this.#pages.getCurrentResult();
    const isLong = this.#isLong();
    if (isLong === undefined && pages.hasNextPage) void this.#pages.fetchNextPage({ cancelRefetch: false });
    if (folder && pages.isSuccess) this.#fetchParent();
    // The top folder's rows rest on the index, so it is checked for its age whenever the node's are fetched.
    this.#wantIndex(folder ? 0 : pages.dataUpdatedAt, this.#sources().readIndexUpTo, this.#query);

    const { rows, unfiled, isIndexed } = this.#sources();
    if (unfiled) this.#unfiled?.takeFrom(unfiled);
    // Until the index is read, a long folder on search v1 is filtered as the node can: by the start of the name.
    const byPrefix = isLong && this.#filter && !client.capabilities.searchV2;
    this.#watchFiltered(rows !== 'node' ? 'index' : byPrefix ? 'prefix' : undefined, this.#query);
    if (isIndexed && rows === 'node' && this.#hasSubfolders())
      this.#totals.ask(String(this.index.status.get().revision), () => this.index.call('totals', folder));
  }

  protected state(): FolderState {
    const sources = this.#sources();
    const status = this.index.status.get();
    const indexStatus = sources.needsIndex || this.#showsIndex ? status : undefined;
    const found = this.#shownResults(sources)?.get();
    if (found)
      return {
        ...found,
        loading: found.loading || sources.rows === 'preview',
        lacksUnfiled: false,
        indexStatus,
      };

    const { data, error, hasNextPage, isFetching, isPending } = (
      this.#prefixed ?? this.#pages
    ).getCurrentResult();
    const unfiled = this.#unfiled?.state();
    const rows = this.#rowsOfPages(this.options, data?.pages, unfiled?.pages);
    // The index will bring the matches, so the node's pages need not be searched for them one by one.
    const awaitsIndex =
      Boolean(this.#filter) && sources.needsIndex && this.options.client.capabilities.searchV2;
    return {
      rows: this.#matchingRows(rows, this.#query, this.#totals.value),
      whole: !hasNextPage,
      hasMore: hasNextPage && !awaitsIndex,
      loading: isFetching || isPending || (!error && !hasNextPage && Boolean(unfiled?.loading)),
      searching: awaitsIndex && (status.state === 'unread' || status.state === 'large'),
      incomplete: Boolean(data?.pages.some(({ incomplete }) => incomplete) || unfiled?.incomplete),
      error: error ?? unfiled?.error,
      lacksUnfiled: !sources.isIndexed && Boolean(unfiled?.hasMore),
      indexStatus,
    };
  }

  #isLong(): boolean | undefined {
    const { data, error, hasNextPage } = this.#pages.getCurrentResult();
    if (!data) return undefined;
    const entries = data.pages.reduce((sum, page) => sum + page.entries.length, 0);
    const readsOn = hasNextPage && !error && entries < SHORT_ENTRIES && data.pages.length < SHORT_PAGES;
    return readsOn ? undefined : hasNextPage;
  }

  #hasSubfolders(): boolean {
    const { data } = this.#pages.getCurrentResult();
    return data?.pages.some(({ entries }) => entries.some(({ kind }) => kind === 'folder')) ?? false;
  }

  #sources(): Sources {
    const { client, folder } = this.options;
    const { data, error } = this.#pages.getCurrentResult();
    return chooseSources({
      isLong: this.#isLong(),
      isTop: !folder,
      hasSubfolders: this.#hasSubfolders(),
      lacksUnfiled: this.#unfiled?.state().hasMore ?? false,
      isNarrowedOrSorted: Boolean(this.#filter || this.#query.sort),
      hasCondition: Boolean(this.#query.filters?.length),
      isSlow: !error && (data !== undefined || client.connection.limiter.isHighLatency),
      index: this.index.status.get(),
    });
  }

  /** The node's rows stay until the index has answered, unless they are not what the person asked for. */
  #shownResults({ rows }: Sources): IndexResults | undefined {
    const total = this.#found?.get().total;
    const isShown = rows === 'index' ? total !== undefined || this.#filter || this.#query.sort : total;
    return rows !== 'node' && isShown ? this.#found : undefined;
  }

  #fetchAhead(folder: string): void {
    const { client, cache } = this.options;
    const isListed = this.#pages.getCurrentResult().isSuccess;
    if (isListed && client.connection.limiter.isHighLatency && client.capabilities.searchV2)
      cache.infiniteQuery(pagesAhead({ ...this.options, folder })).catch(() => {});
  }

  // `startCalls` runs on every change. Each of these acts only when its arguments differ from the last time.

  readonly #fetchParent = memoizeLast(() => this.#fetchAhead(parentOf(this.options.folder)));

  readonly #wantIndex = memoizeLast(
    (_fetchedAt: number, upTo: number | undefined, { filters = [] }: IndexQuery) => {
      if (upTo) this.index.want({ upTo, keys: [...this.options.columns, ...filters.map(({ key }) => key)] });
    },
  );

  readonly #watchFiltered = memoizeLast((source: 'index' | 'prefix' | undefined, query: IndexQuery) => {
    this.#unwatchFiltered?.();
    this.#found = source === 'index' ? new IndexResults([this.index], query) : undefined;
    this.#prefixed = source === 'prefix' ? observePages(this.options, this.#filter) : undefined;
    this.#unwatchFiltered = (this.#found ?? this.#prefixed)?.subscribe(this.changed);
  });
}
