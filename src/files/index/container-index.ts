import { EMPTY } from '../../lib/bytes.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { createStore } from '../../lib/store.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { hasStatus } from '../../neofs/errors.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { idBytes, refText, toBase58 } from '../../neofs/messages/ids.ts';
import type { Write } from '../../neofs/objects/writes.ts';
import { ContainerSearch } from '../../neofs/search/container-search.ts';
import { fractionOfId } from '../../neofs/search/cursor.ts';
import { watchProgress } from '../../neofs/search/search.ts';
import { type Filter, ROOT_FILTER, OWNER_KEY } from '../../neofs/search/terms.ts';
import * as Status from '../../neofs/status/names.ts';
import { HISTORY_KEYS, INTERNAL_KEY, listedKeys, SIZE_KEY } from '../entries.ts';
import type { FileRules } from '../history.ts';
import { spellingsOf } from '../query/words.ts';
import { estimatedTotal, type IdRange, rangesAfter, restAfter } from './id-ranges.ts';
import { type ListingPage, listingPage, type PageSummary } from './listing-page.ts';
import { COMMON_KEYS, ObjectTable } from './object-table.ts';
import { isIndexable, MAX_INDEXED_OBJECTS, UNREAD, type IndexStatus, type ReadRequest } from './status.ts';

const KEYS_PER_CALL = 7;
const EARLY_MATCHES = 100;

const startingWith = (key: string, value = ''): Filter => ({
  key,
  matchType: MatchType.COMMON_PREFIX,
  value,
});

/** One pass over a container, which can be stopped and carried on. */
interface Reading {
  startedAt: number;
  first: ListingPage;
  ranges: IdRange[];
  /** The rarer attributes that it has read in full. */
  keys: Set<string>;
  objects: number;
}

/**
 * A container's whole listing, in memory. Each search that it sends has one filter, which every entry in its run of
 * the node's index meets, so only deleted objects count towards the scan limit.
 */
export class ContainerIndex {
  readonly table: ObjectTable;
  readonly status = createStore<IndexStatus>(UNREAD);
  /** The attributes beyond `COMMON_KEYS` that are wanted. */
  readonly #keys: Set<string>;
  #reading?: Reading;
  #search!: ContainerSearch;
  #running?: { controller: AbortController; ended: Promise<void> };

  constructor(
    private readonly client: NeoFSClient,
    private readonly containerId: string,
    rules: FileRules,
    private readonly limit = MAX_INDEXED_OBJECTS,
  ) {
    this.table = new ObjectTable(rules);
    this.#keys = new Set([...listedKeys(client.capabilities), INTERNAL_KEY]);
  }

  /** Reads whatever has not been read yet. It never rejects: `status` tells how it went. */
  read({ keys = [], again, upTo = Infinity, firstWord }: ReadRequest = {}): Promise<void> {
    for (const key of keys.filter(isIndexable)) this.#keys.add(key);
    const before = this.#running;
    before?.controller.abort();
    const controller = new AbortController();
    const { signal } = controller;
    this.#report({ state: 'reading', error: undefined });
    const run = async (): Promise<void> => {
      await before?.ended;
      if (again) this.#reading = undefined;
      try {
        const state = await this.#carryOn(upTo, firstWord, signal);
        if (!signal.aborted) this.#report({ state });
      } catch (error) {
        if (!signal.aborted) this.#report({ state: 'failed', error });
        controller.abort();
      }
    };
    this.#running = { controller, ended: run() };
    return this.#running.ended;
  }

  stop(): void {
    this.#running?.controller.abort();
    if (this.status.get().state === 'reading') this.#report({ state: 'stopped' });
  }

  /** Takes in what this browser has stored or deleted, so that the container need not be read again. */
  apply(writes: readonly Write[]): void {
    for (const { objectId, header } of writes) {
      const id = idBytes(objectId);
      if (!header) {
        this.table.delete(id);
        continue;
      }
      const values = new Map(header.attributes.map(({ key, value }) => [key, value]));
      values.set(SIZE_KEY, String(header.payloadLength)).set(OWNER_KEY, refText(header.ownerId));
      for (const key of this.#rareKeys()) this.table.setValue(id, key, values.get(key) ?? '');
      this.table.add(
        id,
        COMMON_KEYS.map((key) => values.get(key) ?? ''),
      );
    }
    this.#report({});
  }

  #rareKeys(): string[] {
    return [...this.#keys].filter((key) => !COMMON_KEYS.includes(key));
  }

  #report(changes: Partial<IndexStatus>): void {
    const { objects = 0, ranges = [] } = this.#reading ?? {};
    const left = ranges.reduce((sum, { reached, end }) => sum + Math.max(0, end - reached), 0);
    const share = this.#reading && 1 - left;
    this.status.update((status) => ({
      ...status,
      objects,
      share,
      revision: this.table.revision,
      ...changes,
    }));
  }

