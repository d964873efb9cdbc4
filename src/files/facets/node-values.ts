import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { ContainerSearch, missesCodedObjects } from '../../neofs/search/container-search.ts';
import { type ListedObject, listedObject } from '../entries.ts';
import { spellingsOf } from '../query/words.ts';
import type { Surveyed } from './candidates.ts';

const ROWS = 200;

/**
 * Some objects whose attribute starts so, in any usual spelling: what a sample may have missed. They have only this
 * attribute, and need not be current. There are none where asking would mean reading every header or object.
 */
export async function valuesOnNode(
  { client, containerId }: Omit<Surveyed, 'rules'>,
  key: string,
  start: string,
  signal: AbortSignal,
): Promise<ListedObject[]> {
  const filters = spellingsOf(start).map((value) => ({ key, matchType: MatchType.COMMON_PREFIX, value }));
  if (!client.capabilities.searchV2 || (await missesCodedObjects(client, { containerId, filters })))
    return [];
  const search = new ContainerSearch(client, containerId, { signal });
  if (await search.lastGcBacklog) return [];
  const pages = await Promise.all(filters.map((filter) => search.page({ filters: [filter], count: ROWS })));
  return pages.flatMap(({ rows }) => rows.map(listedObject));
}
