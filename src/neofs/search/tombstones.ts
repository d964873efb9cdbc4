import { forEachParallel } from '../../lib/parallel.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { idBytes } from '../messages/ids.ts';
import { fractionOfId } from './cursor.ts';
import { searchPage, searchPages } from './search.ts';
import { EPOCH_KEY, equalTo, type SearchPage, type SearchRequest, TYPE_KEY } from './terms.ts';

export const TARGET_KEY = '__NEOFS__ASSOCIATE';
/** On a tombstone: a short hash of each folder that its target lay in. */
export const FOLDERS_KEY = 'Explorer-Folders';
/** A page of tombstones costs about as much as asking for this many objects one by one. */
const LOOK_UPS_PER_PAGE = 20;

/**
 * The live tombstones of a container, as they are from now on. A node that was away when one was put never learns
 * of it, and goes on listing its target.
 */
export class Tombstones {
  /** The ID of a tombstone, by that of its target. */
  readonly byTarget = new Map<string, string>();
  /** They are listed by their own IDs, which are hashes, so the first page is a fair sample of them all. */
  readonly sample: Promise<SearchPage>;
  /** About how many there are, once the sample is there. */
  count = 0;
  incomplete = false;
  readonly #request: SearchRequest;
  readonly #lookUps = new Map<string, Promise<void>>();
  #rest?: Promise<void>;

  constructor(
    private readonly client: NeoFSClient,
    containerId: string,
    private readonly options: Abortable = {},
  ) {
    // Anyone who may upload can give an object an attribute named like the type, which the filter then matches.
    // Asked for a second time, the key gives the true type.
    const attributes = [TYPE_KEY, TYPE_KEY, TARGET_KEY, EPOCH_KEY, FOLDERS_KEY];
    this.#request = { containerId, filters: [equalTo(TYPE_KEY, 'TOMBSTONE')], attributes };
    // Older tombstones name their targets only in their payloads.
    this.sample = client.capabilities.associatedObjects
      ? searchPage(client, this.#request, options).then((page) => {
          const last = page.cursor && page.rows.at(-1);
          this.count = page.rows.length / (last ? fractionOfId(idBytes(last.objectId)) : 1);
          return this.#take(page);
        })
      : Promise.resolve({ rows: [], cursor: '', incomplete: false });
    this.sample.catch(() => {});
  }

  /** Resolves once `byTarget` has each of these objects that was deleted. Without a list, once it has all. */
  async cover(objectIds?: readonly string[]): Promise<void> {
    const { cursor, rows } = await this.sample;
    if (!cursor) return;
    const affordable = (this.count / rows.length - 1) * LOOK_UPS_PER_PAGE;
    if (this.#rest || !objectIds || this.#lookUps.size + objectIds.length > affordable)
      return (this.#rest ??= this.#readRest(cursor));
    await forEachParallel(objectIds, (id) => this.#lookUp(id), this.client.connection.limiter.concurrency);
  }

  #lookUp(target: string): Promise<void> {
    const request = {
      ...this.#request,
      filters: [equalTo(TARGET_KEY, target)],
      attributes: [TARGET_KEY, TYPE_KEY, TARGET_KEY],
    };
    const lookUp =
      this.#lookUps.get(target) ??
      searchPage(this.client, request, this.options).then((page) => void this.#take(page));
    this.#lookUps.set(target, lookUp);
    return lookUp;
  }

  async #readRest(cursor: string): Promise<void> {
    for await (const page of searchPages(this.client, { ...this.#request, cursor }, this.options))
      this.#take(page);
  }

  #take(page: SearchPage): SearchPage {
    this.incomplete ||= page.incomplete;
    for (const { objectId, values } of page.rows)
      if (values[1] === 'TOMBSTONE' && values[2]) this.byTarget.set(values[2], objectId);
    return page;
  }
}
