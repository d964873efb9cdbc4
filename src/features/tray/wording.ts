import { messageOf, NeoFSError } from '../../neofs/errors.ts';
import type { Summary } from '../../queue/summary.ts';
import type { Action, Transfer } from '../../queue/transfer.ts';
import { formatCount, formatDuration, formatNumber, formatSize } from '../../ui/format.ts';

const VERBS: Record<Action | 'mixed', { doing: string; done: string; after?: string }> = {
  upload: { doing: 'Uploading', done: 'Uploaded' },
  create: { doing: 'Creating', done: 'Created' },
  save: { doing: 'Saving', done: 'Saved' },
  download: { doing: 'Downloading', done: 'Downloaded' },
  rename: { doing: 'Renaming', done: 'Renamed' },
  move: { doing: 'Moving', done: 'Moved' },
  copy: { doing: 'Copying', done: 'Copied' },
  edit: { doing: 'Changing', done: 'Changed' },
  lock: { doing: 'Locking', done: 'Locked' },
  trash: { doing: 'Moving', done: 'Moved', after: ' to the trash' },
  restore: { doing: 'Restoring', done: 'Restored' },
  delete: { doing: 'Deleting', done: 'Deleted', after: ' for good' },
  undo: { doing: 'Taking back', done: 'Took back' },
  discard: { doing: 'Removing the parts of', done: 'Removed the parts of' },
  check: { doing: 'Checking', done: 'Checked' },
  mend: { doing: 'Mending', done: 'Mended' },
  mixed: { doing: 'Working on', done: 'Finished' },
};

/** "Moved 3 files to the trash" */
export const phrase = (action: Action | 'mixed', tense: 'doing' | 'done', what: string): string =>
  `${VERBS[action][tense]} ${what}${VERBS[action].after ?? ''}`;

/** For a row, which has the file's name beside it. */
function rowPhrase(action: Action, tense: 'doing' | 'done'): string {
  if (action === 'undo' || action === 'discard') return tense === 'doing' ? 'Working' : 'Done';
  return VERBS[action][tense] + (VERBS[action].after ?? '');
}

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
  const { action } = transfer.work;
  switch (transfer.state) {
    case 'queued':
      return line('Waiting', size !== undefined && formatSize(size));
    case 'running':
      return activity ?? (pace(movedBytes, size, bytesPerSecond) || rowPhrase(action, 'doing'));
    case 'retrying':
      return `Trying again in ${formatDuration(Math.max(1, Math.ceil((retryAt - now) / 1000)))}. ${error instanceof NeoFSError ? '' : messageOf(error)}`;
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
        rowPhrase(action, 'done'),
        size !== undefined && formatSize(size),
        action === 'download' && 'verified',
      );
  }
}

/** One line for the whole queue. It holds no figure that changes with each byte, since it is read aloud. */
export function headline({ counts, open, planning, action }: Summary, walletIsAwaited: boolean): string {
  const { running, queued, retrying, done, failed, cancelled, cancelling } = counts;
  const failures = failed > 0 && `${formatNumber(failed)} failed`;
  const noun = action === 'check' ? 'container' : action === 'mend' ? 'problem' : 'file';
  const files = formatCount(open + done - planning, noun);
  if (open > 0 && walletIsAwaited) return 'Waiting for your wallet';
  if (retrying > 0 && running === 0) return line('Trying again', failures);
  if (planning > 0 && running + queued === planning) return line('Preparing', failures);
  if (running + queued > 0) return line(phrase(action ?? 'mixed', 'doing', files), failures);
  if (open > 0) return line(`${formatCount(open, 'transfer')} paused`, failures);
  if (cancelling > 0) return 'Cancelling';
  return line(
    done > 0 && phrase(action ?? 'mixed', 'done', files),
    failures,
    cancelled > 0 && `${formatNumber(cancelled)} cancelled`,
  );
}
