import { MatchType } from '../gen/object/types_pb.ts';

/** One condition of a search. */
export interface Filter {
  key: string;
  matchType: MatchType;
  value: string;
}

/** Keeps what users think of as objects: small ones and split roots, without parts, links, locks or tombstones. */
export const ROOT_FILTER: Filter = {
  key: '$Object:ROOT',
  matchType: MatchType.MATCH_TYPE_UNSPECIFIED,
  value: '',
};

/**
 * Keeps everything, in the order of the IDs. Those are hashes, so tombstones lie evenly among the objects that they
 * removed, and no run of removed ones is long enough for the scan limit.
 */
export const ANY_OBJECT: Filter = { key: '__NEOFS__NONE', matchType: MatchType.NOT_PRESENT, value: '' };

export const equalTo = (key: string, value: string): Filter => ({
  key,
  matchType: MatchType.STRING_EQUAL,
  value,
});

export const TYPE_KEY = '$Object:objectType';
export const OWNER_KEY = '$Object:ownerID';
export const EPOCH_KEY = '$Object:creationEpoch';
export const MAX_PAGE_ROWS = 1000;
export const PARENT_KEY = '$Object:split.parent';
export const FIRST_PART_KEY = '$Object:split.first';
/** Asked for it of an object that has none, release 0.55.0 answers OK with no rows, and counts a disk error. */
export const SPLIT_ID_KEY = '$Object:split.splitID';
/** Set on what is stored as one object, and so not on the root of a split or coded one. */
export const PHYSICAL_KEY = '$Object:PHY';

/** One search, as a node takes it. */
export interface SearchRequest {
  containerId: string;
  /** At most 8. The first sets the order, and should be the selective one. */
  filters: readonly Filter[];
  /** At most 8, and the first must be the first filter's key. */
  attributes?: readonly string[];
  cursor?: string;
  count?: number;
}

export interface SearchRow {
  objectId: string;
  /** In the order requested, `''` for a missing one. They are the node's word: only a Head verifies them. */
  values: string[];
}

/** Some rows of a search. */
export interface SearchPage {
  rows: SearchRow[];
  /** Empty on the last page. */
  cursor: string;
  /** Some nodes did not answer, so rows may be missing. */
  incomplete: boolean;
}

export const MAX_MAGNITUDE = 2n ** 256n - 1n;

export const isNumeric = ({ matchType }: Filter): boolean => matchType >= MatchType.NUM_GT;

/** A value as the numeric matchers see it; undefined where they do not match at all. */
export function integerOf(text: string): bigint | undefined {
  const value = /^[+-]?\d{1,200}$/.test(text) ? BigInt(text) : undefined;
  return value !== undefined && value <= MAX_MAGNITUDE && -value <= MAX_MAGNITUDE ? value : undefined;
}

/** Whether a node would let this value pass. `actual` is unset for an object without the attribute. */
export function passes({ matchType, value }: Filter, actual: string | undefined): boolean {
  if (!actual) return matchType === MatchType.NOT_PRESENT;
  if (matchType === MatchType.STRING_EQUAL) return actual === value;
  if (matchType === MatchType.STRING_NOT_EQUAL) return actual !== value;
  if (matchType === MatchType.COMMON_PREFIX) return actual.startsWith(value);
  if (matchType < MatchType.NUM_GT) return matchType !== MatchType.NOT_PRESENT;
  const number = integerOf(actual);
  const bound = integerOf(value);
  if (number === undefined || bound === undefined) return false;
  if (number === bound) return matchType === MatchType.NUM_GE || matchType === MatchType.NUM_LE;
  return number > bound === (matchType === MatchType.NUM_GT || matchType === MatchType.NUM_GE);
}
