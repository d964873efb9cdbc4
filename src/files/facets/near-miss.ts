import { distance } from 'fastest-levenshtein';
import { tryInput } from '../../lib/input.ts';
import type { ListedObject } from '../entries.ts';
import { decimalOf } from '../query/compare.ts';
import { parseSearch } from '../query/filters.ts';
import { type Condition, KEY_ALIASES, printQuery, type Term } from '../query/syntax.ts';
import { fold, spellingsOf } from '../query/words.ts';
import type { Surveyed } from './candidates.ts';
import { conditionFor } from './facet.ts';
import { valuesOnNode } from './node-values.ts';
import { isOwnKey, matching, ownKeysOf, tally, valuesOf } from './tally.ts';

/** How two texts differ, from the least to the most. */
const DIFFERENCES = ['form', 'spaces', 'case', 'accents', 'spelling'] as const;
export type Difference = (typeof DIFFERENCES)[number];

const LONGEST_TYPO = 100;
const KEYS_SEARCHED = 50;
const ALWAYS_THERE = ['FileName', 'FilePath', 'Content-Type', 'Timestamp'];

/** A query that is close to one which found nothing. */
export interface NearMiss {
  terms: Term[];
  /** `elsewhere`: the text is another attribute's value. `fewer`: a term is left out. */
  reason: Difference | 'elsewhere' | 'fewer';
}

const tidy = (text: string): string =>
  text
    .normalize('NFC')
    .replace(/[\s\u200b\ufeff]+/g, ' ')
    .trim();
const letters = (text: string): string => [...text].sort().join('');

/** One wrong letter, two in a long text, or two letters swapped. Other digits make another number, and no typo. */
function isTypo(a: string, b: string): boolean {
  const length = Math.min(a.length, b.length);
  if (length < 3 || a.length > LONGEST_TYPO || Math.abs(a.length - b.length) > 2) return false;
  if (a.replace(/\D/g, '') !== b.replace(/\D/g, '')) return false;
  return distance(a, b) <= (length >= 8 || letters(a) === letters(b) ? 2 : 1);
}

function differenceOf(typed: string, stored: string): Difference | undefined {
  if (typed.normalize('NFC') === stored.normalize('NFC')) return 'form';
  const a = tidy(typed);
  const b = tidy(stored);
  if (a === b) return 'spaces';
  if (a.toLowerCase() === b.toLowerCase()) return 'case';
  if (fold(a) === fold(b)) return 'accents';
  return isTypo(fold(a), fold(b)) ? 'spelling' : undefined;
}

const rankOf = (difference: Difference): number => DIFFERENCES.indexOf(difference);

/** Of equally close ones, the first. */
function closest(typed: string, stored: readonly string[]): { text: string; reason: Difference } | undefined {
  return stored
    .flatMap((text) => {
      const reason = text === typed ? undefined : differenceOf(typed, text);
      return reason ? { text, reason } : [];
    })
    .sort((a, b) => rankOf(a.reason) - rankOf(b.reason))[0];
}

function finds(files: readonly ListedObject[], terms: readonly Term[]): boolean {
  const search = tryInput(() => parseSearch(printQuery(terms))).value;
  return search !== undefined && matching(files, search).length > 0;
}

interface Mended {
  term: Term;
  reason?: NearMiss['reason'];
}

function asValueOfAny(files: readonly ListedObject[], text: string): Mended | undefined {
  const folded = fold(tidy(text));
  // The same number in another attribute is chance.
  if (decimalOf(folded) !== undefined) return undefined;
  for (const [key] of ownKeysOf(files).slice(0, KEYS_SEARCHED)) {
    const value = valuesOf(files, key).find((each) => fold(tidy(each)) === folded);
    if (value) return { term: conditionFor(key, value), reason: 'elsewhere' };
  }
  return undefined;
}

function withKeyMended(files: readonly ListedObject[], term: Condition): Mended & { term: Condition } {
  if (valuesOf(files, term.key).length > 0) return { term };
  const own = ownKeysOf(files).map(([key]) => key);
  const near = closest(term.key, [...own, ...ALWAYS_THERE, ...KEY_ALIASES.keys()]);
  if (!near) return { term };
  const key = own.includes(near.text) ? near.text : (KEY_ALIASES.get(near.text) ?? near.text);
  return { term: { ...term, key }, reason: near.reason };
}

function mend(files: readonly ListedObject[], given: Term): Mended {
  if (finds(files, [given])) return { term: given };
  if (given.operator === 'word') return asValueOfAny(files, given.value) ?? { term: given };
  const keyed = withKeyMended(files, given);
  const { key, operator, value } = keyed.term;
  if (finds(files, [keyed.term]) || !['=', '^='].includes(operator)) return keyed;
  const stored = tally(valuesOf(files, key)).map(([text]) => text);
  const starts = stored.flatMap((text) => [0, 1, -1].map((more) => text.slice(0, value.length + more)));
  const near = closest(value, operator === '^=' ? starts : stored);
  if (near) return { term: { key, operator, value: near.text }, reason: near.reason };
  return asValueOfAny(files, value) ?? keyed;
}

/** What the person may have meant, judged by these files: the same terms respelled, or else all but one of them. */
export function nearMissOf(files: readonly ListedObject[], terms: readonly Term[]): NearMiss | undefined {
  const mended = terms.map((term) => mend(files, term));
  const reason = mended.find((each) => each.reason)?.reason;
  if (reason) return { terms: mended.map(({ term }) => term), reason };
  const fewer = terms
    .map((_, at) => terms.toSpliced(at, 1))
    .findLast((rest) => rest.length > 0 && finds(files, rest));
  return fewer && { terms: fewer, reason: 'fewer' };
}

/** Asks the node for what is close to these terms, and may be too rare for a sample. */
export async function neighboursOf(
  container: Omit<Surveyed, 'rules'>,
  files: readonly ListedObject[],
  terms: readonly Term[],
  signal: AbortSignal,
): Promise<ListedObject[]> {
  const found: ListedObject[] = [];
  for (const term of terms) {
    if (term.operator === 'word' || term.key.startsWith('$Object:') || finds(files, [term])) continue;
    const { key, value } = withKeyMended(files, term).term;
    const isKnown = !isOwnKey(key) || valuesOf(files, key).length > 0;
    const letters = [...value.trim()];
    const starts = [letters, letters.slice(0, letters.length >> 1)].map((each) => each.join(''));
    const asked = isKnown
      ? starts.map((start) => valuesOnNode(container, key, start, signal))
      : spellingsOf(key).map((each) => valuesOnNode(container, each, '', signal));
    found.push(...(await Promise.all(asked)).flat());
  }
  return found;
}
