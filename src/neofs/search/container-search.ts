import type { Abortable, NeoFSClient } from '../client/client.ts';
import { isCoded } from '../containers/read.ts';
import type { EpochClock } from '../network/epochs.ts';
import { getNetworkInfo } from '../network/info.ts';
import { type GcBacklog, estimateGcBacklog } from './gc-backlog.ts';
import type { LocalSearch } from './local-search.ts';
import { followCursor, searchPage } from './search.ts';
import { ANY_OBJECT, type Filter, ROOT_FILTER, type SearchPage, type SearchRequest } from './terms.ts';
import { Tombstones } from './tombstones.ts';
import { searchWide, type WidePage, type WideRow } from './wide.ts';

/** For this long a search is sent beside the one for tombstones, and does not wait to hear that it is harmless. */
const BACKLOG_KNOWN_MS = 5 * 60_000;
/** With more tombstones than this, reading a whole container takes too long for a first look. */
const QUICKLY_READ = 30_000;

/** An object that a node lists although it was deleted. */
export interface MissedDeletion {
  objectId: string;
  tombstoneId: string;
}

/** What a search has shown of a container's nodes. */
export interface SearchProblem {
  client: NeoFSClient;
  containerId: string;
  incomplete: boolean;
  missed: MissedDeletion[];
}

/** Each hears of every search in this program that was incomplete, or that met a missed deletion. */
export const searchProblemListeners = new Set<(problem: SearchProblem) => void>();

export interface ContainerSearchOptions extends Abortable {
  /** Leaves out what would take more calls among very many tombstones, and then sets `provisional`. */
  bestEffort?: boolean;
  /** Gives every kind of object, and also those that a tombstone names. */
  everyKind?: boolean;
}

type Request = Omit<SearchRequest, 'containerId'>;

export interface CheckedPage extends WidePage {
  /** The rows before those that a tombstone names were left out. Paging goes by these. */
  listed: WideRow[];
}

/** Whether a node would put this search to too few nodes. */
export const missesCodedObjects = async (
  client: NeoFSClient,
  { containerId, filters }: SearchRequest,
): Promise<boolean> =>
  Boolean(client.capabilities.codedSearchMisses) &&
  filters.some(({ key }) => !/^(\$Object:|__NEOFS__)/.test(key)) &&
  isCoded(client, containerId);

/** Whether a search was incomplete, and the nodes that did not answer could hold every copy of some object. */
export const mayLackObjects = async (
  client: NeoFSClient,
  containerId: string,
  incomplete: boolean,
  options?: Abortable,
): Promise<boolean> =>
  incomplete && (await import('../containers/reach.ts')).mayHideObjects(client, containerId, options);

/**
 * For a container that is not coded, and in which an earlier visit met no backlog. Its first searches then go at once,
 * and are made again if the tombstones tell otherwise.
 */
export function presumePlain({ connection }: NeoFSClient, containerId: string): void {
  connection.remember(`coded/${containerId}`, Infinity, false);
  void connection.cached(`backlog/${containerId}`, BACKLOG_KNOWN_MS, async () => undefined).catch(() => {});
}

/**
 * The searches of one look at a container. What a tombstone names is left out, and a search that a node would answer
 * wrongly is answered from a reading of the whole container. Every list of files comes through here.
 */
export class ContainerSearch {
  readonly tombstones: Tombstones;
  readonly missed = new Map<string, MissedDeletion>();
  /** Some nodes did not answer, so objects may be missing. */
  incomplete = false;
  provisional = false;
  /** Set to read the whole container, whatever the estimate of the backlog says. */
  distrustsNode = false;
  readonly #backlog: Promise<GcBacklog | undefined>;
  /** As an earlier look found it, or else as this one does. */
  readonly lastGcBacklog: Promise<GcBacklog | undefined>;
  readonly #local = new Map<Filter, LocalSearch>();

