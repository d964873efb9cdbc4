import { tryOrUndefined } from '../../lib/input.ts';
import { parseDate } from '../../lib/quantities.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { type Filter, integerOf, isNumeric, passes } from '../../neofs/search/terms.ts';

export const decimalOf = (text: string): number | undefined =>
  /^[+-]?\d{1,200}(\.\d{1,200})?$/.test(text) ? Number(text) : undefined;

/** The first and last second of a date that is written year first. */
export const spanOf = (text: string): { first: number; last: number } | undefined =>
  /^\d{4}-\d/.test(text) ? tryOrUndefined(() => parseDate(text)) : undefined;

/** A bound that is a decimal or a date. A node compares only whole numbers, so it is never sent one. */
export const isBeyondNode = (filter: Filter): boolean =>
  isNumeric(filter) && integerOf(filter.value) === undefined;

/** Whether a value passes a filter: as a node would say, or else as a decimal or a date. */
export function meets(filter: Filter, actual = ''): boolean {
  if (!isBeyondNode(filter)) return passes(filter, actual);
  const span = spanOf(filter.value);
  const number = (span ? spanOf(actual)?.first : decimalOf(actual)) ?? NaN;
  const { first, last } = span ?? { first: Number(filter.value), last: Number(filter.value) };
  if (filter.matchType === MatchType.NUM_GT) return number > last;
  if (filter.matchType === MatchType.NUM_GE) return number >= first;
  return filter.matchType === MatchType.NUM_LT ? number < first : number <= last;
}

/** Makes the whole bounds of some keys decimal, since to a node `10.5` is not above `10`. */
export const withDecimalBounds = (
  filters: readonly Filter[],
  hasDecimals: (key: string) => boolean,
): Filter[] =>
  filters.map((filter) =>
    isNumeric(filter) && !isBeyondNode(filter) && hasDecimals(filter.key)
      ? { ...filter, value: `${filter.value}.0` }
      : filter,
  );
