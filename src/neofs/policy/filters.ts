import { InputError } from '../../lib/input.ts';
import { type Filter, type NodeInfo, Operation, type PlacementPolicy } from '../gen/netmap/types_pb.ts';
import { attributeValue } from '../messages/attributes.ts';
import { ALL_NODES, isJunction, parseUint64 } from './rules.ts';

/** The network cannot give a policy its nodes. The message says what is short. */
export class PlacementError extends InputError {}

export const nodeAttribute = (node: NodeInfo, key: string): string =>
  attributeValue(node.attributes, key) ?? '';

/** `Price` and `Capacity` count as 0 when they are missing or no number. */
export const nodeNumber = (node: NodeInfo, key: 'Price' | 'Capacity'): bigint =>
  parseUint64(nodeAttribute(node, key)) ?? 0n;

const ORDERINGS: Partial<Record<Operation, (a: bigint, b: bigint) => boolean>> = {
  [Operation.GT]: (a, b) => a > b,
  [Operation.GE]: (a, b) => a >= b,
  [Operation.LT]: (a, b) => a < b,
  [Operation.LE]: (a, b) => a <= b,
};

type Test = (node: NodeInfo) => boolean;

function comparison({ op, key, value }: Filter): Test {
  if (op === Operation.EQ || op === Operation.NE)
    return (node) => (nodeAttribute(node, key) === value) === (op === Operation.EQ);
  const holds = ORDERINGS[op];
  if (!holds) throw new PlacementError(`A filter uses operation ${op}, which this release does not know.`);
  const bound = parseUint64(value);
  if (bound === undefined)
    throw new PlacementError(`A filter compares ${key} with “${value}”, which is no number.`);
  return (node) => {
    const number =
      key === 'Price' || key === 'Capacity' ? nodeNumber(node, key) : parseUint64(nodeAttribute(node, key));
    return number !== undefined && holds(number, bound);
  };
}

/** Runs each named filter once, and returns a way to look up the nodes that passed it. */
export function applyFilters(
  policy: PlacementPolicy,
  nodes: readonly NodeInfo[],
): (name: string) => Set<NodeInfo> {
  const passed = new Map([[ALL_NODES, new Set(nodes)]]);

  function passing(name: string): Set<NodeInfo> {
    const set = passed.get(name);
    if (!set) throw new PlacementError(`No filter is named “${name}”.`);
    return set;
  }

  function testOf(filter: Filter): Test {
    if (!isJunction(filter.op)) return comparison(filter);
    const tests = filter.filters.map((inner): Test => {
      if (!inner.name) return testOf(inner);
      const set = passing(inner.name);
      return (node) => set.has(node);
    });
    return (node) => tests[filter.op === Operation.AND ? 'every' : 'some']((test) => test(node));
  }

  for (const filter of policy.filters) passed.set(filter.name, new Set(nodes.filter(testOf(filter))));
  return passing;
}
