import { InputError } from '../../lib/input.ts';
import { parseDate, parseSize } from '../../lib/quantities.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { parseOwner } from '../../neofs/messages/ids.ts';
import { type Filter, integerOf, SPLIT_ID_KEY } from '../../neofs/search/terms.ts';
import { decimalOf, isBeyondNode, spanOf, withDecimalBounds } from './compare.ts';
import { type Condition, type Operator, parseTerms } from './syntax.ts';

const UNSEARCHABLE = ['$Object:objectID', '$Object:containerID', '$Object:homomorphicHash'];

const MATCHERS: Record<Operator, MatchType> = {
  '=': MatchType.STRING_EQUAL,
  '!=': MatchType.STRING_NOT_EQUAL,
  '!': MatchType.NOT_PRESENT,
  '^=': MatchType.COMMON_PREFIX,
  '>': MatchType.NUM_GT,
  '>=': MatchType.NUM_GE,
  '<': MatchType.NUM_LT,
  '<=': MatchType.NUM_LE,
};

/** A date covers a span of seconds: `=` is all of it, `>` starts after it, and `<=` includes it. */
function spanOfTime({ key, operator, value }: Condition): Condition[] {
  if (operator === '!=') throw new InputError('A date takes =, <, <=, > or >=.');
  const { first, last } = parseDate(value);
  const operators: Operator[] = operator === '=' ? ['>=', '<='] : [operator];
  return operators.map((each) => ({
    key,
    operator: each,
    value: String(each === '>' || each === '<=' ? last : first),
  }));
}

function inNodeTerms(condition: Condition): Condition[] {
  const { key, operator, value } = condition;
  if (key === SPLIT_ID_KEY && operator !== '=') throw new InputError('A split ID takes only =.');
  if (operator === '!' || operator === '^=') return [condition];
  if (key === '$Object:payloadLength') return [{ key, operator, value: String(parseSize(value)) }];
  if (key === '$Object:ownerID') return [{ key, operator, value: parseOwner(value) }];
  if (key === 'Timestamp' && integerOf(value) === undefined) return spanOfTime(condition);
  return [condition];
}

function filterOf({ key, operator, value }: Condition): Filter {
  if (UNSEARCHABLE.includes(key))
    throw new InputError(`Nodes do not search by ${key}. To open an ID, paste it into the command palette.`);
  if (`${key}${value}`.includes('\0')) throw new InputError('No attribute holds a zero byte.');
  return { key, matchType: MATCHERS[operator], value };
}

/** The node's filters for a query, with sizes and dates turned into numbers. */
export const filtersOf = (conditions: readonly Condition[]): Filter[] =>
  conditions.flatMap(inNodeTerms).map((condition) => {
    const { key, operator, value } = condition;
    const filter = filterOf(condition);
    if (isBeyondNode(filter))
      throw new InputError(`“${key}${operator}” compares whole numbers, and “${value}” is not one.`);
    return filter;
  });

/** The same for the page, which compares decimals and dates itself. */
export function pageFiltersOf(conditions: readonly Condition[]): Filter[] {
  const filters = conditions.flatMap(inNodeTerms).map(filterOf);
  const own = filters.filter(isBeyondNode);
  const wrong = own.find(({ value }) => (decimalOf(value) ?? spanOf(value)) === undefined);
  if (wrong)
    throw new InputError(
      `“${wrong.value}” cannot be compared. Write a number like 4.5 or a date like 2027-01-31.`,
    );
  return withDecimalBounds(filters, (key) => own.some((each) => each.key === key));
}

/** A query as the page reads it. */
export interface Search {
  /** Each may be any part of a name or path. */
  words: string[];
  filters: Filter[];
}

export function parseSearch(text: string): Search {
  const terms = parseTerms(text);
  return {
    words: terms.filter(({ operator }) => operator === 'word').map(({ value }) => value),
    filters: pageFiltersOf(terms.filter((term) => term.operator !== 'word')),
  };
}
