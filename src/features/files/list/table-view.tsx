import { ArrowDown, ArrowUp, Ellipsis } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import type { Row } from '../../../files/folder/row.ts';
import type { Sort } from '../../../files/order.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { placeOf } from '../../../shared/container/row-place.ts';
import { BASE_PATH, setQueryParams } from '../../../shared/shell/location.ts';
import { IconButton } from '../../../ui/button.tsx';
import { cx } from '../../../ui/cx.ts';
import { FileIcon } from '../../../ui/file-icon.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import { formatCount } from '../../../ui/format.ts';
import { anchorBelow } from '../../../ui/menu.tsx';
import { useMedia } from '../../../ui/use-media.ts';
import { visibleText, VisibleText } from '../../../ui/visible-text.tsx';
import { useIsLeaving } from '../actions/leaving.ts';
import { iconKindOf, labelOf } from '../row-display.ts';
import { type Column, tableColumns } from './columns.ts';
import { RowMarks } from './row-marks.tsx';
import { useWindow } from './use-window.ts';
import { cursorClass, rowEvents, useListEvents, type ViewProps } from './view.ts';

const HEAD_HEIGHT = 32;
const LINE_HEIGHTS = { mouse: 36, finger: 48 };
const CELLS = {
  tick: 'flex h-full w-10 shrink-0',
  name: '@container flex min-w-32 flex-1 items-center gap-2 overflow-hidden pr-3',
  menu: 'w-10 shrink-0 text-center',
};
const TICK_AREA = 'grid flex-1 cursor-pointer place-items-center';

export interface TableProps extends ViewProps {
  sort?: Sort;
  /** The list has an order of its own, which a person cannot change. */
  fixedOrder?: Sort;
  /** Attributes. */
  columns: readonly string[];
  /** Says where each row lies, in a list that is not one folder. */
  locationOf?: (row: Row) => string;
}

function Header({ column, view }: { column: Omit<Column, 'text'>; view: TableProps }): ReactNode {
  const { title, className } = column;
  const by = view.fixedOrder ? undefined : column.sortKey;
  const current = by && view.sort?.key === by ? view.sort : undefined;
  const Arrow = current?.descending ? ArrowDown : ArrowUp;
  return (
    <div
      role="columnheader"
      aria-sort={current && (current.descending ? 'descending' : 'ascending')}
      title={visibleText(title)}
      className={cx('shrink-0', className)}
    >
      {by ? (
        <button
          type="button"
          className="inline-flex min-h-6 max-w-full items-center gap-1 rounded hover:text-ink"
          onClick={() => setQueryParams({ sort: current && !current.descending ? `-${by}` : by })}
        >
          <span className="truncate">{visibleText(title)}</span>
          {current && <Arrow className="size-3!" />}
        </button>
      ) : (
        <VisibleText text={title} />
      )}
    </div>
  );
}

