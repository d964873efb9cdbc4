import type { NeoFSClient } from '../../neofs/client/client.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { idBytes } from '../../neofs/messages/ids.ts';
import { ContainerSearch, missesCodedObjects } from '../../neofs/search/container-search.ts';
import { fractionOfId } from '../../neofs/search/cursor.ts';
import { matchingIds } from '../../neofs/search/search-v1.ts';
import { ROOT_FILTER } from '../../neofs/search/terms.ts';
import { HISTORY_KEYS, INTERNAL_KEY, type ListedObject, listedObject, SIZE_KEY } from '../entries.ts';
import { type FileRules, historiesOf } from '../history.ts';
import { isFolderPath, pathOf } from '../paths.ts';

const KEYS = ['FilePath', 'FileName', ...HISTORY_KEYS, SIZE_KEY, 'Content-Type', INTERNAL_KEY];
const EVERY_PATH = { key: 'FilePath', matchType: MatchType.COMMON_PREFIX, value: '' };
/** With search v1 a listing costs a Head for each object, so only one this short is waited for. */
const LISTED_BY_V1 = 100;
const MAX_LISTED = 200_000;

export interface Surveyed {
  client: NeoFSClient;
  containerId: string;
  rules: FileRules;
}

/** A container's first objects by ID. IDs are hashes, so any start of these is a fair sample. */
export interface Candidates {
  objects: ListedObject[];
  /** About how many the container has. */
  total: number;
  /** These are all, with what it takes to tell which are files. */
  isListing: boolean;
  /** Objects may be missing. */
  incomplete: boolean;
}

/** Lists `count` objects or more. Where each look-up of a path would read the whole container, it reads that once. */
export async function listCandidates(
  { client, containerId }: Surveyed,
  count: number,
  signal: AbortSignal,
): Promise<Candidates> {
  if (!client.capabilities.searchV2) {
    const { ids, cut } = await matchingIds(client, containerId, [ROOT_FILTER], signal);
    const objects = ids.sort().map((objectId) => listedObject({ objectId, values: new Map() }));
    if (ids.length > LISTED_BY_V1) return { objects, total: ids.length, isListing: false, incomplete: cut };
  }
  const search = new ContainerSearch(client, containerId, { signal });
  const objects: ListedObject[] = [];
  let share = 1;
  for await (const { rows, listed, cursor } of search.pages({ filters: [ROOT_FILTER], attributes: KEYS })) {
    objects.push(...rows.map(listedObject));
    const last = listed.at(-1);
    if (!cursor || !last || objects.length < count) continue;
    const lookUpsAreSlow =
      (await search.lastGcBacklog)?.(EVERY_PATH) ??
      (await missesCodedObjects(client, { containerId, filters: [EVERY_PATH] }));
    if (lookUpsAreSlow && objects.length < MAX_LISTED) continue;
    share = fractionOfId(idBytes(last.objectId)) || 1;
    break;
  }
  const total = Math.round(objects.length / share);
  return { objects, total, isListing: share === 1, incomplete: await search.mayLackObjects() };
}

/** What an object is to a person. Markers, those of folders too, and the page's own records are `other`. */
export type Standing = 'current' | 'older' | 'trashed' | 'other';

/** By ID. Each path among the objects must have all of its own there. */
export function standingsOf(objects: readonly ListedObject[], rules: FileRules): Map<string, Standing> {
  const standings = new Map<string, Standing>();
  const byPath = new Map<string, ListedObject[]>();
  for (const object of objects) {
    const { objectId, bookkeeping, size, values } = object;
    const path = pathOf(values);
    const isNameless = path === undefined && !bookkeeping && !rules.bucket && !values.has(INTERNAL_KEY);
    standings.set(objectId, isNameless ? 'current' : 'other');
    if (path === undefined || (isFolderPath(path) && size === 0n)) continue;
    if (!byPath.get(path)?.push(object)) byPath.set(path, [object]);
  }
  for (const [path, atPath] of byPath)
    for (const { live, trashed } of historiesOf(path, atPath, rules)) {
      live.forEach(({ objectId }, age) => standings.set(objectId, age === 0 ? 'current' : 'older'));
      for (const { objectId } of trashed.flatMap(({ versions }) => versions))
        standings.set(objectId, 'trashed');
    }
  return standings;
}
