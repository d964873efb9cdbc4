import { compareBytes, equalBytes } from '../../../src/lib/bytes.ts';
import { tryOrUndefined } from '../../../src/lib/input.ts';
import { MatchType } from '../../../src/neofs/gen/object/types_pb.ts';
import { type Filter, integerOf, MAX_MAGNITUDE } from '../../../src/neofs/search/terms.ts';
import {
  type Fields,
  fieldValue,
  FLAG_VALUE,
  integerBytes,
  PAYLOAD_HASH,
  PHYSICAL,
  readValue,
  ROOT,
  textBytes,
} from '../state/search-fields.ts';

/** Each numeric matcher, with the orders of value and bound that meet it. */
const ORDERS = new Map([
  [MatchType.NUM_GT, [1]],
  [MatchType.NUM_GE, [0, 1]],
  [MatchType.NUM_LT, [-1]],
  [MatchType.NUM_LE, [-1, 0]],
]);

export const isNumeric = ({ matchType }: Filter): boolean => ORDERS.has(matchType);

export const isFlag = ({ key }: Filter): boolean => key === ROOT || key === PHYSICAL;

/** The two flags are stored as a value like any other. */
export const withPlainFlags = (filters: readonly Filter[]): Filter[] =>
  filters.map((filter) =>
    isFlag(filter) ? { ...filter, matchType: MatchType.STRING_EQUAL, value: FLAG_VALUE } : filter,
  );

const isBound = ({ matchType, value }: Filter, matcher: MatchType, bound: bigint): boolean =>
  matchType === matcher && integerOf(value) === bound;

/** Whether a node sees that nothing can match before it meets the filter at `unreadable`, whose number is bad. */
export const isUnreachable = (filters: readonly Filter[], unreadable: number): boolean =>
  filters.some(({ key, matchType }) => matchType === MatchType.NOT_PRESENT && key.startsWith('$Object:')) ||
  filters
    .slice(0, unreadable < 0 ? undefined : unreadable)
    .some(
      (each) =>
        isBound(each, MatchType.NUM_GT, MAX_MAGNITUDE) || isBound(each, MatchType.NUM_LT, -MAX_MAGNITUDE),
    );

function matchesBytes(matchType: MatchType, value: Uint8Array, wanted: Uint8Array): boolean {
  if (matchType === MatchType.STRING_EQUAL) return equalBytes(value, wanted);
  if (matchType === MatchType.STRING_NOT_EQUAL) return !equalBytes(value, wanted);
  if (matchType === MatchType.COMMON_PREFIX) return equalBytes(value.subarray(0, wanted.length), wanted);
  return ORDERS.get(matchType)?.includes(Math.sign(compareBytes(value, wanted))) ?? false;
}

/** A whole ID, or any hex for a hash, is compared as bytes, so its letter case does not count. Other text is compared as text. */
function matchesText({ key, matchType, value: wanted }: Filter, value: string): boolean {
  const stored = textBytes(key, value);
  const read = tryOrUndefined(() => readValue(key, wanted));
  return read && (key === PAYLOAD_HASH || read.length === stored.length)
    ? matchesBytes(matchType, stored, read)
    : matchesBytes(matchType, Buffer.from(value), Buffer.from(wanted));
}

export function matches(filter: Filter, fields: Fields): boolean {
  const { key, matchType } = filter;
  const value = fieldValue(fields, key);
  if (matchType === MatchType.NOT_PRESENT) return value === undefined && !key.startsWith('$Object:');
  if (value === undefined) return false;
  if (!isNumeric(filter)) return matchesText(filter, value);
  const number = integerOf(value);
  const bound = integerOf(filter.value);
  if (number === undefined || bound === undefined) return false;
  return matchesBytes(matchType, integerBytes(number), integerBytes(bound));
}

/**
 * A filter on the leading key is held against the index entry, and not against the value. So a text filter after a
 * numeric one sees the number's 33 bytes, and a numeric one after a text filter finds every value above its bound.
 */
export function matchesEntry(filter: Filter, fields: Fields, lead: Filter): boolean {
  const { key, matchType, value } = filter;
  if (isNumeric(filter) === isNumeric(lead)) return matches(filter, fields);
  if (isNumeric(filter))
    return (
      [MatchType.NUM_GT, MatchType.NUM_GE].includes(matchType) ||
      isBound(filter, MatchType.NUM_LE, MAX_MAGNITUDE)
    );
  const entry = integerBytes(integerOf(fieldValue(fields, key) ?? '') ?? 0n);
  return matchesBytes(matchType, entry, Buffer.from(value));
}