function Line({
  index,
  top,
  height,
  cells,
  ...view
}: TableProps & { index: number; top: number; height: number; cells: Column[] }): ReactNode {
  const { listing, selection, locationOf, onMenu } = view;
  const row = listing.rows[index] as Row;
  const label = visibleText(labelOf(row));
  return (
    <div
      role="row"
      aria-rowindex={index + 2}
      {...rowEvents(view, index)}
      style={{ height, transform: `translateY(${top}px)` }}
      className={cx(
        'group absolute inset-x-0 top-0 flex items-center border-b border-line/60 -outline-offset-2 outline-accent select-none [-webkit-touch-callout:none] hover:bg-canvas aria-selected:bg-accent-soft',
        useIsLeaving(row) && 'opacity-60',
        cursorClass(selection, index),
      )}
    >
      <div role="gridcell" className={CELLS.tick}>
        <label className={TICK_AREA}>
          <input
            type="checkbox"
            tabIndex={-1}
            aria-label={`Select ${label}`}
            checked={selection.has(row)}
            onChange={({ nativeEvent }) =>
              selection.pick(index, { ctrlKey: true, shiftKey: (nativeEvent as MouseEvent).shiftKey })
            }
          />
        </label>
      </div>
      <div role="gridcell" className={CELLS.name}>
        <FileIcon kind={iconKindOf(row)} />
        {/* The row takes its clicks. It is a link for the middle button, and for a screen reader. */}
        <a
          href={BASE_PATH + placeOf(row, useContainer())}
          tabIndex={-1}
          draggable={false}
          title={label}
          className={cx('min-w-0 leading-8 outline-none hover:underline', !row.name && 'text-muted italic')}
        >
          <FileName name={labelOf(row)} />
        </a>
        <RowMarks row={row} />
        {row.totals && (
          <span className="shrink-0 text-xs text-muted @max-3xs:hidden">
            {formatCount(row.totals.files, 'file')}
          </span>
        )}
        {locationOf && (
          <span className="min-w-0 flex-1 truncate text-xs text-muted">
            <VisibleText text={locationOf(row)} />
          </span>
        )}
      </div>
      {cells.map(({ className, text }, at) => (
        <div key={at} role="gridcell" className={cx('shrink-0', className)}>
          <VisibleText text={text(row)} />
        </div>
      ))}
      <div role="gridcell" className={CELLS.menu}>
        <IconButton
          size="sm"
          tabIndex={-1}
          label={`Actions for ${label}`}
          icon={Ellipsis}
          className="align-middle opacity-0 group-hover:opacity-100 group-aria-selected:opacity-100 max-md:opacity-100 pointer-coarse:size-10 pointer-coarse:opacity-100"
          onClick={({ currentTarget }) => onMenu(anchorBelow(currentTarget), row)}
        />
      </div>
    </div>
  );
}

export function TableView(view: TableProps): ReactNode {
  const { listing, selection, columns, fixedOrder } = view;
  const lineHeight = LINE_HEIGHTS[useMedia('(pointer: coarse), (width < 40rem)') ? 'finger' : 'mouse'];
  const scroller = useRef<HTMLDivElement>(null);
  const window = useWindow(scroller, listing, { lineHeight, perLine: 1, headHeight: HEAD_HEIGHT });
  const cells = tableColumns(columns, fixedOrder);
  const all = selection.rows.length === listing.rows.length;
  // Extra columns scroll sideways, rather than squeeze the names out.
  const width = { minWidth: columns.length > 0 ? `${22 + columns.length * 8}rem` : undefined };
  return (
    <div
      ref={scroller}
      role="grid"
      aria-rowcount={listing.hasMore ? (listing.total ?? -2) + 1 : listing.rows.length + 1}
      {...useListEvents(view, window, 1)}
      className="group/list @container min-h-0 flex-1 overflow-auto pb-16 outline-none"
    >
      <div
        role="row"
        aria-rowindex={1}
        style={width}
        className="sticky top-0 z-10 flex h-8 items-center border-b bg-surface text-xs font-medium text-muted"
      >
        <div role="columnheader" className={CELLS.tick}>
          <label className={TICK_AREA}>
            <input type="checkbox" checked={all} onChange={() => selection.setAll(!all)} />
            <span className="sr-only">Select all</span>
          </label>
        </div>
        <Header column={{ title: 'Name', className: CELLS.name, sortKey: 'name' }} view={view} />
        {cells.map((column, at) => (
          <Header key={at} column={column} view={view} />
        ))}
        <div role="columnheader" className={CELLS.menu}>
          <span className="sr-only">Actions</span>
        </div>
      </div>
      <div role="rowgroup" className="relative" style={{ ...width, height: window.height }}>
        {window.lines.map(({ index, start }) => (
          <Line
            key={listing.rows[index]?.key}
            index={index}
            top={start - HEAD_HEIGHT}
            height={lineHeight}
            cells={cells}
            {...view}
          />
        ))}
      </div>
    </div>
  );
}
