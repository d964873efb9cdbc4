import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import { type RefObject, useCallback, useEffect, useState } from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';
import { useWant } from './use-want.ts';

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
  lines: VirtualItem[];
  height: number;
  reveal: (rowIndex: number) => void;
}

const rememberedRow = (): number => Number((history.state as { firstRow?: number } | null)?.firstRow) || 0;

/** Draws only the lines in view, wants more ahead of them, and keeps the scroll position in the history entry. */
export function useWindow(
  scroller: RefObject<HTMLElement | null>,
  listing: Listing,
  { lineHeight, perLine, headHeight }: Geometry,
): Window {
  const { rows, hasMore, loading, error } = listing;
  const virtual = useVirtualizer({
    count: Math.ceil(rows.length / perLine),
    getScrollElement: () => scroller.current,
    estimateSize: () => lineHeight,
    // New keys make it lay the lines out again when their height changes.
    getItemKey: useCallback((index: number) => index * lineHeight, [lineHeight]),
    overscan: perLine > 1 ? 1 : 8,
    paddingStart: headHeight,
    scrollPaddingStart: headHeight,
  });
  const lines = virtual.getVirtualItems();

  /** The row to go back to, until the list is long enough to have it. */
  const [pending, setPending] = useState(rememberedRow);
  const wanted = Math.max(pending, ((lines.at(-1)?.index ?? 0) + 1) * perLine) + ROWS_AHEAD;
  useWant(listing, wanted);
  const isLoaded = !loading && (!hasMore || Boolean(error) || rows.length >= wanted);
  useEffect(() => {
    if (!isLoaded || pending === 0) return;
    virtual.scrollToOffset(Math.floor(pending / perLine) * lineHeight);
    setPending(0);
  }, [virtual, isLoaded, pending, perLine, lineHeight]);

  const firstRow = Math.round((virtual.scrollOffset ?? 0) / lineHeight) * perLine;
  useEffect(() => {
    if (pending > 0 || firstRow === rememberedRow()) return;
    const timer = setTimeout(
      () => history.replaceState({ ...history.state, firstRow }, ''),
      REMEMBER_AFTER_MS,
    );
    return () => clearTimeout(timer);
  }, [firstRow, pending]);

  return {
    lines,
    height: virtual.getTotalSize() - headHeight,
    reveal: (rowIndex) => virtual.scrollToIndex(Math.floor(rowIndex / perLine)),
  };
}
