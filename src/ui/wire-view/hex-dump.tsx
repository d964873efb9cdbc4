import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useEffect, useRef } from 'react';
import type { Span, WireRecord } from '../../inspect/wire/scan.ts';
import { cx } from '../cx.ts';

const ROW_BYTES = 16;
/** At this height the largest message still fits in the tallest element that browsers draw. */
const ROW_PIXELS = 17;

/** Each part has a look of its own beside its colour. */
export const PART_STYLES = {
  tag: 'bg-violet-soft text-violet font-bold',
  length: 'bg-warn-soft text-warn underline underline-offset-2',
  value: 'bg-info-soft text-info',
};

function partAt(field: WireRecord | undefined, offset: number): keyof typeof PART_STYLES | undefined {
  if (!field || offset < field.start || offset >= field.end) return undefined;
  if (offset < field.tagEnd) return 'tag';
  return offset < field.valueStart ? 'length' : 'value';
}

interface HexDumpProps {
  bytes: Uint8Array;
  gap?: Span;
  lit?: WireRecord;
  /** Whether to scroll to the lit field. Not when the pointer is on the bytes themselves. */
  follow?: boolean;
  onPoint?: (offset: number) => void;
}

export function HexDump({ bytes, gap, lit, follow, onPoint }: HexDumpProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: Math.ceil(bytes.length / ROW_BYTES),
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PIXELS,
    overscan: 8,
    paddingStart: 8,
    paddingEnd: 8,
  });
  useEffect(() => {
    if (lit && follow) rows.scrollToIndex(Math.floor(lit.start / ROW_BYTES));
  }, [lit, follow, rows]);
  const digits = Math.max(4, bytes.length.toString(16).length);
  const isLost = (offset: number): boolean => gap !== undefined && gap.start <= offset && offset < gap.end;

  function cell(offset: number, form: 'hex' | 'text'): ReactNode {
    const byte = bytes[offset];
    const part = byte === undefined ? undefined : partAt(lit, offset);
    const known = byte !== undefined && !isLost(offset);
    const hex = known ? byte.toString(16).padStart(2, '0') : '··';
    const text = known && byte > 32 && byte < 127 ? String.fromCharCode(byte) : '·';
    return (
      <span
        key={offset}
        data-offset={offset}
        data-part={form === 'hex' ? part : undefined}
        className={cx(
          'shrink-0 text-center',
          form === 'hex' ? 'w-[2.5ch] @md:w-[3ch]' : 'w-[1ch]',
          part && PART_STYLES[part],
        )}
      >
        {byte !== undefined && (form === 'hex' ? hex : text)}
      </span>
    );
  }

  return (
    <div
      ref={scroller}
      role="group"
      aria-label="Bytes"
      tabIndex={0}
      onPointerOver={({ target }) => {
        const { offset } = (target as HTMLElement).dataset;
        if (offset) onPoint?.(Number(offset));
      }}
      className="@container max-h-72 overflow-auto rounded-lg border bg-canvas font-mono text-[11px]"
    >
      <div className="relative" style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const offsets = Array.from({ length: ROW_BYTES }, (_, at) => index * ROW_BYTES + at);
          return (
            <div
              key={index}
              className="absolute flex cursor-default px-2"
              style={{ top: start, lineHeight: `${ROW_PIXELS}px` }}
            >
              <span className="mr-[1ch] text-muted">
                {(index * ROW_BYTES).toString(16).padStart(digits, '0')}
              </span>
              {offsets.map((offset) => cell(offset, 'hex'))}
              <span aria-hidden className="ml-[2ch] hidden text-muted @[30rem]:flex">
                {offsets.map((offset) => cell(offset, 'text'))}
              </span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
