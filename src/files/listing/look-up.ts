import { compareUtf8 } from '../../lib/bytes.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { hasStatus } from '../../neofs/errors.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { cursorBefore, REFUSED_CURSOR } from '../../neofs/search/cursor.ts';
import { MAX_PAGE_ROWS } from '../../neofs/search/search.ts';
import { ROOT_FILTER } from '../../neofs/search/terms.ts';
import { searchWide, type WidePage, widePages } from '../../neofs/search/wide.ts';
import { type ListedObject, listedObject } from '../entries.ts';

const SEARCHES_AT_ONCE = 16;
const MAX_FOLDERS_APART = 4;
/** Room in a page for rows that were not asked for. On a long line they cost less than another round trip. */
const SPARE_ROWS = { near: 20, distant: 300 };
/** Without cursors of our own, reading all that starts alike is cheaper than asking for more values than this. */
const MAX_ASKED_ONE_BY_ONE = 100;

export interface Found {
  /** By tree path. A path with no object is left out. */
  objects: Map<string, ListedObject[]>;
  /** Some nodes did not answer, so objects may be missing. */
  incomplete: boolean;
}

interface Search extends Abortable {
  client: NeoFSClient;
  containerId: string;
  key: string;
  attributes: readonly string[];
  onPage(page: WidePage): void;
}

function commonPrefix(sorted: readonly string[]): string {
  const first = [...(sorted[0] ?? '')];
  const last = [...(sorted.at(-1) ?? '')];
  const length = first.findIndex((character, index) => character !== last[index]);
  return first.slice(0, length < 0 ? undefined : length).join('');
}

async function readAll(search: Search, matchType: MatchType, value: string): Promise<void> {
  const { client, containerId, key, attributes, signal } = search;
  const request = { containerId, filters: [{ key, matchType, value }, ROOT_FILTER], attributes };
  for await (const page of widePages(client, request, { signal })) search.onPage(page);
}

/** Reads one page from the first of some sorted values on, and returns the values that it did not get past. */
async function readFromFirst(search: Search, values: readonly string[]): Promise<readonly string[]> {
  const { client, containerId, key, attributes, signal } = search;
  const spare = SPARE_ROWS[client.connection.line.isDistant ? 'distant' : 'near'];
  const page = await searchWide(
    client,
    {
      containerId,
      filters: [{ key, matchType: MatchType.COMMON_PREFIX, value: commonPrefix(values) }, ROOT_FILTER],
      attributes,
      cursor: cursorBefore(key, values[0] ?? ''),
      count: Math.min(MAX_PAGE_ROWS, spare + 4 * values.length),
    },
    { signal },
  );
  search.onPage(page);
  const reached = page.rows.at(-1)?.values.get(key) ?? '';
  return page.cursor ? values.filter((value) => compareUtf8(value, reached) >= 0) : [];
}

/** A few folders are read side by side. Many are read as one run, since they are then likely to be neighbours. */
function firstGroups(sorted: readonly string[]): (readonly string[])[] {
  const byFolder = new Map<string, string[]>();
  for (const value of sorted) {
    const folder = value.slice(0, value.lastIndexOf('/') + 1);
    const group = byFolder.get(folder) ?? [];
    group.push(value);
    byFolder.set(folder, group);
  }
  return byFolder.size > MAX_FOLDERS_APART ? [sorted] : [...byFolder.values()];
}

/** Neighbours share a page. What a page did not reach is halved, so values far apart end as a search each. */
async function readValues(search: Search, values: readonly string[]): Promise<void> {
  let mayJump = search.client.capabilities.searchV2;
  let groups = firstGroups(values.toSorted(compareUtf8));
  async function read(group: readonly string[]): Promise<void> {
    if (group.length === 1) return readAll(search, MatchType.STRING_EQUAL, group[0] as string);
    if (!mayJump && group.length > MAX_ASKED_ONE_BY_ONE)
      return readAll(search, MatchType.COMMON_PREFIX, commonPrefix(group));
    if (!mayJump) {
      groups.push(...group.map((value) => [value]));
      return;
    }
    try {
      const rest = await readFromFirst(search, group);
      const half = Math.ceil(rest.length / 2);
      groups.push(...[rest.slice(0, half), rest.slice(half)].filter(({ length }) => length > 0));
    } catch (error) {
      if (!hasStatus(error, ...REFUSED_CURSOR)) throw error;
      mayJump = false;
      groups.push(group);
    }
  }
  while (groups.length > 0) {
    const round = groups;
    groups = [];
    await forEachParallel(round, read, SEARCHES_AT_ONCE);
  }
}

/** Everything that is stored at these tree paths, with or without a leading slash, or under a `FileName` alone. */
export async function lookUp(
  client: NeoFSClient,
  containerId: string,
  paths: Iterable<string>,
  keys: readonly string[],
  { signal }: Abortable = {},
): Promise<Found> {
  const wanted = new Set(paths);
  const byPath = new Map<string, Map<string, ListedObject>>();
  let incomplete = false;

  function find(key: 'FilePath' | 'FileName', lead: string, fits: (path: string) => boolean): Promise<void> {
    const pathOf = new Map([...wanted].filter(fits).map((path) => [lead + path, path]));
    function onPage(page: WidePage): void {
      incomplete ||= page.incomplete;
      for (const row of page.rows) {
        const path = pathOf.get(row.values.get(key) ?? '');
        if (path === undefined || (key === 'FileName' && row.values.has('FilePath'))) continue;
        const objects = byPath.get(path) ?? new Map<string, ListedObject>();
        byPath.set(path, objects.set(row.objectId, listedObject(row)));
      }
    }
    const attributes = ['FilePath', ...keys];
    return readValues({ client, containerId, key, attributes, signal, onPage }, [...pathOf.keys()]);
  }

  await Promise.all([
    find('FilePath', '/', () => true),
    find('FilePath', '', (path) => path !== '' && !path.startsWith('/')),
    find('FileName', '', (path) => path !== '' && !path.includes('/')),
  ]);
  return {
    objects: new Map([...byPath].map(([path, objects]) => [path, [...objects.values()]])),
    incomplete,
  };
}
