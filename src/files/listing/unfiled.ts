import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { ContainerSearch } from '../../neofs/search/container-search.ts';
import { MAX_PAGE_ROWS, ROOT_FILTER } from '../../neofs/search/terms.ts';
import { INTERNAL_KEY, type ListedObject, listedKeys, listedObject } from '../entries.ts';

/** How many objects are read without being asked. */
export const UNASKED_OBJECTS = 20_000;

export interface UnfiledRequest {
  containerId: string;
  /** A bucket's nameless objects are the gateway's leftovers, which S3 clients do not see. */
  bucket: boolean;
  columns?: readonly string[];
  cursor?: string;
  /** Stops once it has read this many objects, with or without a path. */
  limit?: number;
}

export interface Unfiled {
  /** With a `FileName` alone, markers included. */
  named: ListedObject[];
  nameless: ListedObject[];
  /** Where to go on. Empty once the whole container has been read. */
  cursor: string;
  incomplete: boolean;
}

/**
 * The objects that have no `FilePath`. Asking a node for those would run into its scan limit in a large container,
 * so every object is read, and sorted out here.
 */
export async function listUnfiled(
  client: NeoFSClient,
  { containerId, bucket, columns = [], cursor = '', limit = UNASKED_OBJECTS }: UnfiledRequest,
  options?: Abortable,
): Promise<Unfiled> {
  const found: Unfiled = { named: [], nameless: [], cursor, incomplete: false };
  const search = new ContainerSearch(client, containerId, options);
  const request = { filters: [ROOT_FILTER], attributes: ['FilePath'] };
  const attributes = ['FilePath', 'FileName', INTERNAL_KEY, ...listedKeys(client.capabilities), ...columns];
  let read = 0;
  do {
    const from = { ...request, cursor: found.cursor };
    let page = await search.page(from);
    if (page.rows.some(({ values }) => !values.has('FilePath')))
      page = await search.page({ ...from, attributes });
    for (const object of page.rows.filter(({ values }) => !values.has('FilePath')).map(listedObject)) {
      if (object.values.has('FileName')) found.named.push(object);
      else if (!bucket && !object.bookkeeping && !object.values.has(INTERNAL_KEY))
        found.nameless.push(object);
    }
    found.cursor = page.cursor;
    found.incomplete = search.incomplete;
    // A page that is empty but has a successor counts as a full one, so that no node can keep this going.
    read += page.listed.length || MAX_PAGE_ROWS;
  } while (found.cursor && read < limit);
  // A node gives a cursor with every full page, even the last.
  if (found.cursor) {
    const next = await search.page({ ...request, cursor: found.cursor, count: 1 });
    if (next.listed.length === 0 && !next.cursor) found.cursor = '';
  }
  return found;
}
