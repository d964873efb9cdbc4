import type { Filter } from '../../../src/neofs/search/terms.ts';
import { isAlone, membersOf, placementOf } from '../network/placement.ts';
import type { SandboxNode } from '../state/node.ts';
import { type NodeSet, setOf } from '../state/node-set.ts';

const isUsers = ({ key }: Filter): boolean => !key.startsWith('$Object:') && !key.startsWith('__NEOFS__');

/**
 * The nodes that a search goes to. Under an EC rule, 0.53 to 0.55 send one with a user's attribute to parity + 1 nodes
 * at random, which misses objects when the rule has more nodes than parts.
 */
export function askedNodes(node: SandboxNode, containerId: string, filters: readonly Filter[]): NodeSet {
  if (isAlone(node) || node.profile.minor < 23 || !filters.some(isUsers)) return membersOf(node, containerId);
  return setOf(
    placementOf(node, containerId).rules.flatMap(({ rule: { count, dataParts = 1 }, nodes }) => {
      if (dataParts === 1) return nodes;
      const left = [...nodes];
      const draw = (): number[] => left.splice(Math.floor(node.cluster.random() * left.length), 1);
      return Array.from({ length: count - dataParts + 1 }, draw).flat();
    }),
  );
}
