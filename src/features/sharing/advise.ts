import type { Plan } from '../../files/planning/plan.ts';
import { linkCautions } from '../../links/cautions.ts';
import { getNetworkKey, lastKnownNetworkInfo } from '../../shared/network/client.ts';
import { madeLinks } from './made-links.ts';
import { isWorking, objectIdsOf } from './my-links.ts';

/** What a change would do to the links that were made in this browser, by any of its accounts. */
export async function advise({ steps }: Plan): Promise<string[]> {
  const [network, clock] = await Promise.all([getNetworkKey(), lastKnownNetworkInfo()]);
  const links = madeLinks.get().filter((link) => link.network === network && isWorking(link, clock));
  return linkCautions(
    steps,
    links.map((link) => ({ label: link.label, objectId: link.objectId, files: objectIdsOf(link) })),
  );
}
