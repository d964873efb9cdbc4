import { type Variables, withNames } from '../../inspect/console/variables.ts';
import type { Collection, SavedCheck } from '../collections/collection.ts';
import type { Expectation } from '../collections/expect.ts';
import { type Needs, needsFor } from '../collections/needs.ts';
import type { Difference } from './difference.ts';
import { CAUSE, PAYLOAD } from './facts.ts';

/** The answer of the second node, in as much as it holds in another run, where every ID is new. */
function expectationOf({ fact, values: [, value], calls: [, call] }: Difference): Expectation {
  if (call?.grpcStatus) return { grpcStatus: call.grpcStatus };
  const status = call?.status ?? 0;
  if (fact === CAUSE) return { status, message: value };
  const path = fact === PAYLOAD ? 'body.chunk' : fact;
  if (!path.startsWith('body.')) return { status };
  if (path === 'body.cursor') return { status, fields: { [path]: value ? { not: '' } : '' } };
  if (value === undefined)
    return { status, fields: { [path]: path.endsWith('.length') ? 0 : { present: false } } };
  return {
    status,
    fields: { [path]: fact === PAYLOAD && call?.replies.count !== 1 ? { present: true } : value },
  };
}

function checksOf(difference: Difference, name: string): SavedCheck[] {
  const { spec, page } = difference;
  const next = { ...spec, body: { ...spec.body, cursor: '{{cursor}}' } };
  const earlier = Array.from({ length: page }, (_, index) => ({
    name: `${name}, page ${index + 1}`,
    call: index === 0 ? spec : next,
    save: { cursor: 'body.cursor' },
  }));
  return [...earlier, { name, call: page === 0 ? spec : next, expect: expectationOf(difference) }];
}

/** A collection that expects what the second node answered, and makes the part of the dataset that it needs. */
export function asCollection(
  name: string,
  differences: readonly Difference[],
  dataset: Needs,
  ids: Variables,
): Collection {
  const checks = withNames(
    differences.flatMap((each, index) => checksOf(each, `${index + 1}. ${each.spec.method}: ${each.fact}`)),
    ids,
  );
  return { name, needs: needsFor(checks, dataset), checks };
}
