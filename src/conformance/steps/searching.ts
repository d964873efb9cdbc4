import type { NeoFSClient } from '../../neofs/client/client.ts';
import { ObjectService } from '../../neofs/gen/object/service_pb.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import { idRef } from '../../neofs/messages/ids.ts';
import { searchPage } from '../../neofs/search/search.ts';
import type { Filter, SearchRequest } from '../../neofs/search/terms.ts';

const MATCHERS = {
  '=': MatchType.STRING_EQUAL,
  '!=': MatchType.STRING_NOT_EQUAL,
  absent: MatchType.NOT_PRESENT,
  prefix: MatchType.COMMON_PREFIX,
  '>': MatchType.NUM_GT,
  '>=': MatchType.NUM_GE,
  '<': MatchType.NUM_LT,
  '<=': MatchType.NUM_LE,
  flag: MatchType.MATCH_TYPE_UNSPECIFIED,
};

export const where = (key: string, matcher: keyof typeof MATCHERS, value = ''): Filter => ({
  key,
  matchType: MATCHERS[matcher],
  value,
});

/** The number of results of Search v1. */
export async function countByV1(
  client: NeoFSClient,
  containerId: string,
  filters: Filter[],
): Promise<number> {
  let count = 0;
  const body = { containerId: idRef(containerId), version: 1, filters };
  const about = { verb: Verb.OBJECT_SEARCH, containerId };
  for await (const { message } of client.stream(ObjectService.method.search, body, about))
    count += message.body?.idList.length ?? 0;
  return count;
}

/** The number of results, by whichever search the node has. */
export const countOf = async (
  client: NeoFSClient,
  containerId: string,
  ...filters: Filter[]
): Promise<number> =>
  client.capabilities.searchV2
    ? (await searchPage(client, { containerId, filters })).rows.length
    : countByV1(client, containerId, filters);

/** One SearchV2 page as text. By default it asks for the first filter's attribute. */
export async function pageOf(client: NeoFSClient, request: SearchRequest): Promise<string> {
  const attributes = request.filters.slice(0, 1).map(({ key }) => key);
  const { rows, cursor } = await searchPage(client, { attributes, ...request });
  return (rows.map(({ values }) => values.join(',')).join(' | ') || 'nothing') + (cursor && ', cursor set');
}
