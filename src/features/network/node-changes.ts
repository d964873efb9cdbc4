import { toHex } from '../../lib/bytes.ts';
import type { NodeInfo } from '../../neofs/gen/netmap/types_pb.ts';
import { nodeStateName } from '../../ui/node-label.tsx';

export interface NodeChange {
  kind: 'joined' | 'left' | 'changed';
  node: NodeInfo;
  /** For a changed node: each fact with its old and new value. */
  differences: { name: string; before: string; after: string }[];
}

const factsOf = (node: NodeInfo): Map<string, string> =>
  new Map([
    ...node.attributes.map(({ key, value }) => [key, value] as const),
    ['State', nodeStateName(node)],
    ['Addresses', node.addresses.join(' ')],
  ]);

const byKey = (nodes: readonly NodeInfo[]): Map<string, NodeInfo> =>
  new Map(nodes.map((node) => [toHex(node.publicKey), node]));

/** Who joined, left or changed between two network maps. A node is its public key. */
export function nodeChanges(earlier: readonly NodeInfo[], later: readonly NodeInfo[]): NodeChange[] {
  const before = byKey(earlier);
  const after = byKey(later);
  const changes: NodeChange[] = [];
  for (const [key, node] of after)
    if (!before.has(key)) changes.push({ kind: 'joined', node, differences: [] });
  for (const [key, node] of before)
    if (!after.has(key)) changes.push({ kind: 'left', node, differences: [] });
  for (const [key, node] of after) {
    const was = factsOf(before.get(key) ?? node);
    const is = factsOf(node);
    const differences = [...new Set([...was.keys(), ...is.keys()])]
      .map((name) => ({ name, before: was.get(name) ?? '', after: is.get(name) ?? '' }))
      .filter((fact) => fact.before !== fact.after);
    if (differences.length > 0) changes.push({ kind: 'changed', node, differences });
  }
  return changes;
}
