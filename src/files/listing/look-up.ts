import { compareUtf8 } from '../../lib/bytes.ts';
import { CONCURRENCY } from '../../lib/concurrency.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { hasStatus } from '../../neofs/errors.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import {
  type CheckedPage,
  ContainerSearch,
  type MissedDeletion,
} from '../../neofs/search/container-search.ts';
import { cursorBefore, REFUSED_CURSOR } from '../../neofs/search/cursor.ts';
import { MAX_PAGE_ROWS, ROOT_FILTER } from '../../neofs/search/terms.ts';
import type { WideRow } from '../../neofs/search/wide.ts';
import { type ListedObject, listedObject } from '../entries.ts';

const MAX_FOLDERS_APART = 4;
/** Room in a page for rows that were not asked for. At high latency they cost less than another round trip. */
const SPARE_ROWS = { near: 20, distant: 300 };
/** Without cursors of our own, reading all that starts alike is cheaper than asking for more values than this. */
const MAX_ASKED_ONE_BY_ONE = 100;

export interface Found {
  /** By tree path. A path with no object is left out. */
  objects: Map<string, ListedObject[]>;
  /** Some nodes did not answer, so objects may be missing. */
  incomplete: boolean;
  /** By tree path: what a node listed there although it was deleted. It is not among `objects`. */
  missed: Map<string, MissedDeletion[]>;
}

interface Search {
  container: ContainerSearch;
  key: string;
  attributes: readonly string[];
  isWanted: (row: WideRow) => boolean;
  onPage(page: CheckedPage): void;
}

function commonPrefix(sorted: readonly string[]): string {
  const first = [...(sorted[0] ?? '')];
  const last = [...(sorted.at(-1) ?? '')];
  const length = first.findIndex((character, index) => character !== last[index]);
  return first.slice(0, length < 0 ? undefined : length).join('');
}

async function readAll(search: Search, matchType: MatchType, value: string): Promise<void> {
  const { container, key, attributes, isWanted } = search;
  const request = { filters: [{ key, matchType, value }, ROOT_FILTER], attributes };
  for await (const page of container.pages(request, isWanted)) search.onPage(page);
}

/** Reads one page from the first of some sorted values on, and returns the values that it did not get past. */
async function readFromFirst(search: Search, values: readonly string[]): Promise<readonly string[]> {
  const { container, key, attributes, isWanted } = search;
  const spare = SPARE_ROWS[container.client.connection.limiter.isHighLatency ? 'distant' : 'near'];
  const page = await container.page(
    {
      filters: [{ key, matchType: MatchType.COMMON_PREFIX, value: commonPrefix(values) }, ROOT_FILTER],
      attributes,
      cursor: cursorBefore(key, values[0] ?? ''),
      count: Math.min(MAX_PAGE_ROWS, spare + 4 * values.length),
    },
    isWanted,
  );
  search.onPage(page);
  const reached = page.listed.at(-1)?.values.get(key) ?? '';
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
  const { container, key } = search;
  let mayJump = container.client.capabilities.searchV2;
  let groups = firstGroups(values.toSorted(compareUtf8));
  async function read(group: readonly string[]): Promise<void> {
    if (group.length === 1) return readAll(search, MatchType.STRING_EQUAL, group[0] as string);
    const run = { key, matchType: MatchType.COMMON_PREFIX, value: commonPrefix(group) };
    if (!mayJump && group.length > MAX_ASKED_ONE_BY_ONE) return readAll(search, run.matchType, run.value);
    // Reading a run that is full of deleted objects would mean reading the whole container.
    if (!mayJump || (group.length <= MAX_PAGE_ROWS && (await container.lastGcBacklog)?.(run))) {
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
    await forEachParallel(round, read, CONCURRENCY.searchesPerLookUp);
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
  const missed: Found['missed'] = new Map();
  if (wanted.size === 0) return { objects: new Map(), incomplete: false, missed };
  const byPath = new Map<string, Map<string, ListedObject>>();
  const container = new ContainerSearch(client, containerId, { signal });

  function find(key: 'FilePath' | 'FileName', lead: string, fits: (path: string) => boolean): Promise<void> {
    const pathOf = new Map([...wanted].filter(fits).map((path) => [lead + path, path]));
    const pathIn = ({ values }: WideRow): string | undefined =>
      key === 'FileName' && values.has('FilePath') ? undefined : pathOf.get(values.get(key) ?? '');
    function onPage({ listed }: CheckedPage): void {
      for (const row of listed) {
        const path = pathIn(row);
        if (path === undefined) continue;
        const deletion = container.missed.get(row.objectId);
        if (deletion) {
          missed.set(path, [...(missed.get(path) ?? []), deletion]);
          continue;
        }
        const objects = byPath.get(path) ?? new Map<string, ListedObject>();
        byPath.set(path, objects.set(row.objectId, listedObject(row)));
      }
    }
    const isWanted = (row: WideRow): boolean => pathIn(row) !== undefined;
    const attributes = ['FilePath', ...keys];
    return readValues({ container, key, attributes, isWanted, onPage }, [...pathOf.keys()]);
  }

  await Promise.all([
    find('FilePath', '/', () => true),
    find('FilePath', '', (path) => path !== '' && !path.startsWith('/')),
    find('FileName', '', (path) => path !== '' && !path.includes('/')),
  ]);
  return {
    objects: new Map([...byPath].map(([path, objects]) => [path, [...objects.values()]])),
    incomplete: container.incomplete,
    missed,
  };
}
