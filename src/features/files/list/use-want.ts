import { useEffect } from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';

/** Has the list load at least this many rows, while the view is mounted. */
export function useWant({ want }: Listing, rows: number): void {
  useEffect(() => want(rows), [want, rows]);
}
