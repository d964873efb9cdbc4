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

/** How to read what a list is ordered by from its items. */
export interface SortFields<Item> {
  isFolder(item: Item): boolean;
  name(item: Item): string;
  number(item: Item, key: Exclude<Sort['key'], 'name'>): number;
  /** How well it fits a search. It counts only where no order was chosen. */
  rank(item: Item): number;
}

const collate = new Intl.Collator(undefined, { numeric: true }).compare;

/** `Photo 2` comes before `Photo 10`, and what has no name comes last. */
const byName = (a: string, b: string): number => Number(!a) - Number(!b) || collate(a, b);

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
    (key === 'name' ? 0 : (fields.number(a, key) - fields.number(b, key)) * direction) ||
    byName(fields.name(a), fields.name(b)) * (key === 'name' ? direction : 1);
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
