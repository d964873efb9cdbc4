import { tryInput } from '../../lib/input.ts';
import type { ListedObject } from '../entries.ts';
import { KEY_ALIASES, parseTerms, printQuery, type Term } from '../query/syntax.ts';
import { fold } from '../query/words.ts';
import { conditionFor } from './facet.ts';
import { type Counts, ownKeysOf, tally, valuesOf } from './tally.ts';

const MAX_OFFERED = 8;
/** A word is tried as a value of this many of the commonest attributes. */
const KEYS_TRIED = 20;
/** Where a term's value is still missing, this stands in for it. */
const GAP = '\0';

/** Those that start with the text, then those that hold it. What is typed in full is not offered again. */
export function fitting(counts: Counts, typed: string, evenIfTyped = false): Counts {
  const wanted = fold(typed);
  const found = counts.filter(([text]) => (evenIfTyped || text !== typed) && fold(text).includes(wanted));
  const starts = ([text]: Counts[number]): number => Number(fold(text).startsWith(wanted));
  return found.sort((a, b) => starts(b) - starts(a)).slice(0, MAX_OFFERED);
}

/** Sizes and times are typed in other units than they are stored in. */
export const valueCounts = (files: readonly ListedObject[], key: string): Counts =>
  key === KEY_ALIASES.get('size') || key === KEY_ALIASES.get('time') ? [] : tally(valuesOf(files, key));

/** The terms of a text that is being typed. The last may lack its value or its closing quote. */
export function termsSoFar(text: string): Term[] {
  const readings = ['', GAP, `${GAP}"`].map((ending) => tryInput(() => parseTerms(text + ending)).value);
  const terms = readings.find(Boolean) ?? [];
  const hasEnded = readings[0] !== undefined && /\s$/.test(text);
  return hasEnded ? [] : terms.map((term) => ({ ...term, value: term.value.replace(GAP, '') }));
}

export interface Completion {
  /** The term as it will be written. */
  label: string;
  count: number;
  /** The whole text with it. */
  text: string;
  /** It ends in an operator, and a value comes next. */
  isOpen: boolean;
}

function offersFor(files: readonly ListedObject[], { key, operator, value }: Term): [Term, number][] {
  const keys = ownKeysOf(files);
  const conditions = (key: string, counts: Counts): [Term, number][] =>
    counts.map(([text, count]) => {
      const equal = conditionFor(key, text);
      return [operator === 'word' || operator === '=' ? equal : { ...equal, operator }, count];
    });
  if (operator === '!')
    return fitting(keys, key).map(([each, count]) => [{ key: each, operator, value }, files.length - count]);
  if (operator !== 'word') {
    const [stored = key] =
      keys.find(([each]) => each === key) ?? keys.find(([each]) => fold(each) === fold(key)) ?? [];
    const counts = fitting(valueCounts(files, stored), value, stored !== key);
    // A count is of the files that have the value, which says nothing of those above or below it.
    return conditions(stored, operator === '=' ? counts : counts.map(([text]) => [text, 0]));
  }
  // Most words are names, which a list of guesses should not cover.
  if (value.length < 2) return [];
  const starting = (counts: Counts): Counts => counts.filter(([text]) => fold(text).startsWith(fold(value)));
  return [
    ...starting(keys).map(([each, count]): [Term, number] => [
      { key: each, operator: '=', value: GAP },
      count,
    ]),
    ...keys.slice(0, KEYS_TRIED).flatMap(([each]) => conditions(each, starting(valueCounts(files, each)))),
  ];
}

/** Ways to finish the last term of a query. */
export function completionsOf(files: readonly ListedObject[], text: string): Completion[] {
  const terms = termsSoFar(text);
  const last = terms.pop();
  return (last ? offersFor(files, last) : []).slice(0, MAX_OFFERED).map(([term, count]) => ({
    label: printQuery([term]).replace(GAP, ''),
    count,
    text: printQuery([...terms, term]).replace(GAP, ''),
    isOpen: term.value === GAP,
  }));
}
