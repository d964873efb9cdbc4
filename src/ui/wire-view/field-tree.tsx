import { ChevronRight, Copy, ListChecks } from 'lucide-react';
import { type KeyboardEvent, memo, type ReactNode, useCallback, useId, useMemo, useState } from 'react';
import type { WireField, WireMessage } from '../../inspect/wire/dissect.ts';
import { shownDefault } from '../../inspect/wire/values.ts';
import { copyText } from '../copy-text.ts';
import { cx } from '../cx.ts';
import { formatNumber } from '../format.ts';
import { copiedValue, FieldLine } from './field-line.tsx';
import type { Inspected } from './inspected.ts';
import { type Opened, PAGE_FIELDS, type Row, rowsOf } from './outline.ts';
import { ReadableView } from './readable-view.tsx';

const MORE_FIELDS = 5 * PAGE_FIELDS;
const DEEPEST_INDENT = 12;

interface FieldTreeProps {
  view: Inspected;
  opened: Opened;
  onOpened: (change: (opened: Opened) => Opened) => void;
  defaults?: boolean;
  /** Set beside a hex dump: the tree then reports the field under the pointer, and draws no grids or summaries. */
  onPoint?: (field: WireField) => void;
  pointed?: WireField;
  /** Offers to make a check expect a field, and is given its path. */
  onExpect?: (path: string) => void;
  className?: string;
}

interface ItemProps extends Pick<FieldTreeProps, 'view' | 'onPoint' | 'onExpect'> {
  id: string;
  row: Row;
  active: boolean;
  onPress: (row: Row) => void;
}

const copyField = (view: Inspected, field: WireField): void =>
  void copyText(copiedValue(view, field), 'value');

const pathOf = (row: Row): string | undefined => (row.kind === 'more' ? undefined : row.path);

const Item = memo(function Item({ id, view, row, active, onPress, onPoint, onExpect }: ItemProps): ReactNode {
  const path = pathOf(row);
  const expectButton = onExpect && path && (
    <span
      title="Expect this in a check (+)"
      onClick={(event) => {
        event.stopPropagation();
        onExpect(path);
      }}
      className={cx(
        'absolute top-0.5 right-18 hidden cursor-pointer items-center gap-1 rounded bg-hover px-1.5 font-sans text-accent group-hover/row:flex hover:underline',
        active && 'group-focus/tree:flex',
      )}
    >
      <ListChecks className="size-3!" />
      Expect
    </span>
  );
  const field = row.kind === 'field' ? row.field : undefined;
  const open = row.kind === 'field' ? row.open : undefined;
  return (
    <div
      id={id}
      role="treeitem"
      aria-level={row.depth + 1}
      aria-expanded={open}
      aria-selected={active}
      style={{ paddingLeft: `${Math.min(row.depth, DEEPEST_INDENT) * 0.75}rem` }}
      className="group/row"
    >
      <div
        onClick={() => getSelection()?.isCollapsed !== false && onPress(row)}
        onPointerMove={field && onPoint && (() => onPoint(field))}
        className={cx(
          'relative flex items-start gap-1 rounded px-1 py-0.5 hover:bg-hover',
          active && (onPoint ? 'bg-hover' : 'group-focus-visible/tree:bg-hover'),
          active && 'ring-accent ring-inset group-focus-visible/tree:ring-1',
          (open !== undefined || row.kind === 'more') && 'cursor-pointer',
        )}
      >
        <ChevronRight
          className={cx('mt-1 size-3! text-muted', open && 'rotate-90', open === undefined && 'invisible')}
        />
        {row.kind === 'more' && (
          <span className="link font-sans">
            Show {formatNumber(Math.min(row.left, MORE_FIELDS))} more of {formatNumber(row.left)}
          </span>
        )}
        {row.kind === 'default' && (
          <span className="min-w-0 flex-1 text-muted italic">
            {row.desc.name} {shownDefault(row.desc)} <span className="font-sans">· not on the wire</span>
          </span>
        )}
        {row.kind === 'field' && <FieldLine view={view} field={row.field} label={row.label} />}
        {expectButton}
        {row.kind === 'field' && (
          <>
            <span
              title="Copy the value"
              onClick={(event) => {
                event.stopPropagation();
                copyField(view, row.field);
              }}
              className="cursor-pointer p-1 text-muted opacity-0 group-hover/row:opacity-100 hover:text-ink"
            >
              <Copy className="size-3!" />
            </span>
            <span className="whitespace-nowrap text-muted tabular-nums">
              {formatNumber(row.field.end - row.field.start)} B
            </span>
          </>
        )}
      </div>
      {field && !onPoint && open !== false && (
        <ReadableView
          bytes={view.bytes}
          field={field}
          className="my-1.5 ml-5 max-w-2xl rounded-lg border p-3"
        />
      )}
    </div>
  );
});

