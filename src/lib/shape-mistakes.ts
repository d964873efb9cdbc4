import * as v from 'valibot';
import type { JsonPath, Mistake } from './json-mistakes.ts';
import { didYouMean, nearest } from './nearest.ts';

const KINDS: Record<string, string> = {
  string: 'a text in quotes',
  number: 'a number',
  boolean: 'true or false',
  Array: 'a list, in [ ]',
  Object: 'an object, in { }',
  unknown: 'an object, in { }',
};

/** An object that refuses other keys, and names the nearest of its own. */
export const closedObject = <Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, v.ErrorMessage<v.StrictObjectIssue>> =>
  v.strictObject(entries, ({ input, expected }) =>
    expected === 'never' ? didYouMean(nearest(String(input), Object.keys(entries), true)) : '',
  );

function problemOf({ kind, type, input, expected, received, requirement, message }: v.GenericIssue): string {
  if (received === 'undefined') return 'is missing.';
  if (expected === 'never') return `is not a known key.${message}`;
  if (type === 'integer') return 'should be a whole number.';
  if (type === 'min_value') return `should be at least ${String(requirement)}.`;
  if (type === 'max_value') return `should be at most ${String(requirement)}.`;
  if (/^max_(length|entries)$/.test(type)) return `may have at most ${String(requirement)} items.`;
  if (kind !== 'schema' || !expected) return 'is not valid.';
  const choices = expected.replace(/[()"]/g, '').split(' | ');
  const isChoice = type === 'picklist' || (type === 'variant' && expected !== 'Object');
  const meant = isChoice && typeof input === 'string' ? nearest(input, choices, true) : undefined;
  if (meant && meant !== input) return `is not a known value.${didYouMean(meant)}`;
  return `should be ${choices.map((choice) => KINDS[choice] ?? choice).join(', or ')}.`;
}

export const pathOf = ({ path }: v.GenericIssue): JsonPath =>
  path?.map(({ key }) => key as string | number) ?? [];

/** What is wrong with a value, in words that name the place and never quote the value. */
export const shapeMistake = (issue: v.GenericIssue): Mistake => ({
  path: pathOf(issue),
  cause: `${v.getDotPath(issue)?.slice(0, 200) ?? 'It'} ${problemOf(issue)}`,
});
