import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import { type RefObject, useEffect, useRef } from 'react';
import type { Listing } from './listing.ts';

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
  lines: VirtualItem[];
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
  const virtualizer = useVirtualizer({
    count: Math.ceil(rows.length / perLine),
    getScrollElement: () => scroller.current,
    estimateSize: () => lineHeight,
    scrollMargin: headHeight,
    scrollPaddingStart: headHeight,
    overscan: perLine > 1 ? 1 : 8,
  });
  useEffect(() => virtualizer.measure(), [virtualizer, lineHeight]);
  const lines = virtualizer.getVirtualItems();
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

  const firstRow = Math.round((virtualizer.scrollOffset ?? 0) / lineHeight) * perLine;
  useEffect(() => {
    if (pending.current > 0 || firstRow === rememberedRow()) return;
    const timer = setTimeout(() => history.replaceState({ firstRow }, ''), REMEMBER_AFTER_MS);
    return () => clearTimeout(timer);
  }, [firstRow]);

  return {
    lines,
    height: virtualizer.getTotalSize(),
    reveal: (rowIndex) => virtualizer.scrollToIndex(Math.floor(rowIndex / perLine)),
  };
}
