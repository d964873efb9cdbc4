import type { Capabilities } from '../../neofs/capabilities.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { type Filter, isNumeric, ROOT_FILTER, SPLIT_ID_KEY } from '../../neofs/search/terms.ts';
import { isBeyondNode } from './compare.ts';

/** Every object has a creation epoch, and a search returns attributes only when it has a filter. */
const EVERY_OBJECT: Filter = { key: '$Object:creationEpoch', matchType: MatchType.NUM_GE, value: '0' };
/** A filter on one of these asks for parts, links, locks or tombstones. */
const BEYOND_FILES = /^\$Object:(objectType|split\.|PHY|ROOT)|^__\w+__ASSOCIATE$/;
const FLAGS = ['$Object:ROOT', '$Object:PHY'];

export interface SearchPlan {
  /** What the node is asked. */
  sent: Filter[];
  /** What is checked here, on the values that it returns. */
  checked: Filter[];
}

const isLowerBound = ({ matchType }: Filter): boolean =>
  matchType === MatchType.NUM_GT || matchType === MatchType.NUM_GE;

/** The tightest lower bound, then the tightest upper one: a node's scan stops at its first miss. */
function range(bounds: readonly Filter[]): Filter[] {
  const inclusive = bounds.map((bound) => {
    const step = { [MatchType.NUM_GT]: 1n, [MatchType.NUM_LT]: -1n }[bound.matchType as number] ?? 0n;
    return { bound, edge: BigInt(bound.value) + step };
  });
  const ascending = inclusive.sort((a, b) => Number(a.edge - b.edge)).map(({ bound }) => bound);
  return [ascending.findLast(isLowerBound), ascending.find((bound) => !isLowerBound(bound))].filter(
    (bound) => bound !== undefined,
  );
}

/** Filters on one key that match an unbroken run of its index, for the key that is likely to have the shortest run. */
function leadOf(filters: readonly Filter[]): Filter[] | undefined {
  const isAttribute = ({ key }: Filter): boolean => !key.startsWith('$Object:');
  const equal = filters.filter(
    ({ key, matchType }) => matchType === MatchType.STRING_EQUAL && !FLAGS.includes(key),
  );
  const prefix = filters.find(
    (each) => each.matchType === MatchType.COMMON_PREFIX && each.value && isAttribute(each),
  );
  const single =
    equal.find(({ key }) => key === SPLIT_ID_KEY) ?? equal.find(isAttribute) ?? prefix ?? equal[0];
  if (single) return [single];
  // A numeric search returns its key in normal form, which would mislead a comparison of text.
  const onKey = ({ key }: Filter): Filter[] => filters.filter((each) => each.key === key);
  const numeric = filters.find((each) =>
    onKey(each).every((bound) => isNumeric(bound) && !isBeyondNode(bound)),
  );
  if (numeric) return range(onKey(numeric));
  const present = filters.find((each) => each.matchType !== MatchType.NOT_PRESENT && isAttribute(each));
  return present && [{ key: present.key, matchType: MatchType.COMMON_PREFIX, value: '' }];
}

/**
 * A node that passes over 10,000 index entries in a row gives up, and still answers OK. So it is sent only filters
 * that it never has to pass over, and the rest are checked here. Search v1 has no such limit, and gets them all.
 */
export function planSearch(
  filters: readonly Filter[],
  { searchV2 }: Pick<Capabilities, 'searchV2'>,
  everyKind = false,
): SearchPlan {
  const filesOnly = !everyKind && !filters.some(({ key }) => BEYOND_FILES.test(key));
  const checked = filesOnly ? [...filters, ROOT_FILTER] : [...filters];
  const lead = leadOf(filters) ?? [filesOnly ? ROOT_FILTER : EVERY_OBJECT];
  if (searchV2) return { sent: lead, checked };
  const asFlag = (filter: Filter): Filter =>
    FLAGS.includes(filter.key) ? { ...ROOT_FILTER, key: filter.key } : filter;
  const rest = checked.filter(
    (each) =>
      !lead.includes(each) &&
      !isBeyondNode(each) &&
      !(FLAGS.includes(each.key) && each.matchType === MatchType.NOT_PRESENT),
  );
  return { sent: [...lead, ...rest.map(asFlag)], checked };
}
