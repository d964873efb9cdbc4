import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useRef } from 'react';
import { isTroubled } from '../../queue/summary.ts';
import type { Transfer } from '../../queue/transfer.ts';
import { TransferRow } from './transfer-row.tsx';

const ROW_PIXELS = 37;

/** What needs the person comes first, and what has ended last. */
function rank(transfer: Transfer): number {
  if (isTroubled(transfer) && !transfer.is('done')) return 0;
  if (!transfer.is('done', 'cancelled')) return 1;
  return isTroubled(transfer) ? 2 : 3;
}

export function TransferList({ transfers, now }: { transfers: readonly Transfer[]; now: number }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const ordered = transfers.toSorted((a, b) => rank(a) - rank(b));
  const rows = useVirtualizer({
    count: ordered.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PIXELS,
    getItemKey: (index) => ordered[index]?.id ?? 0,
    overscan: 6,
  });
  return (
    <div
      ref={scroller}
      tabIndex={0}
      role="group"
      aria-label="Each transfer"
      className="max-h-[45dvh] overflow-y-auto bg-surface -outline-offset-2"
    >
      <ul className="relative" style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const transfer = ordered[index] as Transfer;
          return (
            <li
              key={transfer.id}
              ref={rows.measureElement}
              data-index={index}
              aria-posinset={index + 1}
              aria-setsize={ordered.length}
              className="absolute inset-x-0"
              style={{ top: start }}
            >
              <TransferRow transfer={transfer} now={now} explained={index === 0} />
            </li>
          );
        })}
      </ul>
    </div>
  );
}
