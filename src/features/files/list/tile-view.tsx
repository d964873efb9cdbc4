import { Circle, CircleCheck } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import type { Row } from '../../../files/folder/row.ts';
import { Thumbnail } from '../../../shared/container/thumbnail.tsx';
import { cx } from '../../../ui/cx.ts';
import { FileName } from '../../../ui/file-name.tsx';
import { formatCount, formatSize } from '../../../ui/format.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { useIsLeaving } from '../actions/leaving.ts';
import { labelOf } from '../row-display.ts';
import { RowMarks } from './row-marks.tsx';
import { useWindow } from './use-window.ts';
import { cursorClass, rowEvents, useListEvents, type ViewProps } from './view.ts';

const TILE_WIDTH = 164;
const LINE_HEIGHT = 172;

function Tile({ index, ...view }: ViewProps & { index: number }): ReactNode {
  const { listing, selection } = view;
  const row = listing.rows[index] as Row;
  const [newest] = row.versions;
  const Tick = selection.has(row) ? CircleCheck : Circle;
  return (
    <div
      role="option"
      aria-label={visibleText(labelOf(row))}
      title={visibleText(labelOf(row))}
      aria-posinset={index + 1}
      aria-setsize={listing.hasMore ? -1 : listing.rows.length}
      {...rowEvents(view, index)}
      className={cx(
        'group min-w-0 rounded-lg p-1.5 -outline-offset-2 outline-accent select-none [-webkit-touch-callout:none] hover:bg-canvas aria-selected:bg-accent-soft',
        useIsLeaving(row) && 'opacity-60',
        cursorClass(selection, index),
      )}
    >
      <div className="@container relative grid h-28 place-items-center overflow-hidden rounded-md border bg-canvas">
        <Thumbnail {...row.versions[0]} containerId={row.containerId} name={row.name} />
        <span className="absolute bottom-1 left-1 flex flex-wrap gap-1">
          <RowMarks row={row} />
        </span>
        {/* An option can hold no control, so this is for the mouse alone. The keyboard has Space. */}
        <label
          className={cx(
            'absolute top-0 right-0 cursor-pointer p-1.5 group-hover:block',
            selection.rows.length === 0 && 'hidden',
          )}
          onClick={({ shiftKey }) => selection.pick(index, { ctrlKey: true, shiftKey })}
        >
          <Tick className="size-5! fill-surface text-edge group-aria-selected:fill-accent group-aria-selected:text-on-accent" />
        </label>
      </div>
      <FileName name={labelOf(row)} className="mt-1" />
      <p className="text-xs text-muted">
        {newest
          ? formatSize(newest.size)
          : row.totals?.files
            ? `${formatCount(row.totals.files, 'file')}, ${formatSize(row.totals.current)}`
            : 'Folder'}
      </p>
    </div>
  );
}

export default function TileView(view: ViewProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [perLine, setPerLine] = useState(2);
  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    const measure = (): void => setPerLine(Math.max(2, Math.floor(element.offsetWidth / TILE_WIDTH)));
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  const window = useWindow(scroller, view.listing, { lineHeight: LINE_HEIGHT, perLine, headHeight: 0 });
  return (
    <div
      ref={scroller}
      role="listbox"
      {...useListEvents(view, window, perLine)}
      className="group/list min-h-0 flex-1 overflow-y-auto p-2 pb-16 outline-none"
    >
      <div className="relative" style={{ height: window.height }}>
        {window.lines.map(({ index: line, start }) => (
          <div
            key={line}
            className="absolute inset-x-0 top-0 grid gap-1"
            style={{
              transform: `translateY(${start}px)`,
              gridTemplateColumns: `repeat(${perLine}, minmax(0, 1fr))`,
            }}
          >
            {view.listing.rows.slice(line * perLine, (line + 1) * perLine).map((row, offset) => (
              <Tile key={row.key} index={line * perLine + offset} {...view} />
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
