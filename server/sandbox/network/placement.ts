import { equalBytes } from '../../../src/lib/bytes.ts';
import { messageOf } from '../../../src/neofs/errors.ts';
import type { NodeInfo } from '../../../src/neofs/gen/netmap/types_pb.ts';
import { type Header, ObjectType } from '../../../src/neofs/gen/object/types_pb.ts';
import { attributeValue } from '../../../src/neofs/messages/attributes.ts';
import { toBase58 } from '../../../src/neofs/messages/ids.ts';
import { EC_PART_INDEX, EC_RULE_INDEX } from '../../../src/neofs/objects/ec-attributes.ts';
import { containerNodes, objectNodes, type RulePlacement } from '../../../src/neofs/policy/placement.ts';
import type { Rule } from '../../../src/neofs/policy/rules.ts';
import { containerNotFound, internal } from '../calls/refusal.ts';
import type { Cluster, SandboxNode } from '../state/node.ts';
import { includes, type NodeSet, only, setOf, setWhere } from '../state/node-set.ts';
import { nodesAt } from './map.ts';

interface RuleNodes {
  rule: Rule;
  nodes: number[];
}

/** Where a container's objects belong, by the nodes' indexes. */
export interface Placement {
  members: NodeSet;
  rules: RuleNodes[];
  /** The same, in the order in which the nodes are asked for one object. */
  rulesFor(id: Uint8Array): RuleNodes[];
}

export const isAlone = ({ cluster }: SandboxNode): boolean => cluster.nodes.length === 1;

export const runningNodes = ({ cluster }: SandboxNode): NodeSet =>
  setWhere(cluster.nodes, ({ state }) => state === 'up');

function computePlacement(node: SandboxNode, containerId: string): Placement {
  const policy = node.containers.get(containerId)?.container.placementPolicy;
  if (!policy) throw containerNotFound();
  const netmap = nodesAt(node);
  const indexOf = ({ publicKey }: NodeInfo): number =>
    isAlone(node) ? 0 : node.cluster.nodes.findIndex(({ signer }) => equalBytes(signer.publicKey, publicKey));
  const indexes = new Map(netmap.map((info) => [info, indexOf(info)]));
  const indexed = (lists: RulePlacement[]): RuleNodes[] =>
    lists.map(({ rule, nodes }) => ({ rule, nodes: nodes.map((info) => indexes.get(info) as number) }));
  try {
    const chosen = containerNodes(policy, netmap, containerId);
    const rules = indexed(chosen);
    return {
      members: setOf(rules.flatMap(({ nodes }) => nodes)),
      rules,
      rulesFor: (id) => indexed(objectNodes(chosen, netmap, toBase58(id))),
    };
  } catch (error) {
    throw internal(
      `select storage nodes for the container: not enough nodes to SELECT from: ${messageOf(error)}`,
    );
  }
}

const placements = new WeakMap<Cluster, Map<string, Placement>>();

/** Throws for a policy that the present network map cannot meet. */
export function placementOf(node: SandboxNode, containerId: string): Placement {
  const { cluster } = node;
  const known = placements.get(cluster) ?? new Map<string, Placement>();
  const key = `${containerId} ${setWhere(cluster.nodes, ({ state }) => state === 'unmapped')}`;
  const placement = known.get(key) ?? computePlacement(node, containerId);
  placements.set(cluster, known.set(key, placement));
  return placement;
}

export const membersOf = (node: SandboxNode, containerId: string): NodeSet =>
  isAlone(node) ? only(0) : placementOf(node, containerId).members;

/** A part's own node comes first, then its reserves, and then those of the next parts. */
function orderForPart(part: number, { rule: { count }, nodes }: RuleNodes): number[] {
  const distance = (position: number): number => (position + count - part) % count;
  return [...nodes.entries()].sort(([a], [b]) => distance(a) - distance(b)).map(([, index]) => index);
}

/** A node ranks nodes for the coded parts that it makes or moves by their parent's ID, which keeps the parts apart. */
export const pivotOf = ({ id, header }: { id: Uint8Array; header: Header }): Uint8Array =>
  attributeValue(header.attributes, EC_PART_INDEX) === undefined ? id : (header.split?.parent?.value ?? id);

/** Which of the `willing` nodes, ranked by `pivot`, get an object, and whether they are as many as the policy asks for. */
export function place(
  node: SandboxNode,
  containerId: string,
  header: Header,
  pivot: Uint8Array,
  willing: NodeSet,
): { nodes: NodeSet; complete: boolean } {
  if (isAlone(node)) return { nodes: willing & only(0), complete: true };
  const placement = placementOf(node, containerId);
  const part = attributeValue(header.attributes, EC_PART_INDEX);
  const isBroadcast = header.objectType !== ObjectType.REGULAR || (header.split?.children.length ?? 0) > 0;
  let rules = isBroadcast ? placement.rules : placement.rulesFor(pivot);
  if (part !== undefined) {
    const ruleIndex = Number(attributeValue(header.attributes, EC_RULE_INDEX));
    const coded = rules.filter(({ rule }) => rule.dataParts)[ruleIndex];
    rules = coded ? [{ rule: { ...coded.rule, count: 1 }, nodes: orderForPart(Number(part), coded) }] : [];
  }
  const chosen = rules.map(({ rule, nodes }) =>
    nodes.filter((index) => includes(willing, index)).slice(0, rule.count),
  );
  return {
    nodes: isBroadcast ? placement.members & willing : setOf(chosen.flat()),
    complete: rules.every(({ rule }, index) => chosen[index]?.length === rule.count),
  };
}
