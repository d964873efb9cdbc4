import { type ListedObject, SIZE_KEY } from '../entries.ts';
import type { Condition, Term } from '../query/syntax.ts';
import {
  dateRanges,
  numberRanges,
  type Period,
  quantityOf,
  type Range,
  secondsOf,
  sizeRanges,
} from './ranges.ts';
import { tally, valuesOf } from './tally.ts';

/** A longer value is searched for by its start, since a query must fit into an address. */
const LONGEST_VALUE = 200;
/** Up to this many different numbers are listed one by one. */
const FEW_NUMBERS = 6;
/** A few stray values, such as "unknown", do not keep an attribute from having ranges. */
const USUAL_SHARE = 0.8;

/** One line of a facet. It has a `value` or a `range`, or else stands for the files without the attribute. */
export interface Choice {
  value?: string;
  range?: Range;
  conditions: Condition[];
  count: number;
}

/** How some files divide by one attribute. */
export interface Facet {
  key: string;
  kind: 'text' | 'number' | 'size' | 'date';
  period?: Period;
  choices: Choice[];
  /** The files without it, if there are any. */
  absent?: Choice;
}

const startOf = (value: string): string => value.slice(0, LONGEST_VALUE).replace(/[\ud800-\udbff]$/, '');

export const conditionFor = (key: string, value: string): Condition =>
  value.length > LONGEST_VALUE
    ? { key, operator: '^=', value: startOf(value) }
    : { key, operator: '=', value };

function valueChoices(key: string, values: readonly string[]): Choice[] {
  const shortened = values.map((value) => (value.length > LONGEST_VALUE ? `${startOf(value)}……` : value));
  return tally(shortened).map(([value, count]) => ({ value, count, conditions: [conditionFor(key, value)] }));
}

function rangeChoice(key: string, range: Range): Choice {
  const conditions: Condition[] = [];
  if (range.from) conditions.push({ key, operator: '>=', value: range.from });
  if (range.below) conditions.push({ key, operator: '<', value: range.below });
  return { range, count: range.count, conditions };
}

/** Many different numbers, or some that are far apart and never repeat, as measurements are. */
function needRanges(numbers: readonly number[]): boolean {
  const { size } = new Set(numbers);
  if (size > FEW_NUMBERS) return true;
  return (
    size > FEW_NUMBERS / 2 && size === numbers.length && Math.max(...numbers) - Math.min(...numbers) > 100
  );
}

function divide(key: string, values: readonly string[]): Pick<Facet, 'kind' | 'period' | 'choices'> {
  const read = (reader: (text: string) => number | undefined): number[] =>
    values.flatMap((each) => reader(each) ?? []);
  const areMost = ({ length }: number[]): boolean => length > 0 && length >= values.length * USUAL_SHARE;
  const choicesOf = (ranges: Range[]): Choice[] => ranges.map((range) => rangeChoice(key, range));
  const strays = (reader: (text: string) => number | undefined): Choice[] =>
    valueChoices(
      key,
      values.filter((each) => reader(each) === undefined),
    );

  const numbers = read(quantityOf);
  if (key === SIZE_KEY) return { kind: 'size', choices: choicesOf(sizeRanges(numbers)) };
  const seconds = key === 'Timestamp' ? numbers : read(secondsOf);
  if (areMost(seconds)) {
    const { period, ranges } = dateRanges(seconds);
    return {
      kind: 'date',
      period,
      choices: [...choicesOf(ranges), ...(seconds === numbers ? [] : strays(secondsOf))],
    };
  }
  if (!areMost(numbers)) return { kind: 'text', choices: valueChoices(key, values) };
  const choices = needRanges(numbers)
    ? choicesOf(numberRanges(numbers))
    : valueChoices(
        key,
        values.filter((each) => quantityOf(each) !== undefined),
      ).sort((a, b) => Number(b.value) - Number(a.value));
  return { kind: 'number', choices: [...choices, ...strays(quantityOf)] };
}

export function facetOf(files: readonly ListedObject[], key: string): Facet {
  const values = valuesOf(files, key);
  const count = files.length - values.length;
  const absent: Choice = { count, conditions: [{ key, operator: '!', value: '' }] };
  return {
    key,
    ...divide(key, values),
    absent: count > 0 && !key.startsWith('$Object:') ? absent : undefined,
  };
}

export const isChosen = (terms: readonly Term[], { conditions }: Choice): boolean =>
  conditions.every(({ key, operator, value }) =>
    terms.some((term) => term.key === key && term.operator === operator && term.value === value),
  );

/** A query has no OR, so these conditions take the place of any others on their key. */
export function withConditions(
  terms: readonly Term[],
  key: string,
  conditions: readonly Condition[],
): Term[] {
  const at = terms.findIndex((term) => term.key === key);
  const others = terms.filter((term) => term.key !== key);
  return others.toSpliced(at < 0 ? others.length : at, 0, ...conditions);
}
