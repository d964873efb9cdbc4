import { Clause, type NodeInfo, type PlacementPolicy, type Selector } from '../gen/netmap/types_pb.ts';
import { idBytes } from '../messages/ids.ts';
import { conditionsOf, countOf, ruleTitle } from './describe.ts';
import { applyFilters, nodeAttribute, nodeNumber, PlacementError } from './filters.ts';
import { byDistance, murmur64, type Weighted } from './rendezvous.ts';
import { ALL_NODES, backupFactorOf, type Rule, rulesOf } from './rules.ts';

interface Candidate extends Weighted {
  node: NodeInfo;
}

type Wanted = Pick<Selector, 'count' | 'clause' | 'attribute' | 'filter'>;

export interface RulePlacement {
  rule: Rule;
  /** For an object, the first `rule.count` are primary (part by part, under EC) and the rest are reserves. */
  nodes: NodeInfo[];
}

/** More capacity and a lower price weigh more. The arithmetic is in neofs-node's order, so that it rounds alike. */
function weigh(nodes: readonly NodeInfo[]): Candidate[] {
  const facts = nodes.map((node) => ({
    node,
    capacity: Number(nodeNumber(node, 'Capacity')),
    price: Number(nodeNumber(node, 'Price')),
  }));
  const mean = facts.reduce((sofar, { capacity }, n) => sofar * (n / (n + 1)) + capacity / (n + 1), 0);
  const cheapest = facts.reduce((least, { price }) => Math.min(least, price), Infinity);
  return facts.map(({ node, capacity, price }) => {
    const room = capacity / mean;
    const weight = mean && price ? (room / (1 + room)) * (cheapest / price) : 0;
    return { node, weight, hash: murmur64(node.publicKey) };
  });
}

/** The interquartile mean of the weights, or the plain mean of fewer than four. */
function groupWeight(members: Candidate[]): number {
  const weights = members.map(({ weight }) => weight).sort((a, b) => a - b);
  const { length } = weights;
  const [low = 0, high = Infinity] =
    length < 4 ? [] : [weights[Math.floor(length / 4)], weights[Math.floor((length * 3) / 4) - 1]];
  const middle = weights.filter((weight) => weight >= low && weight <= high);
  return middle.reduce((sum, weight) => sum + weight, 0) / middle.length;
}

function groupBy<Item extends { node: NodeInfo }>(items: Item[], attribute: string): Item[][] {
  if (!attribute) return items.map((item) => [item]);
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const value = nodeAttribute(item.node, attribute);
    const group = groups.get(value) ?? [];
    group.push(item);
    groups.set(value, group);
  }
  return [...groups.values()];
}

function shortage(
  { count, clause, attribute }: Wanted,
  groups: Candidate[][],
  where: string,
): PlacementError {
  const needs = (what: string, has: string): PlacementError =>
    new PlacementError(`The policy needs ${countOf(count, 'node')}${where}${what}, and ${has}.`);
  const total = groups.flat().length;
  if (total < count) return needs('', `the network has ${total ? `only ${total}` : 'none'}`);
  if (clause !== Clause.SAME)
    return needs(
      `, each with a different ${attribute}`,
      `there ${groups.length > 1 ? `are only ${groups.length} different ones` : 'is only one'}`,
    );
  const largest = groups.reduce((most, { length }) => Math.max(most, length), 0);
  return needs(` with the same ${attribute || 'attribute'}`, `the largest such group has ${largest}`);
}

function select(
  wanted: Wanted,
  groups: Candidate[][],
  factor: number,
  pivot: bigint,
): Candidate[] | undefined {
  const [groupCount, perGroup] = wanted.clause === Clause.SAME ? [1, wanted.count] : [wanted.count, 1];
  const fullSize = perGroup * factor;
  const trimmed = groups.map((members) => byDistance(members, pivot).slice(0, fullSize));
  const usable = trimmed.filter(({ length }) => length === fullSize);
  if (usable.length < groupCount)
    for (const members of trimmed)
      if (members.length >= perGroup && members.length < fullSize) usable.push(members);
  if (usable.length < groupCount) return undefined;

  const ranked = byDistance(
    usable.map((members) => ({ members, hash: members[0]?.hash ?? 0n, weight: groupWeight(members) })),
    pivot,
  ).map(({ members }) => members);
  const chosen = ranked.slice(0, groupCount);
  if (!wanted.attribute) {
    // With no attribute each group is one node, so the backup nodes are the next in rank, dealt out in turn.
    for (const [turn, spare] of ranked.slice(groupCount).entries()) {
      const members = chosen[turn % groupCount];
      if (!members || members.length >= fullSize) break;
      members.push(...spare);
    }
  }
  return chosen.flat();
}

