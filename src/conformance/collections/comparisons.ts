import * as v from 'valibot';
import { closedObject } from '../../lib/shape-mistakes.ts';

const Plain = v.union([v.string(), v.number(), v.boolean()]);

/** Every key that is given must hold. */
const ComparisonsSchema = closedObject({
  is: v.optional(Plain),
  not: v.optional(Plain),
  contains: v.optional(Plain),
  startsWith: v.optional(Plain),
  above: v.optional(Plain),
  atLeast: v.optional(Plain),
  below: v.optional(Plain),
  atMost: v.optional(Plain),
  present: v.optional(v.boolean()),
});

/** A plain value must be equal. */
export const WantedSchema = v.lazy((wanted) =>
  wanted && typeof wanted === 'object' ? ComparisonsSchema : Plain,
);

export type Wanted = v.InferOutput<typeof WantedSchema>;
export type ComparisonName = keyof v.InferOutput<typeof ComparisonsSchema>;

type Test = (found: string | undefined, wanted: string) => boolean;

/** Sizes and epochs pass 2^53, so whole numbers are compared exactly. NaN meets no comparison. */
function numberOf(text = ''): bigint | number {
  if (/^[+-]?\d{1,100}$/.test(text.trim())) return BigInt(text);
  return text.trim() ? Number(text) : NaN;
}

export const COMPARISONS: Record<ComparisonName, { words: string; test: Test }> = {
  is: { words: 'be', test: (found, wanted) => found === wanted },
  not: { words: 'differ from', test: (found, wanted) => found !== undefined && found !== wanted },
  contains: { words: 'contain', test: (found, wanted) => found?.includes(wanted) ?? false },
  startsWith: { words: 'start with', test: (found, wanted) => found?.startsWith(wanted) ?? false },
  above: { words: 'be above', test: (found, wanted) => numberOf(found) > numberOf(wanted) },
  atLeast: { words: 'be at least', test: (found, wanted) => numberOf(found) >= numberOf(wanted) },
  below: { words: 'be below', test: (found, wanted) => numberOf(found) < numberOf(wanted) },
  atMost: { words: 'be at most', test: (found, wanted) => numberOf(found) <= numberOf(wanted) },
  present: { words: 'be', test: (found, wanted) => String(found !== undefined) === wanted },
};

export function comparisonsIn(wanted: Wanted): [name: ComparisonName, value: string][] {
  return Object.entries(typeof wanted === 'object' ? wanted : { is: wanted })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name as ComparisonName, String(value)]);
}

/** Such as `be at least “5”`. */
export function describeComparison(name: ComparisonName, value: string): string {
  if (name === 'present') return value === 'true' ? 'be present' : 'be absent';
  return `${COMPARISONS[name].words} “${value}”`;
}
