import type { HTMLAttributes, KeyboardEvent, MouseEvent } from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';
import type { Row } from '../../../files/folder/row.ts';
import { shortcutKey } from '../../../ui/keys.ts';
import type { MenuAnchor } from '../../../ui/menu-popup.tsx';
import { startDragging } from '../actions/folder-drops.tsx';
import type { Selection } from './selection.ts';
import type { Window } from './use-window.ts';

/** What the table and the tiles are both given. */
export interface ViewProps {
  label: string;
  listing: Listing;
  selection: Selection;
  onOpen: (row: Row) => void;
  onView: (row: Row) => void;
  onMenu: (at: MenuAnchor) => void;
}

export const rowId = (index: number): string => `file-row-${index}`;

const PAGE_LINES = 12;

/** The mouse on one row. */
export function rowEvents(
  { listing, selection, onOpen, onMenu }: ViewProps,
  index: number,
): HTMLAttributes<HTMLElement> & { 'data-folder'?: string } {
  const row = listing.rows[index] as Row;
  const onControl = ({ target }: MouseEvent): boolean =>
    (target as Element).closest('a, button, label') !== null;
  return {
    id: rowId(index),
    'aria-selected': selection.has(row),
    'data-folder': row.kind === 'folder' ? row.path : undefined,
    draggable: !selection.growing,
    onDragStart: (event) => startDragging(event, selection.has(row) ? selection.rows : [row]),
    onClick(event) {
      if (onControl(event)) return;
      const tapped = (event.nativeEvent as PointerEvent).pointerType === 'touch';
      if (tapped && selection.rows.length === 0) onOpen(row);
      else selection.pick(index, tapped ? { ctrlKey: true } : event);
    },
    onDoubleClick: (event) => !onControl(event) && onOpen(row),
    onContextMenu(event) {
      event.preventDefault();
      event.stopPropagation();
      if (!selection.has(row)) selection.pick(index);
      onMenu({ x: event.clientX, y: event.clientY });
    },
  };
}

/** The list takes the focus as a whole, since the row under the cursor may be scrolled out of the page. */
export function listEvents(
  { label, listing: { rows }, selection, onOpen, onView, onMenu }: ViewProps,
  { lines, reveal }: Window,
  perLine: number,
): HTMLAttributes<HTMLElement> {
  const { cursor } = selection;
  const drawn = lines.some(({ index }) => index === Math.floor(cursor / perLine));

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
      onView(current);
    else if (key === ' ') selection.pick(Math.max(cursor, 0), { ctrlKey: true });
    else if (key === 'a' && (ctrlKey || metaKey)) selection.setAll(true);
    else if (key === 'Escape' && selection.rows.length > 0) selection.setAll(false);
    else if (key === 'Enter' && current) onOpen(current);
    else if ((key === 'ContextMenu' || (key === 'F10' && shiftKey)) && selection.rows.length > 0) {
      const { left, bottom } = (
        document.getElementById(rowId(cursor)) ?? currentTarget
      ).getBoundingClientRect();
      onMenu({ x: left + 48, y: bottom });
    } else return;
    event.preventDefault();
  }

  return {
    'aria-label': label,
    'aria-multiselectable': true,
    'aria-activedescendant': drawn ? rowId(cursor) : undefined,
    tabIndex: 0,
    onKeyDown,
  };
}
