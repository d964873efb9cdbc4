import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactNode, useId, useMemo, useRef, useState } from 'react';
import { aboutOf } from '../../../inspect/log/about.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { cx } from '../../../ui/cx.ts';
import { toggled } from '../../../ui/toggled.ts';
import { CallCells, GroupCell, HeadCells } from './call-cells.tsx';
import { type Row, rowsOf } from './call-groups.ts';

const ROW_PIXELS = 28;
const ROW = 'flex h-7 items-center gap-2 px-3';
const STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  Home: -Infinity,
  End: Infinity,
};

interface CallListProps {
  /** Newest first. */
  calls: readonly LoggedCall[];
  containerNames: ReadonlyMap<string | undefined, string | undefined>;
  grouped: boolean;
  selectedId?: string;
  onSelect: (call: LoggedCall) => void;
}

/** Arrow keys move through the rows, and close and open a group. */
export function CallList({ calls, containerNames, grouped, selectedId, onSelect }: CallListProps): ReactNode {
  const prefix = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [closed, setClosed] = useState<string[]>([]);
  const [activeGroup, setActiveGroup] = useState<string>();
  const rows = useMemo(
    () => rowsOf(calls, grouped ? (id) => !closed.includes(id) : undefined),
    [calls, grouped, closed],
  );
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PIXELS,
    overscan: 10,
    scrollMargin: ROW_PIXELS,
    scrollPaddingStart: ROW_PIXELS,
  });
  const items = virtual.getVirtualItems();
  const active = rows.findIndex(({ id }) => id === (activeGroup ?? selectedId));

  function moveTo(row: Row): void {
    setActiveGroup(row.kind === 'group' ? row.id : undefined);
    if (row.kind === 'call') onSelect(row.call);
  }

  function press(row: Row): void {
    moveTo(row);
    if (row.kind === 'group') setClosed(toggled(closed, row.id));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const index = Math.max(0, Math.min(rows.length - 1, active + (STEPS[key] ?? 0)));
    const row = rows[index];
    if (!row) return;
    const folds = row.kind === 'group' && key === (row.open ? 'ArrowLeft' : 'ArrowRight');
    const group = key === 'ArrowLeft' && row.kind === 'call' && rows.find(({ id }) => id === row.group);
    if (key === 'Enter' || folds) press(row);
    else if (group || key in STEPS) moveTo(group || row);
    else return;
    event.preventDefault();
    virtual.scrollToIndex(group ? rows.indexOf(group) : index);
  }

  return (
    <div
      ref={scroller}
      role="grid"
      aria-label="Calls"
      aria-rowcount={rows.length + 1}
      aria-activedescendant={items.some(({ index }) => index === active) ? prefix + active : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      className="group/calls @container min-h-0 flex-1 overflow-y-auto text-xs tabular-nums -outline-offset-2"
    >
      <div
        role="row"
        aria-rowindex={1}
        className={cx(ROW, 'sticky top-0 z-10 border-b bg-canvas font-medium text-muted')}
      >
        <HeadCells />
      </div>
      <div role="rowgroup" className="relative" style={{ height: virtual.getTotalSize() }}>
        {items.map(({ index }) => {
          const row = rows[index] as Row;
          const call = row.kind === 'call' ? row.call : undefined;
          return (
            <div
              key={row.id}
              id={prefix + index}
              role="row"
              aria-rowindex={index + 2}
              aria-selected={row.id === selectedId}
              title={call?.message?.slice(0, 300)}
              onClick={() => press(row)}
              style={{ top: index * ROW_PIXELS }}
              className={cx(
                ROW,
                'absolute inset-x-0 cursor-pointer border-b hover:bg-hover aria-selected:bg-accent-soft aria-selected:shadow-[inset_2px_0_var(--color-accent)]',
                row.kind === 'group' ? 'bg-canvas' : row.group && 'shadow-[inset_2px_0_var(--color-edge)]',
                row.id === activeGroup && 'ring-accent ring-inset group-focus-visible/calls:ring-1',
              )}
            >
              {row.kind === 'group' && <GroupCell row={row} />}
              {call && (
                <CallCells call={call} containerName={containerNames.get(aboutOf(call).containerId)} />
              )}
            </div>
          );
        })}
      </div>
    </div>
  );
}
