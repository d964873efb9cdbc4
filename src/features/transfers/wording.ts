import { messageOf } from '../../neofs/errors.ts';
import type { Summary } from '../../queue/summary.ts';
import type { Transfer } from '../../queue/transfer.ts';
import { formatCount, formatDuration, formatNumber, formatSize } from '../../ui/format.ts';

const VERBS = {
  upload: { doing: 'Uploading', done: 'Uploaded' },
  download: { doing: 'Downloading', done: 'Downloaded' },
  both: { doing: 'Transferring', done: 'Transferred' },
};
const MAX_ESTIMATE_SECONDS = 7 * 86_400;

const line = (...pieces: unknown[]): string => pieces.filter(Boolean).join(' · ');

const amount = (moved: number, total?: number): string =>
  total ? `${formatSize(Math.min(moved, total))} of ${formatSize(total)}` : '';

/** "12 MiB of 80 MiB · 4 MiB/s · 17 seconds left" */
export function pace(moved: number, total: number | undefined, bytesPerSecond: number | undefined): string {
  const seconds = bytesPerSecond && total ? Math.ceil((total - moved) / bytesPerSecond) : 0;
  return line(
    amount(moved, total),
    bytesPerSecond && `${formatSize(bytesPerSecond)}/s`,
    seconds > 0 && seconds < MAX_ESTIMATE_SECONDS && `${formatDuration(seconds)} left`,
  );
}

export function statusOf(transfer: Transfer, now: number, bytesPerSecond: number | undefined): string {
  const { movedBytes, size, activity, error, retryAt = now } = transfer;
  const verbs = VERBS[transfer.work.direction];
  switch (transfer.state) {
    case 'queued':
      return line('Waiting', size !== undefined && formatSize(size));
    case 'running':
      return activity ?? (pace(movedBytes, size, bytesPerSecond) || verbs.doing);
    case 'retrying':
      return `Trying again in ${formatDuration(Math.max(1, Math.ceil((retryAt - now) / 1000)))}. ${messageOf(error)}`;
    case 'paused':
      return line(error ? 'Paused after repeated failures' : 'Paused', amount(movedBytes, size));
    case 'cancelling':
      return 'Cancelling';
    case 'cancelled':
      return 'Cancelled';
    case 'failed':
      return 'Failed';
    case 'done':
      return line(
        verbs.done,
        size !== undefined && formatSize(size),
        transfer.work.direction === 'download' && 'verified',
      );
  }
}

/** One line for the whole queue. It holds no figure that changes with each byte, since it is read aloud. */
export function headline({ counts, open, planning, direction }: Summary, walletIsAwaited: boolean): string {
  const verbs = VERBS[direction ?? 'both'];
  const { running, queued, retrying, done, failed, cancelled, cancelling } = counts;
  const failures = failed > 0 && `${formatNumber(failed)} failed`;
  const files = formatCount(open + done - planning, 'file');
  if (open > 0 && walletIsAwaited) return 'Waiting for your wallet';
  if (retrying > 0 && running === 0) return line('Trying again', failures);
  if (planning > 0 && running + queued === planning) return line('Preparing', failures);
  if (running + queued > 0) return line(`${verbs.doing} ${files}`, failures);
  if (open > 0) return line(`${formatCount(open, 'transfer')} paused`, failures);
  if (cancelling > 0) return 'Cancelling';
  return line(
    done > 0 && `${verbs.done} ${files}`,
    failures,
    cancelled > 0 && `${formatNumber(cancelled)} cancelled`,
  );
}
