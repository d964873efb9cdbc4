import { compareUtf8 } from '../../lib/bytes.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import { hasStatus } from '../../neofs/errors.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import type { CheckedPage, ContainerSearch } from '../../neofs/search/container-search.ts';
import { cursorAfter, cursorPast, REFUSED_CURSOR } from '../../neofs/search/cursor.ts';
import { watchProgress } from '../../neofs/search/search.ts';
import { type Filter, MAX_PAGE_ROWS, ROOT_FILTER } from '../../neofs/search/terms.ts';
import {
  type Entry,
  fileEntry,
  type FileEntry,
  listedKeys,
  type ListedObject,
  listedObject,
  MARKER_KEY,
  mergeEntries,
  S3_METADATA_KEY,
} from '../entries.ts';
import { type FileRules, fileRulesOf, liveFilesOf } from '../history.ts';

/** Asked for next when a page went mostly on one subfolder, since its neighbour is likely as large. */
const SHORT_PAGE = 10;

/** What tells a file from a marker or a record. */
const SKIMMED_KEYS = [MARKER_KEY, S3_METADATA_KEY];
const PAST_LEADING_SLASH = cursorPast('FilePath', '/');

const WITHOUT_PATH: Filter = { key: 'FilePath', matchType: MatchType.NOT_PRESENT, value: '' };

/** Whether a path has a file outside the trash. The rules matter, and so are loaded, only where there is a marker. */
export const hasLiveFile = (entry: FileEntry, rules: FileRules | undefined): boolean =>
  rules ? liveFilesOf(entry, rules).length > 0 : entry.versions.length > 0;

export interface ScanSpec {
  /** `FileName` finds the objects that have no `FilePath`. */
  key: 'FilePath' | 'FileName';
  /** What comes before the tree path in the stored value. */
  lead: '/' | '';
  /** Of tree paths. */
  prefix: string;
  /** Only the path that equals `prefix`. */
  exact?: boolean;
  /** What lies below this folder's subfolders is skipped. Unset, every file is listed. */
  folder?: string;
  /** Starts after this entry. */
  after?: Pick<Entry, 'kind' | 'path'>;
  /** More attributes to return. */
  columns?: readonly string[];
  count: number;
}

/** Reads the entries of one spelling of a prefix in order, jumping over each subfolder once it has seen a file in it. */
export class Scan {
  /** Read, and not yet taken. */
  readonly ready: Entry[] = [];
  done = false;
  /** Set once a marker has been met. */
  rules?: FileRules;
  /** The objects of the last path read, of which the next page may bring more. */
  #open?: { path: string; objects: ListedObject[] };
  #passed: ScanSpec['after'];
  /** The node's own cursor, for when it refuses ours. */
  #cursor = '';
  #jump?: string;
  #mayJump = true;
  #count: number;
  /** The last page held nothing but subfolders. */
  #amongSubfolders = false;
  #pastSlash?: Promise<CheckedPage>;
  readonly #checkProgress = watchProgress();

  constructor(
    private readonly search: ContainerSearch,
    private readonly spec: ScanSpec,
  ) {
    const { key, lead, prefix, after, count } = spec;
    this.#passed = after;
    // A cursor that sorts before the prefix would end the search.
    if (after && lead + after.path && compareUtf8(after.path, prefix) >= 0)
      this.#jump = (after.kind === 'folder' ? cursorPast : cursorAfter)(key, lead + after.path);
    // With an empty prefix, the first rows are usually the other spelling's.
    this.#count = key === 'FilePath' && !lead && !prefix && !after ? SHORT_PAGE : count;
  }

  get needsPage(): boolean {
    return !this.done && this.ready.length === 0;
  }

  async fill(): Promise<void> {
    while (this.needsPage) {
      const page = await this.#nextPage();
      if (page.rows.some(({ values }) => values.has(MARKER_KEY)))
        this.rules ??= fileRulesOf(await recentContainer(this.search.client, this.search.containerId));
      this.#take(page);
    }
  }

