import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { Attempt } from '../../neofs/client/retry.ts';
import { EC_PART_INDEX, EC_RULE_INDEX } from '../../neofs/objects/ec-attributes.ts';
import type { MissedDeletion } from '../../neofs/search/container-search.ts';
import { followCursor } from '../../neofs/search/search.ts';
import {
  ANY_OBJECT,
  EPOCH_KEY,
  FIRST_PART_KEY,
  OWNER_KEY,
  PARENT_KEY,
  PHYSICAL_KEY,
  ROOT_FILTER,
  type SearchRequest,
  TYPE_KEY,
} from '../../neofs/search/terms.ts';
import { TARGET_KEY } from '../../neofs/search/tombstones.ts';
import { searchWide, type WideRow } from '../../neofs/search/wide.ts';
import { INTERNAL_KEY, type ListedObject, listedObject, MARKER_KEY, SIZE_KEY } from '../entries.ts';

const KEYS = [
  ...[TYPE_KEY, ROOT_FILTER.key, PHYSICAL_KEY, PARENT_KEY, FIRST_PART_KEY, TARGET_KEY],
  ...[EPOCH_KEY, SIZE_KEY, OWNER_KEY, EC_RULE_INDEX, EC_PART_INDEX, 'FilePath', 'FileName'],
  ...[MARKER_KEY, INTERNAL_KEY],
];

/** The pieces of one split object. */
export interface Chain {
  firstPart: string;
  /** Unset until the last part is stored. */
  rootId?: string;
  parts: ListedObject[];
}

/** Every object that any node lists in a container, sorted by what it is. */
export interface Census {
  /** Without those that were deleted. */
  roots: ListedObject[];
  chains: Chain[];
  /** By the ID of the root or the part that they encode. */
  codedParts: Map<string, ListedObject[]>;
  missed: MissedDeletion[];
  incomplete: boolean;
}

/** Reads a search to its end, each page as a step of its own. Says whether any node was silent. */
export async function readPages(
  client: NeoFSClient,
  request: SearchRequest,
  attempt: Attempt,
  take: (rows: WideRow[]) => void,
): Promise<{ incomplete: boolean }> {
  let incomplete = false;
  for await (const page of followCursor('', (cursor) =>
    attempt((signal) => searchWide(client, { ...request, cursor }, { signal })),
  )) {
    take(page.rows);
    incomplete ||= page.incomplete;
  }
  return { incomplete };
}

export async function takeCensus(
  client: NeoFSClient,
  containerId: string,
  attempt: Attempt,
  onCount: (objects: number) => void,
): Promise<Census> {
  const objects: ListedObject[] = [];
  const request = { containerId, filters: [ANY_OBJECT], attributes: KEYS };
  const { incomplete } = await readPages(client, request, attempt, (rows) =>
    onCount(objects.push(...rows.map(listedObject))),
  );
  const tombstones = new Map(
    objects.flatMap(({ objectId, values }) =>
      values.get(TYPE_KEY) === 'TOMBSTONE' ? [[values.get(TARGET_KEY), objectId]] : [],
    ),
  );
  const census: Census = { roots: [], chains: [], codedParts: new Map(), missed: [], incomplete };
  const chains = new Map<string, Chain>();
  for (const object of objects) {
    const { objectId, values } = object;
    const type = values.get(TYPE_KEY);
    const parent = values.get(PARENT_KEY);
    const tombstoneId = tombstones.get(objectId);
    if (type !== 'REGULAR' && type !== 'LINK') continue;
    if (tombstoneId) census.missed.push({ objectId, tombstoneId });
    else if (values.has(ROOT_FILTER.key)) census.roots.push(object);
    else if (parent && values.has(EC_PART_INDEX))
      census.codedParts.set(parent, [...(census.codedParts.get(parent) ?? []), object]);
    else {
      const firstPart = values.get(FIRST_PART_KEY) ?? objectId;
      const chain = chains.get(firstPart) ?? { firstPart, parts: [] };
      chains.set(firstPart, chain);
      chain.rootId ??= parent;
      if (type === 'REGULAR') chain.parts.push(object);
    }
  }
  return { ...census, chains: [...chains.values()] };
}
