import { OWNER_KEY } from '../../neofs/search/terms.ts';
import { type ListedObject, SIZE_KEY } from '../entries.ts';
import { parentOf, nameOf, pathOf } from '../paths.ts';
import { meets } from '../query/compare.ts';
import type { Search } from '../query/filters.ts';
import { fold, wordMatcher } from '../query/words.ts';
import { isManagedKey } from '../steps/version-attributes.ts';

/** What nearly every file has, in the order in which it is shown. */
export const USUAL_KEYS = ['Content-Type', SIZE_KEY, 'Timestamp', OWNER_KEY];

/** Whether a person or their program chose this attribute, and not the page, a gateway or the node. */
export const isOwnKey = (key: string): boolean =>
  !isManagedKey(key) && !/^(\$Object:|Explorer-|Trash-|Content-Type$)/.test(key);

export type Counts = [text: string, count: number][];

const collate = new Intl.Collator(undefined, { numeric: true }).compare;

/** The commonest first. */
export function tally(texts: Iterable<string>): Counts {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].sort(([a, first], [b, second]) => second - first || collate(a, b));
}

export const valuesOf = (files: readonly ListedObject[], key: string): string[] =>
  files.flatMap(({ values }) => values.get(key) || []);

export const hasDecimals = (files: readonly ListedObject[], key: string): boolean =>
  !USUAL_KEYS.includes(key) && valuesOf(files, key).some((value) => /^[+-]?\d+\.\d+$/.test(value));

const keyCounts = new WeakMap<readonly ListedObject[], Counts>();

/** The files' own attributes, each with how many have it. Of equally common ones, labels come before figures. */
export function ownKeysOf(files: readonly ListedObject[]): Counts {
  const kept = keyCounts.get(files);
  if (kept) return kept;
  const attributes = files.flatMap(({ values }) => [...values].filter(([key]) => isOwnKey(key)));
  const figures = new Set(attributes.filter(([, value]) => /^[+-]?\d/.test(value)).map(([key]) => key));
  const counts = tally(attributes.map(([key]) => key)).sort(
    ([a, first], [b, second]) => second - first || Number(figures.has(a)) - Number(figures.has(b)),
  );
  keyCounts.set(files, counts);
  return counts;
}

/** The files that a search would find. */
export function matching(files: readonly ListedObject[], { words, filters }: Search): ListedObject[] {
  const byWords = wordMatcher(words);
  return files.filter(({ values }) => {
    if (!filters.every((filter) => meets(filter, values.get(filter.key)))) return false;
    const path = pathOf(values) ?? '';
    return words.length === 0 || byWords(fold(nameOf(path)), fold(parentOf(path))) !== undefined;
  });
}
