import { comparing, type Sort, type SortFields } from '../../../files/order.ts';
import type { Row } from '../row.ts';

/** Rows that arrive page by page. */
export interface Listing {
  rows: readonly Row[];
  /** All of it is here, so the list can put it in a person's order without rows moving later. */
  whole?: boolean;
  /** The rows come in the order that was asked for, as the start of all that there are. */
  ordered?: boolean;
  /** How many there are in all, where that is known before they are loaded. */
  total?: number;
  hasMore: boolean;
  loading: boolean;
  /** More rows may turn up by themselves. */
  searching?: boolean;
  /** Some nodes did not answer. */
  incomplete: boolean;
  error: unknown;
  loadMore: () => void;
  refresh: () => void;
}

export const SORT_KEYS = ['name', 'size', 'date'] as const;

/** Reads `size` or `-size`. */
export function parseSort(text: string | null): Sort | undefined {
  const key = SORT_KEYS.find((each) => each === text?.replace(/^-/, ''));
  return key && { key, descending: text !== key };
}

const ROW_FIELDS: SortFields<Row> = {
  isFolder: ({ kind }) => kind === 'folder',
  name: ({ name }) => name,
  rank: ({ rank = 0 }) => rank,
  number({ totals, versions: [newest] }, key) {
    if (key === 'size') return Number(newest?.size ?? totals?.current ?? 0);
    return (key === 'date' ? newest?.modified : newest?.timestamp) ?? 0;
  },
};

export const sortRows = (rows: readonly Row[], sort: Sort | undefined): Row[] =>
  rows.toSorted(comparing(ROW_FIELDS, sort));
