import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';
import type { Row } from '../../../files/folder/row.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { focusHome, openModals } from '../../../ui/focus.ts';
import { lastInput } from '../../../ui/pointer.ts';
import { cursorWish } from '../cursor-wish.ts';
import { neighbourOf } from './successor.ts';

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
  /** Puts the person on a row that they did not point at. It is selected, except for a finger, whose next tap must open. */
  land(index: number): void;
  /** Goes up with each landing, which the view scrolls to. */
  landings: number;
  setAll(selected: boolean): void;
}

/** Held by key, so that it follows its rows through a refresh or a sort. */
export function useSelection({ rows: all, hasMore, searching }: Listing): Selection {
  const [state, setState] = useState({ keys: new Set<string>(), growing: false, cursor: '', anchor: '' });
  const [landings, setLandings] = useState(0);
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

  const [before, setBefore] = useState(all);
  if (before !== all && all.length > 0) {
    setBefore(all);
    if (state.cursor && cursor < 0) {
      const key = neighbourOf(state.cursor, before, all)?.key ?? '';
      const takesOver = keys.size > 0 && rows.length === 0 && lastInput() === 'keyboard';
      setState({ ...state, cursor: key, anchor: key, keys: takesOver ? new Set([key]) : keys });
    }
  }

  function land(index: number): void {
    const key = all[index]?.key;
    if (key === undefined) return;
    setState({
      keys: new Set(lastInput() === 'touch' ? [] : [key]),
      growing: false,
      cursor: key,
      anchor: key,
    });
    setLandings(landings + 1);
  }

  const wish = useStore(cursorWish);
  const wished = useMemo(() => (wish ? all.findIndex(({ path }) => path === wish) : -1), [all, wish]);
  const grantWish = useEffectEvent(() => {
    cursorWish.set(undefined);
    // Someone who is typing a search has no use for where they were.
    if (document.activeElement?.matches('input[type=search]')) return;
    land(wished);
    if (openModals.get().length === 0) focusHome();
  });
  useEffect(() => {
    if (wished >= 0) grantWish();
  }, [wished]);

  function pick(index: number, { shiftKey, ctrlKey, metaKey }: Modifiers = {}): void {
    const key = all[index]?.key;
    if (key === undefined) return;
    cursorWish.set(undefined);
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
    land,
    landings,
    moveCursor: (index) => setState({ ...state, cursor: all[index]?.key ?? '' }),
    setAll: (selected) => setState({ ...state, keys: new Set(), growing: selected }),
  };
}