  async #page(
    filter: Filter,
    keys: readonly string[],
    cursor: string,
    signal: AbortSignal,
    count?: number,
  ): Promise<ListingPage> {
    const request = {
      containerId: this.containerId,
      filters: [filter],
      attributes: [filter.key, ...keys],
      cursor,
      count,
    };
    const page = await listingPage(this.#search, request, signal);
    signal.throwIfAborted();
    this.#search.note(page.incomplete, []);
    if (this.#search.incomplete) this.#report({ incomplete: true });
    return page;
  }

  async #carryOn(
    upTo: number,
    firstWord: string | undefined,
    signal: AbortSignal,
  ): Promise<IndexStatus['state']> {
    this.#search = new ContainerSearch(this.client, this.containerId, { signal });
    if (!this.#reading) {
      const startedAt = Date.now();
      this.table.startReading();
      this.#report({ incomplete: false });
      const first = await this.#page(ROOT_FILTER, COMMON_KEYS, '', signal);
      const ranges = this.client.capabilities.searchV2 ? rangesAfter(first) : restAfter(first);
      this.#reading = { startedAt, first, ranges, keys: new Set(), objects: 0 };
    }
    const reading = this.#reading;
    if (estimatedTotal(reading.first) > upTo && reading.ranges.length > 0) return 'large';

    const unread = this.#rareKeys().filter((key) => !reading.keys.has(key));
    // With search v1 every attribute comes from the same headers. Otherwise few objects are read for a rare one.
    const together = !reading.first.cursor || !this.client.capabilities.searchV2;
    const first = together ? unread : unread.filter((key) => HISTORY_KEYS.includes(key));
    // Markers come before the files, so that a trashed file never shows.
    await Promise.all([this.#readKeys(first, together, signal), this.#readTombstones()]);
    if (reading.objects === 0) this.#take(reading, reading.first);
    await Promise.all([
      firstWord && reading.ranges.length > 1 && this.#readStarts(firstWord, signal),
      this.#readKeys(
        unread.filter((key) => !first.includes(key)),
        false,
        signal,
      ),
      this.#readRanges(reading, signal),
    ]);
    const limited = reading.ranges.length > 0;
    if (!limited && !this.status.get().incomplete) this.table.dropUnmet();
    this.#report({ readAt: reading.startedAt, limited });
    return 'read';
  }

  async #readTombstones(): Promise<void> {
    const { tombstones } = this.#search;
    await tombstones.cover();
    for (const target of tombstones.byTarget.keys())
      this.table.delete(tryOrUndefined(() => idBytes(target)) ?? EMPTY);
  }

  #add(id: Uint8Array, values: string[]): void {
    if (this.table.isDeleted(id)) this.#search.note(false, [toBase58(id)]);
    else this.table.add(id, values);
  }

  /** Rows from `end` on belong to the next range. */
  #take(reading: Reading, page: ListingPage, end = 1): void {
    page.takeRows((id, values) => {
      if (end < 1 && fractionOfId(id) >= end) return;
      this.#add(id, values.slice(1));
      reading.objects++;
    });
    this.#report({});
  }

  /** The names that start with a word, which a node finds at once. They show while the rest is being read. */
  async #readStarts(word: string, signal: AbortSignal): Promise<void> {
    const others = COMMON_KEYS.filter((key) => key !== 'FileName');
    for (const start of spellingsOf(word)) {
      const page = await this.#page(
        startingWith('FileName', start),
        [...others, ROOT_FILTER.key],
        '',
        signal,
        EARLY_MATCHES,
      );
      page.takeRows((id, [name = '', path = '', ...rest]) => {
        if (rest.pop()) this.#add(id, [path, name, ...rest]);
      });
      this.#report({});
    }
  }

  async #readKeys(keys: readonly string[], together: boolean, signal: AbortSignal): Promise<void> {
    const groups: string[][] = [];
    const perGroup = together ? KEYS_PER_CALL : 1;
    for (let at = 0; at < keys.length; at += perGroup) groups.push(keys.slice(at, at + perGroup));
    await Promise.all(
      groups.map(async (group) => {
        const checkProgress = watchProgress();
        const filter = together ? ROOT_FILTER : startingWith(group[0] ?? '');
        let cursor = '';
        let count = 0;
        do {
          const page = await this.#page(filter, together ? group : [], cursor, signal);
          checkProgress(lastRowOf(page));
          page.takeRows((id, values) =>
            group.forEach((key, at) => this.table.setValue(id, key, values[at + Number(together)] ?? '')),
          );
          cursor = page.cursor;
          count += page.count;
        } while (cursor && count < this.limit);
        if (cursor && !together) this.#report({ incomplete: true });
        for (const key of group) this.#reading?.keys.add(key);
      }),
    );
  }

  async #readRanges(reading: Reading, signal: AbortSignal): Promise<void> {
    const split = reading.ranges.length > 1;
    const failure = new AbortController();
    const reads = reading.ranges.map((range) =>
      this.#readRange(reading, range, AbortSignal.any([signal, failure.signal])),
    );
    try {
      await Promise.all(reads);
    } catch (error) {
      failure.abort();
      // The node takes only its own cursors. Nodes before 0.53 say so with 1024.
      if (!split || !hasStatus(error, Status.BAD_REQUEST, Status.INTERNAL)) throw error;
      await Promise.allSettled(reads);
      reading.ranges = restAfter(reading.first);
      reading.objects = reading.first.count;
      await this.#readRanges(reading, signal);
    }
  }

  async #readRange(reading: Reading, range: IdRange, signal: AbortSignal): Promise<void> {
    const checkProgress = watchProgress();
    while (reading.objects <= this.limit) {
      const page = await this.#page(ROOT_FILTER, COMMON_KEYS, range.cursor, signal);
      checkProgress(lastRowOf(page));
      range.cursor = page.cursor;
      range.reached = Math.max(range.reached, fractionOfId(page.lastId));
      const passedEnd = range.end < 1 && range.reached >= range.end;
      const ended = passedEnd || !page.cursor;
      if (ended) reading.ranges = reading.ranges.filter((each) => each !== range);
      this.#take(reading, page, passedEnd ? range.end : 1);
      if (ended) return;
    }
  }
}

const lastRowOf = ({ lastId }: PageSummary): { rows: { objectId: string }[] } => ({
  rows: lastId ? [{ objectId: lastId.join() }] : [],
});
