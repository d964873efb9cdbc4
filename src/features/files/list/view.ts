import {
  type HTMLAttributes,
  type KeyboardEvent,
  type MouseEvent,
  useEffect,
  useEffectEvent,
  useRef,
} from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';
import type { Row } from '../../../files/folder/row.ts';
import { shortcutKey } from '../../../ui/keys.ts';
import type { MenuAnchor } from '../../../ui/menu-popup.tsx';
import { ignoreSecondClick, lastInput, onLongPress } from '../../../ui/pointer.ts';
import { startDragging } from '../actions/folder-drops.tsx';
import type { Selection } from './selection.ts';
import type { Window } from './use-window.ts';

/** What the table and the tiles are both given. */
export interface ViewProps {
  label: string;
  listing: Listing;
  selection: Selection;
  onOpen: (row: Row) => void;
  /** Without a row, the menu is about the list itself. */
  onMenu: (at: MenuAnchor, row?: Row) => void;
}

export const rowId = (index: number): string => `file-row-${index}`;

const PAGE_LINES = 12;

/** The mouse or a finger on one row. */
export function rowEvents(
  { listing, selection, onOpen, onMenu }: ViewProps,
  index: number,
): HTMLAttributes<HTMLElement> & { 'data-folder'?: string } {
  const row = listing.rows[index] as Row;
  const isOn = ({ target }: MouseEvent, selector: string): boolean =>
    (target as Element).closest(selector) !== null;
  return {
    id: rowId(index),
    'aria-selected': selection.has(row),
    'data-folder': row.kind === 'folder' ? row.path : undefined,
    draggable: !selection.growing,
    onDragStart(event) {
      if (lastInput() === 'touch') event.preventDefault();
      else startDragging(event, selection.has(row) ? selection.rows : [row]);
    },
    onPointerDown({ pointerType, nativeEvent }) {
      if (pointerType === 'touch')
        onLongPress(nativeEvent, () => !selection.has(row) && selection.pick(index, { ctrlKey: true }));
    },
    onClick(event) {
      if (isOn(event, 'button, label')) return;
      event.preventDefault();
      const isTap = lastInput() === 'touch';
      const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey);
      if (isTap ? selection.rows.length > 0 : !(isPlain && isOn(event, 'a')))
        return selection.pick(index, isTap ? { ctrlKey: true } : event);
      ignoreSecondClick();
      onOpen(row);
    },
    onDoubleClick: (event) => lastInput() !== 'touch' && !isOn(event, 'button, label') && onOpen(row),
    onContextMenu(event) {
      event.preventDefault();
      event.stopPropagation();
      if (lastInput() !== 'touch') onMenu({ x: event.clientX, y: event.clientY }, row);
    },
  };
}

/** The cursor's outline. Until there is a cursor, the first row shows that a person has tabbed to the list. */
export function cursorClass({ cursor }: Selection, index: number): string | false {
  if (cursor < 0) return index === 0 && 'group-[:focus-visible:not([data-quiet])]/list:outline-2';
  return index === cursor && 'group-focus-visible/list:outline-2';
}

/** The list takes the focus as a whole, since the row under the cursor may be scrolled out of the page. */
export function useListEvents(
  { label, listing: { rows }, selection, onOpen, onMenu }: ViewProps,
  { lines, reveal }: Window,
  perLine: number,
): HTMLAttributes<HTMLElement> & { 'data-focus-home': string } {
  const { cursor, landings } = selection;
  const showCursor = useEffectEvent(() => cursor >= 0 && reveal(cursor));
  useEffect(() => void showCursor(), [landings, perLine]);
  const drawn = lines.some(({ index }) => index === Math.floor(cursor / perLine));
  // Rows that come or go must not carry the cursor out of sight, unless the person has scrolled away from it.
  const last = useRef({ rows, cursor, drawn });
  useEffect(() => {
    const before = last.current;
    last.current = { rows, cursor, drawn };
    if (before.drawn && before.rows !== rows && before.cursor !== cursor) showCursor();
  });

  function onKeyDown(event: KeyboardEvent): void {
    const { ctrlKey, metaKey, shiftKey, altKey, target, currentTarget } = event;
    const key = shortcutKey(event.nativeEvent);
    if (altKey || (target !== currentTarget && (key === ' ' || key === 'Enter'))) return;
    const steps: Record<string, number | undefined> = {
      ArrowDown: cursor < 0 ? 0 : cursor + perLine,
      ArrowUp: cursor - perLine,
      PageDown: cursor + PAGE_LINES * perLine,
      PageUp: cursor - PAGE_LINES * perLine,
      Home: 0,
      End: rows.length - 1,
      ...(perLine > 1 && { ArrowRight: cursor + 1, ArrowLeft: cursor - 1 }),
    };
    const step = steps[key];
    const current = rows[cursor];
    if (step !== undefined) {
      const index = Math.max(0, Math.min(step, rows.length - 1));
      if (ctrlKey || metaKey) selection.moveCursor(index);
      else selection.pick(index, { shiftKey });
      reveal(index);
    } else if (key === ' ' && current?.versions[0] && selection.rows.length === 1 && selection.has(current))
      onOpen(current);
    else if (key === ' ') selection.pick(Math.max(cursor, 0), { ctrlKey: true });
    else if (key === 'a' && (ctrlKey || metaKey)) selection.setAll(true);
    else if (key === 'Escape' && selection.rows.length > 0) selection.setAll(false);
    else if (key === 'Enter' && current) onOpen(current);
    else if ((key === 'ContextMenu' || (key === 'F10' && shiftKey)) && current) {
      const { left, top, height } = (
        document.getElementById(rowId(cursor)) ?? currentTarget
      ).getBoundingClientRect();
      onMenu({ x: left + 48, y: top, height }, current);
    } else return;
    event.preventDefault();
  }

  return {
    'aria-label': label,
    'aria-multiselectable': true,
    'aria-activedescendant': drawn ? rowId(cursor) : undefined,
    'data-focus-home': '',
    tabIndex: 0,
    onKeyDown,
    onClick({ target }) {
      if (!(target as Element).closest('[role=row], [role=option]')) selection.setAll(false);
    },
    onContextMenu(event) {
      event.preventDefault();
      // The keyboard's menu key sends this event too, and has been answered.
      if (lastInput() !== 'keyboard') onMenu({ x: event.clientX, y: event.clientY });
    },
  };
}
