import { ArrowDown, ArrowRight, ArrowUp, Ban, Pause, Play, RotateCw, Trash2, X } from 'lucide-react';
import { type ReactNode, use, useState } from 'react';
import { isUnpaid, UNPAID } from '../../neofs/containers/unpaid.ts';
import { NeoFSError } from '../../neofs/errors.ts';
import type { Action, Transfer } from '../../queue/transfer.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { GuestContext } from '../../shared/shell/guest.ts';
import { transferQueue } from '../../shared/transfers/transfer-queue.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { cx } from '../../ui/cx.ts';
import { Progress } from '../../ui/progress.tsx';
import { ErrorLine, StatusChip } from '../../ui/status-chip.tsx';
import { type Icon, TONES } from '../../ui/tone.ts';
import { visibleText, VisibleText } from '../../ui/visible-text.tsx';
import { statusOf } from './wording.ts';

const ICONS: Partial<Record<Action, Icon>> = {
  upload: ArrowUp,
  download: ArrowDown,
  trash: Trash2,
  delete: Trash2,
};

function lookOf(transfer: Transfer): { icon: Icon; text: string } {
  if (transfer.is('failed')) return TONES.danger;
  if (transfer.error || (transfer.is('done') && transfer.note)) return TONES.warn;
  if (transfer.is('done')) return TONES.ok;
  if (transfer.is('cancelled')) return { icon: Ban, text: 'text-muted' };
  return { icon: ICONS[transfer.work.action] ?? ArrowRight, text: 'text-muted' };
}

/** The same button through every state, so that it keeps the focus. */
function mainAction(transfer: Transfer): [label: string, icon: Icon, act: () => void] | undefined {
  if (transfer.is('queued', 'running', 'retrying')) return ['Pause', Pause, () => transfer.pause()];
  if (transfer.is('paused')) return ['Resume', Play, () => transfer.resume()];
  return transfer.is('failed') ? ['Retry', RotateCw, () => transfer.resume()] : undefined;
}

interface RowProps {
  transfer: Transfer;
  now: number;
  /** Shows the failure's card without being asked. */
  explained: boolean;
}

export function TransferRow({ transfer, now, explained }: RowProps): ReactNode {
  const isGuest = use(GuestContext);
  const [asked, setAsked] = useState(false);
  const { icon: Glyph, text } = lookOf(transfer);
  const { size, movedBytes, note } = transfer;
  const name = visibleText(transfer.name);
  const action = mainAction(transfer);
  const error = transfer.is('retrying') ? undefined : transfer.error;
  const moving = transfer.is('running', 'retrying') || (transfer.is('paused') && movedBytes > 0);
  const status =
    isGuest && transfer.is('retrying')
      ? 'Trying again'
      : statusOf(transfer, now, transferQueue.bytesPerSecond(transfer));
  return (
    <div className="border-t px-3 py-1">
      <div className="flex min-h-7 items-center gap-2">
        <Glyph className={text} />
        <div className="flex min-w-0 flex-1 gap-x-4 max-md:flex-col md:items-center">
          <span className="truncate md:flex-1" title={name}>
            <VisibleText text={transfer.name} />
          </span>
          <span className="truncate text-xs text-muted tabular-nums md:max-w-1/2" title={status}>
            {status}
          </span>
          <div className={cx('shrink-0 md:w-32', moving ? 'max-md:my-1' : 'max-md:hidden')}>
            {moving && <Progress label={name} value={size ? movedBytes / size : undefined} />}
          </div>
        </div>
        <div className="flex w-14 shrink-0 justify-end">
          {action && (
            <>
              <IconButton
                size="sm"
                label={`${action[0]} ${name}`}
                icon={action[1]}
                onClick={() => transferQueue.act(action[2])}
              />
              <IconButton
                size="sm"
                label={`Cancel ${name}`}
                icon={X}
                onClick={() => transferQueue.act(() => transfer.cancel())}
              />
            </>
          )}
        </div>
      </div>
      <div className="max-w-3xl space-y-1 pb-1 empty:hidden md:ml-6">
        {note && !transfer.is('running') && <p className="text-xs text-warn">{note}</p>}
        {transfer.is('retrying') && !isGuest && transfer.error instanceof NeoFSError && (
          <StatusChip status={transfer.error} />
        )}
        {error !== undefined &&
          (explained || asked || isGuest ? (
            <ErrorCard error={error} />
          ) : (
            <div className="flex items-center gap-2 text-xs">
              <span className="truncate text-danger">
                {isUnpaid(error) ? UNPAID.title : <ErrorLine error={error} />}
              </span>
              <Button size="sm" onClick={() => setAsked(true)}>
                Explain
              </Button>
            </div>
          ))}
      </div>
    </div>
  );
}