  constructor(
    readonly client: NeoFSClient,
    readonly containerId: string,
    private readonly options: ContainerSearchOptions = {},
  ) {
    const { connection } = client;
    const name = `backlog/${containerId}`;
    const tombstones = new Tombstones(client, containerId, options);
    this.tombstones = tombstones;
    // An old clock only makes deletions seem more recent.
    const clock = (): Promise<EpochClock> =>
      connection.cached('backlog-clock', BACKLOG_KNOWN_MS, () => getNetworkInfo(client));
    if (options.bestEffort) clock().catch(() => {});
    this.#backlog = tombstones.sample.then(async ({ rows, cursor }) => {
      const backlog = cursor ? estimateGcBacklog(rows, tombstones.count, await clock()) : undefined;
      return connection.remember(name, BACKLOG_KNOWN_MS, backlog);
    });
    this.lastGcBacklog = connection
      .cached(name, BACKLOG_KNOWN_MS, () => this.#backlog)
      .catch(() => this.#backlog);
    Promise.all([this.#backlog, this.lastGcBacklog]).catch(() => {});
  }

  /** What `askNode` gives, unless the node would be wrong; then what `askLocal` gives. Deleted objects stay in. */
  async ask<Page>(
    request: SearchRequest,
    askNode: () => Promise<Page>,
    askLocal: (local: LocalSearch) => Promise<Page>,
  ): Promise<Page> {
    const [misses, last] = await Promise.all([missesCodedObjects(this.client, request), this.lastGcBacklog]);
    const asking = misses || this.#mayGiveUp(request, last) ? undefined : askNode();
    asking?.catch(() => {});
    const mayGiveUp = this.#mayGiveUp(request, await this.#backlog);
    if (!mayGiveUp && !misses) return asking ?? askNode();
    const { LocalSearch } = await import('./local-search.ts');
    const everything =
      (await this.#backlog) || mayGiveUp || this.options.everyKind ? ANY_OBJECT : ROOT_FILTER;
    const local = this.#local.get(everything) ?? new LocalSearch(this.client, everything, this.options);
    this.#local.set(everything, local);
    return askLocal(local);
  }

  /** One page, with any number of attributes. `matters` picks the rows that are wanted. */
  async page(request: Request, matters: (row: WideRow) => boolean = () => true): Promise<CheckedPage> {
    const { client, containerId, options } = this;
    const page = await searchWide(client, { ...request, containerId }, options, (narrow) =>
      this.ask<SearchPage>(
        narrow,
        () => searchPage(client, narrow, options),
        (local) => local.page(narrow),
      ),
    );
    const rows = page.rows.filter(matters);
    const ids = options.everyKind ? [] : rows.map(({ objectId }) => objectId);
    if (options.bestEffort) this.provisional ||= (await this.tombstones.sample).cursor !== '';
    else await this.tombstones.cover(ids);
    this.note(page.incomplete, ids);
    return {
      ...page,
      listed: page.rows,
      rows: rows.filter(({ objectId }) => !this.missed.has(objectId)),
    };
  }

  pages(request: Request, matters?: (row: WideRow) => boolean): AsyncGenerator<CheckedPage> {
    return followCursor(request.cursor, (cursor) => this.page({ ...request, cursor }, matters));
  }

  /** Takes in how an answer ended, and the objects that it listed. The tombstones must cover those. */
  note(incomplete: boolean, objectIds: readonly string[]): void {
    const { client, containerId, tombstones } = this;
    const missed = objectIds.flatMap((objectId) => {
      const tombstoneId = tombstones.byTarget.get(objectId);
      return tombstoneId && !this.missed.has(objectId) ? { objectId, tombstoneId } : [];
    });
    for (const each of missed) this.missed.set(each.objectId, each);
    const isNew = !this.incomplete && (incomplete || tombstones.incomplete);
    this.incomplete ||= isNew;
    if (isNew || missed.length > 0)
      for (const listener of searchProblemListeners)
        listener({ client, containerId, incomplete: isNew, missed });
  }

  /** Whether the nodes answered every search so far themselves, and would in any release. */
  async wasPlain(): Promise<boolean> {
    return this.#local.size === 0 && !(await isCoded(this.client, this.containerId));
  }

  mayLackObjects(): Promise<boolean> {
    return mayLackObjects(this.client, this.containerId, this.incomplete, this.options);
  }

  #mayGiveUp({ filters: [lead = ANY_OBJECT] }: SearchRequest, backlog: GcBacklog | undefined): boolean {
    const risk = backlog?.(lead);
    const isRisked = this.options.bestEffort && risk === 'perhaps' && this.tombstones.count > QUICKLY_READ;
    return this.distrustsNode || (risk !== undefined && !isRisked);
  }
}
