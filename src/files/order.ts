export interface Sort {
  /** `date` is the file's own time, and `stored` is when it came into the container. */
  key: 'name' | 'size' | 'date' | 'stored';
  descending: boolean;
}

/** The orders that a person can choose. */
export const SORT_KEYS = ['name', 'size', 'date'] as const;

/** Reads `size` or `-size`. */
export function parseSort(text: string | null): Sort | undefined {
  const key = SORT_KEYS.find((each) => each === text?.replace(/^-/, ''));
  return key && { key, descending: text !== key };
}

/** How to read, from a list's items, each thing that they can be ordered by. */
export type SortFields<Item> = Record<Sort['key'], (item: Item) => number | string> & {
  isFolder(item: Item): boolean;
  /** How well it fits a search. It counts only where no order was chosen. */
  rank(item: Item): number;
};

const collate = new Intl.Collator(undefined, { numeric: true }).compare;

/** `Photo 2` comes before `Photo 10`, and empty text comes last. */
const compareValues = (a: number | string, b: number | string): number =>
  typeof a === 'string' ? Number(!a) - Number(!b) || collate(a, String(b)) : a - Number(b);

/** Folders come first, whichever way the rest run. With no `sort`, the best matches come before all. */
export function comparing<Item>(
  fields: SortFields<Item>,
  sort: Sort | undefined,
): (a: Item, b: Item) => number {
  const { key = 'name', descending = false } = sort ?? {};
  const direction = descending ? -1 : 1;
  return (a, b) =>
    (sort ? 0 : fields.rank(a) - fields.rank(b)) ||
    Number(fields.isFolder(b)) - Number(fields.isFolder(a)) ||
    compareValues(fields[key](a), fields[key](b)) * direction ||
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
