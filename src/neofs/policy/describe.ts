import {
  Clause,
  type Filter,
  Operation,
  type PlacementPolicy,
  type Selector,
} from '../gen/netmap/types_pb.ts';
import { ALL_NODES, backupFactorOf, isJunction, type Rule, rulesOf } from './rules.ts';

/** A longer condition is referred to by name. Inlining them all could expand a few references into gigabytes. */
const MAX_INLINED_LENGTH = 200;

const VERBS: Partial<Record<Operation, string>> = {
  [Operation.EQ]: 'is',
  [Operation.NE]: 'is not',
  [Operation.GT]: 'is above',
  [Operation.GE]: 'is at least',
  [Operation.LT]: 'is below',
  [Operation.LE]: 'is at most',
};

export const countOf = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

/** Each named filter's condition in words. */
export function conditionsOf(policy: PlacementPolicy): Map<string, string> {
  const conditions = new Map<string, string>();
  const compound = new Set<string>();
  const nested = (inner: Filter): string => {
    const text = inner.name ? conditions.get(inner.name) : words(inner);
    if (!text || (inner.name && text.length > MAX_INLINED_LENGTH)) return `the filter ${inner.name} holds`;
    return isJunction(inner.op) || compound.has(inner.name) ? `(${text})` : text;
  };
  const words = ({ op, key, value, filters }: Filter): string =>
    isJunction(op)
      ? filters.map(nested).join(op === Operation.AND ? ' and ' : ' or ')
      : `${key} ${VERBS[op] ?? `passes test ${op} against`} ${value || 'empty'}`;
  for (const filter of policy.filters) {
    conditions.set(filter.name, words(filter));
    if (filter.filters.length > 1) compound.add(filter.name);
  }
  return conditions;
}

function describeSelector(
  { count, clause, attribute, filter }: Selector,
  conditions: Map<string, string>,
): string {
  const where =
    filter === ALL_NODES ? '' : ` where ${conditions.get(filter) ?? `the filter ${filter} holds`}`;
  if (!attribute || count === 1) return `${where ? '' : 'any '}${countOf(count, 'node')}${where}`;
  return `${count} nodes${where}, ${clause === Clause.SAME ? 'all with the same' : 'each with a different'} ${attribute}`;
}

export const ruleTitle = ({ count, dataParts }: Rule): string =>
  dataParts === undefined
    ? countOf(count, 'copy', 'copies')
    : `${dataParts} data and ${countOf(count - dataParts, 'parity part')}`;

/** The policy in plain sentences: one for each rule, then the spares. */
export function describePolicy(policy: PlacementPolicy): string[] {
  const conditions = conditionsOf(policy);
  const sentences = rulesOf(policy).map((rule) => {
    const selectors = policy.selectors.filter(({ name }) => !rule.selector || name === rule.selector);
    const nodes =
      selectors.map((selector) => describeSelector(selector, conditions)).join(', and ') ||
      (rule.count === 1 ? 'any node' : `any ${rule.count} nodes`);
    if (rule.dataParts === undefined) return `Keep ${ruleTitle(rule)} of each file on ${nodes}.`;
    return `Cut each file into ${ruleTitle(rule)} on ${nodes}. It survives the loss of ${countOf(rule.count - rule.dataParts, 'part')}.`;
  });
  const spares = backupFactorOf(policy) - 1;
  sentences.push(
    spares
      ? `For each of those nodes, up to ${countOf(spares, 'spare')} may step in.`
      : 'No spare nodes are set aside.',
  );
  if (policy.initial)
    sentences.push('An upload first makes fewer copies; the nodes add the rest afterwards.');
  return sentences;
}
