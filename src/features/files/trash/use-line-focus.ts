import { type FocusEvent, type KeyboardEvent, type RefObject, useLayoutEffect, useRef } from 'react';

const LINK_COLUMN = 1;
const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, Home: -Infinity, End: Infinity };

const linesIn = (area: Element): HTMLElement[] => [...area.querySelectorAll<HTMLElement>('[data-line]')];
const controlsOf = (line: Element): HTMLElement[] => [
  ...line.querySelectorAll<HTMLElement>('input, a, button'),
];

interface Place {
  row: number;
  column: number;
}

function placeOf(area: Element, target: HTMLElement): Place | undefined {
  const line = target.closest<HTMLElement>('[data-line]');
  if (!line || target.closest('[role=menu]')) return undefined;
  return { row: linesIn(area).indexOf(line), column: controlsOf(line).indexOf(target) };
}

/** Goes to the nearest line, or to the area itself where it has none. */
function focusAt(area: HTMLElement, { row, column }: Place): void {
  const lines = linesIn(area);
  const line = lines[Math.max(0, Math.min(row, lines.length - 1))];
  ((line && controlsOf(line)[column]) ?? area).focus();
}

interface AreaProps {
  ref: RefObject<HTMLDivElement | null>;
  tabIndex: number;
  onFocus(event: FocusEvent<HTMLElement>): void;
  onKeyDown(event: KeyboardEvent<HTMLElement>): void;
}

/**
 * The arrows move between the lines of an area. When the control that had the focus goes, the line that took its place
 * gets it. Each `view` keeps its own place, so Back returns to the folder that was opened.
 */
export function useLineFocus(view: string): AreaProps {
  const ref = useRef<HTMLDivElement>(null);
  const places = useRef(new Map<string, Place>());
  const focused = useRef<HTMLElement>(undefined);
  useLayoutEffect(() => {
    if (!ref.current || focused.current?.isConnected !== false || document.activeElement !== document.body)
      return;
    focusAt(ref.current, places.current.get(view) ?? { row: 0, column: LINK_COLUMN });
  });
  return {
    ref,
    tabIndex: -1,
    onFocus({ currentTarget, target }) {
      focused.current = target;
      const place = placeOf(currentTarget, target);
      if (place) places.current.set(view, place);
    },
    onKeyDown(event) {
      const step = STEPS[event.key];
      const place = placeOf(event.currentTarget, event.target as HTMLElement);
      if (!step || !place || event.altKey || event.defaultPrevented) return;
      event.preventDefault();
      focusAt(event.currentTarget, { ...place, row: place.row + step });
    },
  };
}
