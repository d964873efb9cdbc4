import { type KeyboardEvent, useState } from 'react';

interface Roving {
  /** For the element around the items. */
  onKeyDown: (event: KeyboardEvent<HTMLElement>) => void;
  /** For each item, by its place in the document. */
  item: (index: number) => { tabIndex: number; 'data-roving': number; onFocusCapture: () => void };
}

/** Makes `count` items one tab stop, with arrow keys between them. Up and Down move by `rowLength`. */
export function useRoving(count: number, rowLength: number, first = 0): Roving {
  const [focused, setFocused] = useState(first);
  const current = Math.min(focused, count - 1);
  return {
    onKeyDown(event) {
      const next = {
        ArrowLeft: current - 1,
        ArrowRight: current + 1,
        ArrowUp: current - rowLength,
        ArrowDown: current + rowLength,
        Home: 0,
        End: count - 1,
      }[event.key];
      if (next === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      event.currentTarget.querySelector<HTMLElement>(`[data-roving="${next}"]`)?.focus();
    },
    item: (index) => ({
      tabIndex: index === current ? 0 : -1,
      'data-roving': index,
      onFocusCapture: () => setFocused(index),
    }),
  };
}