  #search(cursor: string, count: number, keys?: readonly string[]): Promise<CheckedPage> {
    const { key, lead, prefix, exact, columns = [] } = this.spec;
    const match = {
      key,
      matchType: exact ? MatchType.STRING_EQUAL : MatchType.COMMON_PREFIX,
      value: lead + prefix,
    };
    const { capabilities } = this.search.client;
    // With SearchV2 this filter could run into the scan limit. With search v1 it saves a Head for each file.
    const withoutPath = key === 'FileName' && !capabilities.searchV2 ? [WITHOUT_PATH] : [];
    const filters = [match, ROOT_FILTER, ...withoutPath];
    const attributes = keys ?? ['FilePath', ...listedKeys(capabilities), ...columns];
    const page = this.search.page({ filters, attributes, cursor, count });
    // A page that was asked for ahead may turn out not to be needed.
    page.catch(() => {});
    return page;
  }

  /** Whether a page shows only that some subfolders exist, which its paths alone can tell. */
  #showsOnlySubfolders({ rows }: CheckedPage): boolean {
    const { key, lead } = this.spec;
    return rows.every(
      ({ values }) =>
        this.#subfolderOf((values.get(key) ?? '').slice(lead.length)) !== undefined &&
        !SKIMMED_KEYS.some((each) => values.has(each)),
    );
  }

  /** A round trip can cost more than a thousand paths, so subfolders are skimmed and not jumped one by one. */
  async #skim(cursor: string): Promise<CheckedPage> {
    const skim = (): Promise<CheckedPage> => this.#search(cursor, MAX_PAGE_ROWS, SKIMMED_KEYS);
    const ahead = this.search.client.connection.limiter.isHighLatency ? skim() : undefined;
    const full = this.#amongSubfolders ? undefined : await this.#search(cursor, this.#count);
    if (full && !(full.cursor && this.#showsOnlySubfolders(full))) return full;
    const skimmed = await (ahead ?? skim());
    return this.#showsOnlySubfolders(skimmed) ? skimmed : (full ?? this.#search(cursor, MAX_PAGE_ROWS));
  }

  #pageAt(cursor: string): Promise<CheckedPage> {
    const { key, folder, count } = this.spec;
    if (!this.search.client.capabilities.searchV2 || key === 'FileName')
      return this.#search(cursor, this.#count);
    if (cursor === PAST_LEADING_SLASH && this.#pastSlash) return this.#pastSlash;
    const isFirst = cursor === '';
    // What follows the other spelling's rows is asked for at once, since it nearly always comes next.
    if (isFirst && this.#count === SHORT_PAGE) this.#pastSlash = this.#search(PAST_LEADING_SLASH, count);
    const skims = folder !== undefined && this.#count > SHORT_PAGE && (isFirst || this.#amongSubfolders);
    return skims ? this.#skim(cursor) : this.#search(cursor, this.#count);
  }

  async #nextPage(): Promise<CheckedPage> {
    const jump = this.#mayJump ? this.#jump : undefined;
    try {
      return await this.#pageAt(jump ?? this.#cursor);
    } catch (error) {
      if (!jump || !hasStatus(error, ...REFUSED_CURSOR)) throw error;
      this.#mayJump = false;
      return this.#nextPage();
    }
  }

  /** The subfolder that a path lies in, if it is to be skipped. */
  #subfolderOf(path: string): string | undefined {
    const { folder, key, lead } = this.spec;
    if (key === 'FileName') return undefined;
    if (!lead && path.startsWith('/')) return '/';
    const slash = folder === undefined ? -1 : path.indexOf('/', folder.length);
    return slash < 0 ? undefined : path.slice(0, slash + 1);
  }

  /** Whether to skip a path: it was listed already, or it has the leading slash that another scan reads. */
  #isPassed(path: string): boolean {
    const passed = this.#passed;
    if (this.spec.key === 'FilePath' && !this.spec.lead && path.startsWith('/')) return true;
    if (!passed) return false;
    return compareUtf8(path, passed.path) <= 0 || (passed.kind === 'folder' && path.startsWith(passed.path));
  }

  #closeOpen(): void {
    if (!this.#open) return;
    const file = fileEntry(this.#open.path, this.#open.objects);
    const subfolder = this.#subfolderOf(file.path);
    this.#open = undefined;
    if (subfolder !== undefined && !hasLiveFile(file, this.rules)) return;
    const entry: Entry = subfolder === undefined ? file : { kind: 'folder', path: subfolder };
    this.#passed = entry;
    this.ready.push(entry);
  }

  #take(page: CheckedPage): void {
    const { key, lead, prefix } = this.spec;
    this.#checkProgress({ rows: page.listed });
    let skipped = 0;
    let path = '';
    for (const row of page.rows) {
      const stored = row.values.get(key) ?? '';
      if (!stored.startsWith(lead + prefix) || (key === 'FileName' && row.values.has('FilePath'))) continue;
      path = stored.slice(lead.length);
      if (this.#open?.path !== path) this.#closeOpen();
      skipped = this.#isPassed(path) ? skipped + 1 : 0;
      if (skipped === 0) (this.#open ??= { path, objects: [] }).objects.push(listedObject(row));
    }
    this.#cursor = page.cursor;
    this.done = !page.cursor;
    if (this.done) this.#closeOpen();
    const inside = skipped > 0 ? this.#subfolderOf(path) : undefined;
    this.#jump = inside && cursorPast(key, lead + inside);
    this.#amongSubfolders = inside !== undefined && lead + inside !== '/' && this.#showsOnlySubfolders(page);
    // Only a subfolder that fills a whole page is worth a round trip of its own.
    const isLarge = skipped + 1 >= page.rows.length && page.rows.length !== this.spec.count;
    const wasted = this.#mayJump && inside !== undefined && lead + inside !== '/' && isLarge;
    this.#count = wasted
      ? SHORT_PAGE
      : Math.min(Math.max(this.#count * 4, inside === '/' ? this.spec.count : 0), MAX_PAGE_ROWS);
  }
}

/** Takes the entry that sorts first from scans that are all filled. Undefined when they have ended. */
export function takeFirst(scans: readonly Scan[]): Entry | undefined {
  const heads = scans.flatMap(({ ready }) => ready[0] ?? []);
  const [first] = heads.sort((a, b) => compareUtf8(a.path, b.path));
  return scans
    .flatMap(({ ready }) => (first && ready[0]?.path === first.path ? ready.splice(0, 1) : []))
    .reduce<Entry | undefined>((merged, entry) => (merged ? mergeEntries(merged, entry) : entry), undefined);
}