/** The nodes that a network with this map chooses for a container, rule by rule. */
export function containerNodes(
  policy: PlacementPolicy,
  netmap: readonly NodeInfo[],
  containerId: string,
): RulePlacement[] {
  const pivot = murmur64(idBytes(containerId));
  const candidates = weigh(netmap);
  const passing = applyFilters(policy, netmap);

  function choose(wanted: Wanted): NodeInfo[] {
    const passed = passing(wanted.filter);
    const eligible = candidates.filter(({ node }) => passed.has(node));
    const groups = groupBy(eligible, wanted.attribute);
    const chosen = select(wanted, groups, backupFactorOf(policy), pivot);
    if (chosen) return chosen.map(({ node }) => node);
    const condition = conditionsOf(policy).get(wanted.filter);
    throw shortage(wanted, groups, condition ? ` where ${condition}` : '');
  }

  // As on a node, unnamed selectors share the empty name, so the last of them replaces the others.
  const selections = new Map(policy.selectors.map((selector) => [selector.name, choose(selector)]));
  return rulesOf(policy).map((rule) => {
    if (!rule.selector && selections.size === 0)
      return {
        rule,
        nodes: choose({ count: rule.count, clause: Clause.DISTINCT, attribute: '', filter: ALL_NODES }),
      };
    const names = rule.selector ? [rule.selector] : policy.selectors.map(({ name }) => name);
    const nodes = names.flatMap((name) => {
      const selection = selections.get(name);
      if (!selection) throw new PlacementError(`No selector is named “${name}”.`);
      return selection;
    });
    return { rule, nodes };
  });
}

/** A container's nodes in the order in which they are asked to hold one object. */
export function objectNodes(
  container: readonly RulePlacement[],
  netmap: readonly NodeInfo[],
  objectId: string,
): RulePlacement[] {
  const pivot = murmur64(idBytes(objectId));
  const candidates = new Map(weigh(netmap).map((candidate) => [candidate.node, candidate]));
  return container.map(({ rule, nodes }) => {
    const weighted = nodes.flatMap((node) => candidates.get(node) ?? []);
    return { rule, nodes: byDistance(weighted, pivot).map(({ node }) => node) };
  });
}

/** Whether a policy can be met does not depend on the container's ID, so any will do for trying it. */
const TRIAL_ID = '4vJ9JU1bJJE96FWSJKvHsmmFADCg4gpZQff4P3bkLKi';

/** For each rule, the nodes that a new container might get. It throws if uploads could not be placed. */
export function qualifyingNodes(policy: PlacementPolicy, netmap: readonly NodeInfo[]): RulePlacement[] {
  const passing = applyFilters(policy, netmap);
  return containerNodes(policy, netmap, TRIAL_ID).map(({ rule, nodes }) => {
    const distinct = new Set(nodes).size;
    if (distinct < rule.count)
      throw new PlacementError(
        `There must be a node for each of ${ruleTitle(rule)}, and SELECT gives only ${distinct}. Every upload would fail.`,
      );
    const selectors = policy.selectors.filter(({ name }) => !rule.selector || name === rule.selector);
    const pools = selectors.map(({ filter, clause, attribute, count }) => {
      const passed = [...passing(filter)];
      if (clause !== Clause.SAME) return new Set(passed);
      const members = passed.map((node) => ({ node }));
      const largeEnough = groupBy(members, attribute).filter((group) => group.length >= count);
      return new Set(largeEnough.flat().map(({ node }) => node));
    });
    return {
      rule,
      nodes: netmap.filter((node) => pools.length === 0 || pools.some((pool) => pool.has(node))),
    };
  });
}
