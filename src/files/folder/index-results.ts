import type { Hit, IndexQuery } from '../index/find.ts';
import type { IndexHandle } from '../index/index-handle.ts';
import type { IndexStatus, ReadRequest } from '../index/status.ts';
import { parentOf } from '../paths.ts';
import { LatestAnswer } from './latest-answer.ts';
import { ListModel, type ListState } from './list-model.ts';
import { fileRow, folderRow, objectRow, type Row, sortRows, uniqueRows } from './row.ts';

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

interface Matches {
  revision: string;
  /** How many were asked of each index. */
  count: number;
  /** Of each index. */
  totals: number[];
  found: Row[];
  /** Those that are sure to be the first. */
  rows: Row[];
}

export interface IndexResultsState extends ListState {
  statuses: readonly IndexStatus[];
}

/** What some indexes find for a query, in order. It follows them while they are read, and as files change. */
export class IndexResults extends ListModel<IndexResultsState> {
  readonly #matches = new LatestAnswer<Matches>(this.changed);
  #count = FIRST_PAGE;

  /** With a `need`, the indexes are read as far as it says. */
  constructor(
    readonly indexes: readonly IndexHandle[],
    readonly query: IndexQuery,
    private readonly need?: ReadRequest,
  ) {
    super();
  }

  readonly refresh = (): void => {
    for (const index of this.indexes) index.refresh();
    this.#matches.forget();
    this.changed();
  };

  loadMore(): void {
    if (this.#matches.value?.count !== this.#count) return;
    this.#count += PAGE;
    this.changed();
  }

  /** Every match, page by page. */
  async *all(): AsyncGenerator<{ rows: Row[]; incomplete: boolean }> {
    for (const index of this.indexes) {
      const { state, limited, incomplete, revision } = index.status.get();
      yield { rows: [], incomplete: incomplete || limited || state !== 'read' };
      for (let from = 0, more = revision > 0; more; from += PAGE) {
        const { rows, total } = await this.#page(index, from, PAGE);
        yield { rows, incomplete: false };
        more = from + PAGE < total;
      }
    }
  }

  protected watch(): (() => void)[] {
    const ends = this.indexes.map((index) => index.watch(this.changed));
    if (this.need) for (const index of this.indexes) index.want(this.need);
    return ends;
  }

  protected override startCalls(): void {
    const revision = this.#revision;
    const answerable = this.indexes.filter(({ status }) => status.get().revision > 0);
    if (answerable.length > 0)
      this.#matches.ask(`${revision} ${this.#count}`, () => this.#find(answerable, revision, this.#count));
  }

  protected state(): IndexResultsState {
    const { value, error, isAsking } = this.#matches;
    const statuses = this.indexes.map(({ status }) => status.get());
    const isOutdated = value ? value.revision !== this.#revision : statuses.some(({ revision }) => revision);
    return {
      statuses,
      rows: value?.rows ?? NO_ROWS,
      ordered: true,
      total: value?.totals.reduce((sum, total) => sum + total, 0),
      hasMore: value?.totals.some((total) => total > value.count) ?? false,
      loading: isAsking,
      searching: isOutdated || statuses.some(({ state }) => state === 'reading'),
      incomplete: statuses.some(({ incomplete }) => incomplete),
      error,
    };
  }

  get #revision(): string {
    return this.indexes.map(({ status }) => status.get().revision).join();
  }

  async #page(index: IndexHandle, from: number, count: number): Promise<{ rows: Row[]; total: number }> {
    const { hits, total } = await index.call('find', this.query, from, count);
    return { total, rows: hits.map((hit) => rowOf(index.containerId, hit)) };
  }

  /** Goes on from the last answer, if no index has changed since. */
  async #find(indexes: readonly IndexHandle[], revision: string, count: number): Promise<Matches> {
    const last = this.#matches.value;
    let {
      count: from,
      totals,
      found,
    } = last?.revision === revision ? last : { count: 0, totals: [] as number[], found: NO_ROWS };
    for (; from < count; from += PAGE) {
      const pages = await Promise.all(
        indexes.map((index) => this.#page(index, from, Math.min(PAGE, count - from))),
      );
      totals = pages.map(({ total }) => total);
      found = found.concat(...pages.map(({ rows }) => rows));
    }
    let rows = uniqueRows(found);
    // Of several containers' rows, only as many as each gave are sure to be the first.
    if (this.indexes.length > 1)
      rows = sortRows(rows, this.query.sort).slice(0, Math.max(...totals) > count ? count : undefined);
    return { revision, count, totals, found, rows };
  }
}
