import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { ContainerSearch, missesCodedObjects } from '../../neofs/search/container-search.ts';
import { searchPage } from '../../neofs/search/search.ts';
import { INTERNAL_KEY } from '../entries.ts';

/** The value of the internal attribute on a link's object. That of its record, and of a move note, starts the same. */
export const LINK_MARK = 'link';

export const ABOUT_LINKS = { key: INTERNAL_KEY, matchType: MatchType.COMMON_PREFIX, value: LINK_MARK };

/** False if a container surely holds nothing about links. It takes one search, for one row. */
export async function mayHaveLinks(
  client: NeoFSClient,
  containerId: string,
  options?: Abortable,
): Promise<boolean> {
  const request = { containerId, filters: [ABOUT_LINKS], count: 1 };
  const { rows, cursor, incomplete } = await ((await missesCodedObjects(client, request))
    ? new ContainerSearch(client, containerId, options).page(request)
    : searchPage(client, request, options));
  return rows.length > 0 || cursor !== '' || incomplete;
}
