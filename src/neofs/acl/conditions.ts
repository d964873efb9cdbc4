import {
  type EACLRecord,
  type EACLRecord_Filter,
  HeaderType,
  MatchType,
  Operation,
} from '../gen/acl/types_pb.ts';
import { decimalOf, valueMatches } from './decide.ts';
import { CONTAINER_ID, OBJECT_ID } from './rules.ts';

/* Static analysis of eACL filters: which can match, and which imply or exclude each other. */

type Filter = EACLRecord_Filter;

export const isNumeric = (matchType: MatchType): boolean =>
  matchType >= MatchType.NUM_GT && matchType <= MatchType.NUM_LE;

/** True for a filter that reads the object's header, and not only its container ID or object ID. */
export const needsHeader = ({ headerType, key }: Filter): boolean =>
  headerType === HeaderType.OBJECT && key !== OBJECT_ID && key !== CONTAINER_ID;

/** Whether the field that this filter reads is never available to a node in this operation. */
export function isBlind(operation: Operation, filter: Filter): boolean {
  if (filter.headerType === HeaderType.REQUEST) return false;
  if (filter.headerType !== HeaderType.OBJECT || operation === Operation.SEARCH) return true;
  return (operation === Operation.GETRANGE || operation === Operation.GETRANGEHASH) && needsHeader(filter);
}

/** The filters whose result depends on the request. Undefined when another filter always fails. */
export function liveFilters({ operation, filters }: EACLRecord): Filter[] | undefined {
  const fails = (filter: Filter): boolean =>
    filter.matchType !== MatchType.NOT_PRESENT && isBlind(operation, filter);
  return filters.some(fails) ? undefined : filters.filter((filter) => !isBlind(operation, filter));
}

const sameHeader = (a: Filter, b: Filter): boolean => a.headerType === b.headerType && a.key === b.key;

/** A numeric filter as an inclusive bound. */
function boundOf({ matchType, value }: Filter): { low?: bigint; high?: bigint } {
  const number = decimalOf(value);
  if (number === undefined) return {};
  if (matchType === MatchType.NUM_GT) return { low: number + 1n };
  if (matchType === MatchType.NUM_GE) return { low: number };
  if (matchType === MatchType.NUM_LT) return { high: number - 1n };
  return matchType === MatchType.NUM_LE ? { high: number } : {};
}

function implies(known: Filter, wanted: Filter): boolean {
  if (!sameHeader(known, wanted)) return false;
  if (known.matchType === wanted.matchType && known.value === wanted.value) return true;
  if (known.matchType === MatchType.STRING_EQUAL) return valueMatches(wanted, known.value);
  const a = boundOf(known);
  const b = boundOf(wanted);
  if (a.low !== undefined && b.low !== undefined) return a.low >= b.low;
  return a.high !== undefined && b.high !== undefined && a.high <= b.high;
}

/** Whether every request that passes `known` passes `wanted`. */
export const impliesAll = (known: readonly Filter[], wanted: readonly Filter[]): boolean =>
  wanted.every((filter) => known.some((each) => implies(each, filter)));

function excludes(a: Filter, b: Filter): boolean {
  if (!sameHeader(a, b)) return false;
  if (b.matchType === MatchType.NOT_PRESENT) return a.matchType !== MatchType.NOT_PRESENT;
  if (a.matchType === MatchType.STRING_EQUAL) return !valueMatches(b, a.value);
  const { low } = boundOf(a);
  const { high } = boundOf(b);
  return low !== undefined && high !== undefined && low > high;
}

/** A filter that no value can pass together with another one. */
export const contradiction = (filters: readonly Filter[]): Filter | undefined =>
  filters.find((a) => filters.some((b) => excludes(a, b)));
