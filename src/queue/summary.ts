import type { Action, Transfer, TransferState } from './transfer.ts';

export interface Summary {
  counts: Record<TransferState, number>;
  /** Those that are waiting, moving or paused. */
  open: number;
  /** Batches whose files are not counted yet. */
  planning: number;
  /** Failed, paused by a failure, or ended with something to say. */
  troubled: number;
  /** Undefined for a mix. */
  action?: Action;
  totalBytes: number;
  movedBytes: number;
}

export const isTroubled = (transfer: Transfer): boolean =>
  transfer.is('failed') ||
  (transfer.is('paused') && transfer.error !== undefined) ||
  (transfer.is('done', 'cancelled') && transfer.note !== undefined);

/** Failed and cancelled transfers count for no bytes, so that the rest can reach the end. */
export function summarise(transfers: readonly Transfer[]): Summary {
  const counts = {
    queued: 0,
    running: 0,
    retrying: 0,
    paused: 0,
    cancelling: 0,
    failed: 0,
    done: 0,
    cancelled: 0,
  };
  let planning = 0;
  let troubled = 0;
  let totalBytes = 0;
  let movedBytes = 0;
  const actions = new Set<Action>();
  for (const transfer of transfers) {
    counts[transfer.state]++;
    actions.add(transfer.work.action);
    if (transfer.work.lane === 'planning' && transfer.is('queued', 'running')) planning++;
    if (isTroubled(transfer)) troubled++;
    if (transfer.is('failed', 'cancelling', 'cancelled')) continue;
    totalBytes += transfer.size ?? 0;
    movedBytes += transfer.movedBytes;
  }
  const open = counts.queued + counts.running + counts.retrying + counts.paused;
  return {
    counts,
    open,
    planning,
    troubled,
    action: actions.size === 1 ? [...actions][0] : undefined,
    totalBytes,
    movedBytes,
  };
}
