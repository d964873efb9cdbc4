import { decimalOf } from './query/compare.ts';

type Field = 'name' | 'size' | 'date' | 'stored';

export interface Sort {
  /** `date` is the file's own time, and `stored` is when it came into the container. `@Place` is an attribute. */
  key: Field | `@${string}`;
  descending: boolean;
}

/** The orders that a person can choose. */
export const SORT_KEYS = ['name', 'size', 'date'] as const;

const isAttribute = (key: string): key is `@${string}` => key.startsWith('@');

/** Reads `size`, `-size` or `@Place`. */
export function parseSort(text: string | null): Sort | undefined {
  const name = text?.replace(/^-/, '') ?? '';
  const key = isAttribute(name) ? name : SORT_KEYS.find((each) => each === name);
  return key && { key, descending: text !== key };
}

/** How to read, from a list's items, each thing that they can be ordered by. */
export type SortFields<Item> = Record<Field, (item: Item) => number | string> & {
  /** Empty where it has none. */
  attribute(item: Item, key: string): string;
  isFolder(item: Item): boolean;
  /** How well it fits a search. It counts only where no order was chosen. */
  rank(item: Item): number;
};

const collate = new Intl.Collator(undefined, { numeric: true }).compare;

/** `Photo 2` comes before `Photo 10`, and empty text comes last. */
const compareValues = (a: number | string, b: number | string): number =>
  typeof a === 'string' ? Number(!a) - Number(!b) || collate(a, String(b)) : a - Number(b);

/** Numbers by their value, then text. */
const compareAttributes = (a: string, b: string): number =>
  (decimalOf(a) ?? Infinity) - (decimalOf(b) ?? Infinity) || collate(a, b);

/** Folders come first, whichever way the rest run. With no `sort`, the best matches come before all. */
export function comparing<Item>(
  fields: SortFields<Item>,
  sort: Sort | undefined,
): (a: Item, b: Item) => number {
  const { key = 'name', descending = false } = sort ?? {};
  const direction = descending ? -1 : 1;
  function byKey(a: Item, b: Item): number {
    if (!isAttribute(key)) return compareValues(fields[key](a), fields[key](b)) * direction;
    const first = fields.attribute(a, key.slice(1));
    const second = fields.attribute(b, key.slice(1));
    // Files without the attribute come last either way.
    return Number(!first) - Number(!second) || compareAttributes(first, second) * direction;
  }
  return (a, b) =>
    (sort ? 0 : fields.rank(a) - fields.rank(b)) ||
    Number(fields.isFolder(b)) - Number(fields.isFolder(a)) ||
    byKey(a, b) ||
    compareValues(fields.name(a), fields.name(b));
}

/** The first `count` items in order. For a short start of a long list it compares each item about once. */
export function firstInOrder<Item>(
  items: Iterable<Item>,
  count: number,
  compare: (a: Item, b: Item) => number,
): Item[] {
  let kept: Item[] = [];
  let worst: Item | undefined;
  for (const item of items) {
    if (worst !== undefined && compare(item, worst) >= 0) continue;
    if (kept.push(item) < count * 2) continue;
    kept = kept.sort(compare).slice(0, count);
    worst = kept.at(-1);
  }
  return kept.sort(compare).slice(0, count);
}