/** The fields of a message. Arrow keys move and open, Enter copies a value, and + expects it. */
export function FieldTree({
  view,
  opened,
  onOpened,
  defaults = false,
  onPoint,
  pointed,
  onExpect,
  className,
}: FieldTreeProps): ReactNode {
  const prefix = useId();
  const rows = useMemo(() => rowsOf(view.root, opened, defaults), [view, opened, defaults]);
  const [activeKey, setActiveKey] = useState<string>();
  const index = Math.max(
    0,
    rows.findIndex(({ key }) => key === activeKey),
  );

  const press = useCallback(
    (row: Row): void => {
      const show = (message: WireMessage, count: (now?: number) => number | undefined): void =>
        onOpened((now) => {
          const next = new Map(now);
          const shown = count(now.get(message));
          if (shown) next.set(message, shown);
          else next.delete(message);
          return next;
        });
      if (row.kind === 'more') return show(row.message, (now = 0) => now + MORE_FIELDS);
      setActiveKey(row.key);
      if (row.kind !== 'field') return;
      onPoint?.(row.field);
      if (row.field.message) show(row.field.message, (now) => (now ? undefined : PAGE_FIELDS));
    },
    [onOpened, onPoint],
  );

  function moveTo(row: Row | undefined): void {
    if (!row) return;
    setActiveKey(row.key);
    if (row.kind === 'field') onPoint?.(row.field);
    document.getElementById(prefix + row.key)?.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[index];
    if (!row || event.target !== event.currentTarget || event.ctrlKey || event.metaKey) return;
    const open = row.kind === 'field' ? row.open : undefined;
    const path = pathOf(row);
    const actions: Record<string, () => void> = {
      ArrowDown: () => moveTo(rows[index + 1]),
      ArrowUp: () => moveTo(rows[index - 1]),
      Home: () => moveTo(rows[0]),
      End: () => moveTo(rows.at(-1)),
      ArrowRight: () => (open === false ? press(row) : open && moveTo(rows[index + 1])),
      ArrowLeft: () =>
        open ? press(row) : moveTo(rows.slice(0, index).findLast(({ depth }) => depth < row.depth)),
      '+': () => path && onExpect?.(path),
      Enter: () => {
        if (row.kind === 'field') return copyField(view, row.field);
        moveTo(rows[index - 1]);
        press(row);
      },
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  }

  if (rows.length === 0) return <p className="p-2 text-muted">This message has no fields on the wire.</p>;
  return (
    <div
      role="tree"
      aria-label="Fields"
      aria-activedescendant={prefix + rows[index]?.key}
      tabIndex={0}
      onKeyDown={onKeyDown}
      className={cx('group/tree min-w-0 font-mono text-xs leading-5 outline-none', className)}
    >
      {rows.map((row, at) => (
        <Item
          key={row.key}
          id={prefix + row.key}
          view={view}
          row={row}
          active={pointed && row.kind === 'field' ? row.field === pointed : at === index}
          onPress={press}
          onPoint={onPoint}
          onExpect={onExpect}
        />
      ))}
    </div>
  );
}
