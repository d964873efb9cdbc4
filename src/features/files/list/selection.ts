import { useMemo, useState } from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';
import type { Row } from '../../../files/folder/row.ts';

export interface Modifiers {
  shiftKey?: boolean;
  ctrlKey?: boolean;
  metaKey?: boolean;
}

export interface Selection {
  rows: readonly Row[];
  /** Everything was selected, and not all of it has been loaded yet. */
  growing: boolean;
  has(row: Row): boolean;
  /** Where the keyboard is; -1 for nowhere. */
  cursor: number;
  /** As a click does: Shift takes the run from the last plain pick, and Ctrl or ⌘ adds or removes one. */
  pick(index: number, modifiers?: Modifiers): void;
  moveCursor(index: number): void;
  setAll(selected: boolean): void;
}

/** Held by key, so that it follows its rows through a refresh or a sort. */
export function useSelection({ rows: all, hasMore, searching }: Listing): Selection {
  const [state, setState] = useState({ keys: new Set<string>(), growing: false, cursor: '', anchor: '' });
  const { keys, growing } = state;
  const everyKey = (): Set<string> => new Set(all.map(({ key }) => key));
  // What arrives after this was not there to be selected.
  if (growing && !hasMore && !searching) setState({ ...state, keys: everyKey(), growing: false });
  const indexOf = (key: string): number => (key ? all.findIndex((row) => row.key === key) : -1);
  const rows = useMemo(
    () => (growing ? all : keys.size > 0 ? all.filter(({ key }) => keys.has(key)) : []),
    [all, keys, growing],
  );
  const cursor = useMemo(
    () => (state.cursor ? all.findIndex(({ key }) => key === state.cursor) : -1),
    [all, state.cursor],
  );

  function pick(index: number, { shiftKey, ctrlKey, metaKey }: Modifiers = {}): void {
    const key = all[index]?.key;
    if (key === undefined) return;
    const kept = new Set(ctrlKey || metaKey ? rows.map((row) => row.key) : []);
    const from = shiftKey ? indexOf(state.anchor) : -1;
    if (from < 0)
      return setState({
        keys: kept.delete(key) ? kept : kept.add(key),
        growing: false,
        cursor: key,
        anchor: key,
      });
    for (const row of all.slice(Math.min(from, index), Math.max(from, index) + 1)) kept.add(row.key);
    setState({ ...state, keys: kept, growing: false, cursor: key });
  }

  return {
    rows,
    growing,
    has: ({ key }) => growing || keys.has(key),
    cursor,
    pick,
    moveCursor: (index) => setState({ ...state, cursor: all[index]?.key ?? '' }),
    setAll: (selected) => setState({ ...state, keys: new Set(), growing: selected }),
  };
}
