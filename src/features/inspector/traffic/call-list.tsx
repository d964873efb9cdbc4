import { useVirtualizer } from '@tanstack/react-virtual';
import { CircleAlert } from 'lucide-react';
import { type KeyboardEvent, memo, type ReactNode, useId, useRef } from 'react';
import { callFailed, type LoggedCall } from '../../../inspect/log/call-log.ts';
import { cx } from '../../../ui/cx.ts';
import { formatSize } from '../../../ui/format.ts';
import { clockTime, durationText, shortEndpoint } from '../call/wording.ts';

const ROW_PIXELS = 28;
const PAGE_ROWS = 10;

const statusCell = (code: number | undefined, good: number): ReactNode => (
  <span className={code === undefined || code === good ? 'text-muted' : 'font-semibold text-danger'}>
    {code ?? '–'}
  </span>
);

function methodCell(call: LoggedCall): ReactNode {
  const [service = '', method] = call.method.split('/');
  return (
    <>
      {callFailed(call) && (
        <CircleAlert
          role="img"
          aria-hidden={false}
          aria-label="Failed"
          className="mr-1 inline size-3.5! text-danger"
        />
      )}
      <span className="text-muted">{service.replace('Service', '')}/</span>
      <span className="font-medium">{method}</span>
    </>
  );
}

/** Columns drop out as the list narrows. The method and the three statuses always stay. */
const COLUMNS: [title: string, className: string, cell: (call: LoggedCall) => ReactNode][] = [
  ['Time', 'w-24 text-muted @max-xl:hidden', clockTime],
  ['Method', 'min-w-0 flex-2 shrink!', methodCell],
  ['Node', 'min-w-0 flex-1 shrink! text-muted @max-2xl:hidden', ({ endpoint }) => shortEndpoint(endpoint)],
  ['HTTP', 'w-9 text-right', ({ httpStatus }) => statusCell(httpStatus, 200)],
  ['gRPC', 'w-9 text-right', ({ grpcStatus }) => statusCell(grpcStatus, 0)],
  ['NeoFS', 'w-11 text-right', ({ status }) => statusCell(status, 0)],
  ['Sent', 'w-16 text-right text-muted @max-3xl:hidden', ({ requests }) => formatSize(requests.size)],
  ['Received', 'w-16 text-right text-muted @max-3xl:hidden', ({ replies }) => formatSize(replies.size)],
  ['Took', 'w-16 text-right text-muted @max-sm:hidden', durationText],
];
const ROW = 'flex h-7 items-center gap-2 px-3';

const Cells = memo(function Cells({ call }: { call: LoggedCall }): ReactNode {
  return COLUMNS.map(([title, className, cell]) => (
    <span key={title} role="gridcell" className={cx('shrink-0 truncate', className)}>
      {cell(call)}
    </span>
  ));
});

interface CallListProps {
  calls: readonly LoggedCall[];
  selectedId?: string;
  onSelect: (call: LoggedCall) => void;
}

export function CallList({ calls, selectedId, onSelect }: CallListProps): ReactNode {
  const prefix = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: calls.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PIXELS,
    overscan: 10,
    scrollMargin: ROW_PIXELS,
    scrollPaddingStart: ROW_PIXELS,
  });
  const items = rows.getVirtualItems();
  const selected = calls.findIndex(({ id }) => id === selectedId);

  function onKeyDown(event: KeyboardEvent): void {
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: PAGE_ROWS,
      PageUp: -PAGE_ROWS,
      Home: -Infinity,
      End: Infinity,
      Enter: 0,
    };
    const index = Math.max(0, Math.min(calls.length - 1, selected + (steps[event.key] ?? NaN)));
    const call = calls[index];
    if (!call) return;
    event.preventDefault();
    onSelect(call);
    rows.scrollToIndex(index);
  }

  return (
    <div
      ref={scroller}
      role="grid"
      aria-label="Calls"
      aria-rowcount={calls.length + 1}
      aria-activedescendant={items.some(({ index }) => index === selected) ? prefix + selected : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      className="@container min-h-0 flex-1 overflow-y-auto text-xs tabular-nums -outline-offset-2"
    >
      <div
        role="row"
        aria-rowindex={1}
        className={cx(ROW, 'sticky top-0 z-10 border-b bg-canvas font-medium text-muted')}
      >
        {COLUMNS.map(([title, className]) => (
          <span key={title} role="columnheader" className={cx('shrink-0', className)}>
            {title}
          </span>
        ))}
      </div>
      <div role="rowgroup" className="relative" style={{ height: rows.getTotalSize() }}>
        {items.map(({ index }) => {
          const call = calls[index] as LoggedCall;
          return (
            <div
              key={`${call.id}/${call.startedAt}`}
              id={prefix + index}
              role="row"
              aria-rowindex={index + 2}
              aria-selected={index === selected}
              title={call.message?.slice(0, 300)}
              onClick={() => onSelect(call)}
              style={{ top: index * ROW_PIXELS }}
              className={cx(
                ROW,
                'absolute inset-x-0 cursor-pointer border-b hover:bg-hover aria-selected:bg-accent-soft aria-selected:shadow-[inset_2px_0_var(--color-accent)]',
              )}
            >
              <Cells call={call} />
            </div>
          );
        })}
      </div>
    </div>
  );
}
