import type { Abortable, NeoFSClient } from '../client/client.ts';
import { inNodeOrder, type OrderedMatch, pageOf } from './node-order.ts';
import { type Filter, passes, type SearchPage, type SearchRequest } from './terms.ts';
import { widePages, type WideRow } from './wide.ts';

/** Past this many objects the answers are marked incomplete, since the rows are held in memory. */
const MAX_OBJECTS = 500_000;

interface Reading {
  rows: WideRow[];
  incomplete: boolean;
  /** By the search's filters. */
  matches: Map<string, OrderedMatch[]>;
}

/** Answers searches from one reading of a whole container, for where a node would answer them wrongly. */
export class LocalSearch {
  readonly #keys = new Set<string>();
  #reading?: Promise<Reading>;
  #hasBegun = false;

  /** `everything` is the filter that the container is read by. */
  constructor(
    private readonly client: NeoFSClient,
    private readonly everything: Filter,
    private readonly options: Abortable = {},
  ) {}

  async page(request: SearchRequest): Promise<SearchPage> {
    const { containerId, filters, attributes = [] } = request;
    const known = this.#keys.size;
    for (const key of [...filters.map((filter) => filter.key), ...attributes]) this.#keys.add(key);
    if (!this.#reading || (this.#hasBegun && this.#keys.size > known))
      this.#reading = this.#read(containerId);
    const { rows, incomplete, matches } = await this.#reading;
    const name = JSON.stringify(filters);
    const found =
      matches.get(name) ??
      inNodeOrder(
        rows
          .filter(({ values }) => filters.every((filter) => passes(filter, values.get(filter.key))))
          .map(({ objectId, values }) => ({ objectId, read: (key) => values.get(key) ?? '' })),
        filters[0],
      );
    matches.set(name, found);
    return { ...pageOf(found, request), incomplete };
  }

  async #read(containerId: string): Promise<Reading> {
    // Searches that are sent side by side share a reading, which must ask for the keys of them all.
    this.#hasBegun = false;
    await new Promise((resolve) => setTimeout(resolve));
    this.#hasBegun = true;
    const request = { containerId, filters: [this.everything], attributes: [...this.#keys] };
    const reading: Reading = { rows: [], incomplete: false, matches: new Map() };
    for await (const { rows, incomplete } of widePages(this.client, request, this.options)) {
      reading.rows.push(...rows);
      const isFull = reading.rows.length > MAX_OBJECTS;
      reading.incomplete ||= incomplete || isFull;
      if (isFull) break;
    }
    return reading;
  }
}
