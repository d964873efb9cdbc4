import { CircleCheck } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import type { Row } from '../../../files/folder/row.ts';
import { Thumbnail } from '../../../shared/container/thumbnail.tsx';
import { cx } from '../../../ui/cx.ts';
import { formatCount, formatSize } from '../../../ui/format.ts';
import { VisibleText, visibleText } from '../../../ui/visible-text.tsx';
import { useIsCut } from '../actions/clipboard.ts';
import { labelOf } from '../row-display.ts';
import { RowMarks } from './row-marks.tsx';
import { useWindow } from './use-window.ts';
import { listEvents, rowEvents, type ViewProps } from './view.ts';

const TILE_WIDTH = 164;
const LINE_HEIGHT = 172;

function Tile({ index, ...view }: ViewProps & { index: number }): ReactNode {
  const { listing, selection } = view;
  const row = listing.rows[index] as Row;
  const [newest] = row.versions;
  return (
    <div
      role="option"
      aria-label={visibleText(labelOf(row))}
      title={visibleText(labelOf(row))}
      aria-posinset={index + 1}
      aria-setsize={listing.hasMore ? -1 : listing.rows.length}
      {...rowEvents(view, index)}
      className={cx(
        'min-w-0 rounded-lg p-1.5 -outline-offset-2 outline-accent select-none hover:bg-canvas aria-selected:bg-accent-soft',
        useIsCut(row) && 'opacity-60',
        index === selection.cursor && 'group-focus-visible/list:outline-2',
      )}
    >
      <div className="@container relative grid h-28 place-items-center overflow-hidden rounded-md border bg-canvas">
        <Thumbnail {...row.versions[0]} containerId={row.containerId} name={row.name} />
        <span className="absolute bottom-1 left-1 flex flex-wrap gap-1">
          <RowMarks row={row} />
        </span>
        {selection.has(row) && (
          <CircleCheck className="absolute top-1 right-1 size-5! fill-accent text-on-accent" />
        )}
      </div>
      <p className="mt-1 truncate">
        <VisibleText text={labelOf(row)} />
      </p>
      <p className="text-xs text-muted">
        {newest
          ? formatSize(newest.size)
          : row.totals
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
      {...listEvents(view, window, perLine)}
      className={cx(
        'group/list min-h-0 flex-1 overflow-y-auto p-2 -outline-offset-2 data-quiet:outline-none',
        view.selection.cursor >= 0 && 'outline-none',
      )}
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
