import type { Row } from '../row.ts';

/** Rows that arrive page by page. */
export interface Listing {
  rows: readonly Row[];
  /** Everything came with the first answer, so rows can be put in a person's order without ever moving. */
  small: boolean;
  hasMore: boolean;
  loading: boolean;
  /** Some nodes did not answer. */
  incomplete: boolean;
  error: unknown;
  loadMore(): void;
  refresh(): void;
}

export const SORT_KEYS = ['name', 'size', 'date'] as const;
export interface Sort {
  key: (typeof SORT_KEYS)[number];
  descending: boolean;
}

/** Reads `size` or `-size`. */
export function parseSort(text: string | null): Sort | undefined {
  const key = SORT_KEYS.find((each) => each === text?.replace(/^-/, ''));
  return key && { key, descending: text !== key };
}

const byName = new Intl.Collator(undefined, { numeric: true }).compare;
const COMPARE: Record<Sort['key'], (a: Row, b: Row) => number> = {
  name: (a, b) => Number(!a.name) - Number(!b.name) || byName(a.name, b.name),
  size: (a, b) => Number((a.versions[0]?.size ?? 0n) - (b.versions[0]?.size ?? 0n)),
  date: (a, b) => (a.versions[0]?.modified ?? 0) - (b.versions[0]?.modified ?? 0),
};

/** Folders come first, whichever way the rest run. */
export const sortRows = (rows: readonly Row[], { key, descending }: Sort): Row[] =>
  rows.toSorted(
    (a, b) =>
      Number(b.kind === 'folder') - Number(a.kind === 'folder') ||
      COMPARE[key](a, b) * (descending ? -1 : 1) ||
      COMPARE.name(a, b),
  );
