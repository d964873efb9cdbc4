import { type RefObject, useEffect, useRef } from 'react';
import type { Listing } from './listing.ts';
import { useVisibleLines } from './use-visible-lines.ts';

/** More is asked for when the last loaded row is this near. */
const ROWS_AHEAD = 80;
const REMEMBER_AFTER_MS = 200;

export interface Geometry {
  lineHeight: number;
  perLine: number;
  /** Of what stays above the lines. */
  headHeight: number;
}

export interface Window {
  /** `start` is in pixels, and counts the head. */
  lines: { index: number; start: number }[];
  height: number;
  reveal: (rowIndex: number) => void;
}

const rememberedRow = (): number => Number((history.state as { firstRow?: number } | null)?.firstRow) || 0;

/** Draws only the lines in view, loads more ahead of them, and keeps the place in the history entry. */
export function useWindow(
  scroller: RefObject<HTMLElement | null>,
  { rows, hasMore, loading, error, loadMore }: Listing,
  { lineHeight, perLine, headHeight }: Geometry,
): Window {
  const count = Math.ceil(rows.length / perLine);
  const { top, fitting } = useVisibleLines(scroller, lineHeight);
  const spare = perLine > 1 ? 1 : 8;
  // A list that has just shrunk is drawn before the browser scrolls back to its end.
  const first = Math.max(0, Math.min(top, count - fitting) - spare);
  const end = Math.min(count, top + fitting + 1 + spare);
  const lines = Array.from({ length: end - first }, (_, offset) => {
    const index = first + offset;
    return { index, start: headHeight + index * lineHeight };
  });
  /** The row to go back to, until the list is long enough to have it. */
  const pending = useRef(rememberedRow());
  const furthest = Math.max(pending.current, ((lines.at(-1)?.index ?? 0) + 1) * perLine);
  const wanted = hasMore && !loading && !error && furthest + ROWS_AHEAD > rows.length;
  useEffect(() => {
    if (wanted) loadMore();
  });

  const settled = !loading && !wanted;
  useEffect(() => {
    if (!settled || pending.current === 0) return;
    scroller.current?.scrollTo({ top: Math.floor(pending.current / perLine) * lineHeight });
    pending.current = 0;
  });

  const firstRow = top * perLine;
  useEffect(() => {
    if (pending.current > 0 || firstRow === rememberedRow()) return;
    const timer = setTimeout(() => history.replaceState({ firstRow }, ''), REMEMBER_AFTER_MS);
    return () => clearTimeout(timer);
  }, [firstRow]);

  function reveal(rowIndex: number): void {
    const element = scroller.current as HTMLElement;
    const atTop = Math.floor(rowIndex / perLine) * lineHeight;
    const atBottom = atTop + lineHeight + headHeight - element.clientHeight;
    element.scrollTop = Math.min(atTop, Math.max(atBottom, element.scrollTop));
  }

  return { lines, height: count * lineHeight, reveal };
}
