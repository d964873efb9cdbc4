import { tryOrUndefined } from '../../lib/input.ts';
import type { NeoFSClient } from '../client/client.ts';
import { recentContainer } from '../containers/read.ts';
import { refText } from '../messages/ids.ts';
import { getNetmap } from '../network/info.ts';
import { containerNodes, objectNodes } from '../policy/placement.ts';
import type { SignedHeader } from './form.ts';

const RECENT_MS = 10_000;

/**
 * Says whether a node will put a part where it belongs. Release 0.55.0 ranks the nodes by a client's part's own ID, and
 * not by its parent's, so two parts often share a node until they are moved, and that node's loss takes both. A part's
 * ID changes with the parent's signature, so the parent can be signed again until the two rankings agree.
 */
export async function placementTest(
  client: NeoFSClient,
  parent: SignedHeader,
): Promise<(partId: string, part: { ruleIndex: number; index: number }) => boolean> {
  const containerId = refText(parent.header.containerId);
  const [{ container }, { nodes }] = await Promise.all([
    recentContainer(client, containerId),
    client.connection.cached('netmap', RECENT_MS, () => getNetmap(client)),
  ]);
  const policy = container.placementPolicy;
  const placed = (policy && tryOrUndefined(() => containerNodes(policy, nodes, containerId))) ?? [];
  const coded = placed.filter(({ rule }) => rule.dataParts);
  const wanted = objectNodes(coded, nodes, parent.objectId);
  return (partId, { ruleIndex, index }) => {
    const right = wanted[ruleIndex];
    const own = objectNodes(coded, nodes, partId)[ruleIndex]?.nodes ?? [];
    if (!right) return true;
    // While its node is away, a part goes to the one that stands a whole set of parts further on.
    const standIn = own[index + right.rule.count];
    const isSpare = !standIn || !right.nodes.slice(0, right.rule.count).includes(standIn);
    return own[index] === right.nodes[index] && isSpare;
  };
}
