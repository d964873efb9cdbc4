import { CONCURRENCY } from '../../lib/concurrency.ts';
import { type Attempt, once } from '../../neofs/client/retry.ts';
import { SMALL_PAYLOAD_BYTES } from '../../neofs/objects/send-payload.ts';
import { LANE_BYTES, type TransferQueue } from '../../queue/queue.ts';
import type { Transfer, Work } from '../../queue/transfer.ts';
import { type JobRecord, pendingSteps, type Step, type StepProgress } from '../jobs/job.ts';
import type { Clock, StepContext } from '../steps/context.ts';
import type { OpenContainer } from '../steps/opened-container.ts';
import { runStep } from '../steps/run-step.ts';
import type { ChosenFile } from '../steps/upload.ts';
import { dropParts, recoverFailedWrite } from '../steps/write-version.ts';

/** Above this an upload uses all the bandwidth by itself. */
const LARGE_BYTES = 8 * SMALL_PAYLOAD_BYTES;

/** A copy's source may lie unread for a moment. Over HTTP/2, Chromium holds 15 MiB of such streams before all stall. */
const MAX_COPIED_BYTES = 8 * SMALL_PAYLOAD_BYTES;

function laneFor(step: Step, concurrency: () => number): Pick<Work, 'lane' | 'concurrency' | 'weight'> {
  const size = 'size' in step ? step.size : 0;
  if (size > LARGE_BYTES || step.kind === 'replicate') return { lane: 'large writes' };
  return {
    lane: 'small writes',
    concurrency,
    weight: step.kind === 'copy' ? (size * LANE_BYTES) / MAX_COPIED_BYTES : size,
  };
}

function nameOfStep(step: Step): string {
  if (step.path !== undefined) return step.path;
  if (step.kind === 'copy') return step.source.objectId;
  if (step.kind === 'discard') return step.parts.pieces[0] ?? '';
  if ('objectIds' in step) return step.objectIds[0] ?? '';
  return 'objectId' in step ? step.objectId : '';
}

export interface JobHost {
  queue: TransferQueue;
  clock: Clock;
  open: OpenContainer;
  /** How many small calls to a container's nodes may be in flight. */
  concurrencyFor(containerId: string): number;
  /** The files of the upload steps, by index. A step without one is left for later. */
  files: ReadonlyMap<number, ChosenFile>;
  note(index: number, progress: StepProgress): Promise<void>;
  changed(containerId: string): void;
  /** Called when a step that had failed is taken up, after `idle`. */
  resumed(): void;
  /** Called whenever no step is waiting or running. Those that failed can still be retried. */
  idle(transfers: ReadonlyMap<number, Transfer>): void;
}

/** Puts a job's pending steps on the queue, one transfer each. */
export function scheduleJob(record: JobRecord, host: JobHost): void {
  const { job, progress } = record;
  const transfers = new Map<number, Transfer>();
  const unended = new Set<number>();
  /** By the index of the step that they wait for. */
  const waiting = new Map<number, number[]>();

  function contextFor(index: number, transfer: Transfer, attempt: Attempt): StepContext {
    return {
      attempt,
      transfer,
      clock: host.clock,
      open: (containerId) => attempt((signal) => host.open(containerId, signal)),
      progress: () => progress.get(index) ?? {},
      record(change) {
        const next = { ...progress.get(index), ...change };
        progress.set(index, next);
        return host.note(index, next);
      },
    };
  }

  function workFor(index: number): Work {
    const step = job.steps[index] as Step;
    function changed(): void {
      host.changed(step.containerId);
      if (step.kind === 'copy') host.changed(step.source.containerId);
    }
    return {
      action: job.action,
      ...laneFor(step, () => CONCURRENCY.stepsPerCall * host.concurrencyFor(step.containerId)),
      name: nameOfStep(step),
      size: 'size' in step ? step.size : undefined,
      async run(transfer) {
        const run = contextFor(index, transfer, transfer.attempt);
        transfer.note = undefined;
        try {
          await runStep(step, run, host.files.get(index));
        } catch (error) {
          if (!transfer.is('cancelling'))
            await recoverFailedWrite(contextFor(index, transfer, once()), step.containerId).catch(() => {});
          throw error;
        } finally {
          changed();
        }
        transfer.progress(transfer.size ?? 0);
        void run.record({ done: true });
        enqueue(waiting.get(index) ?? []);
      },
      async undo(transfer) {
        if (!progress.get(index)?.parts) return;
        const run = contextFor(index, transfer, once());
        await dropParts(run, await run.open(step.containerId), true).finally(changed);
      },
      changed(transfer) {
        if (!transfer.is('done', 'cancelled', 'failed')) {
          if (unended.size === 0 && transfers.has(index)) host.resumed();
          unended.add(index);
        } else if (unended.delete(index) && unended.size === 0) host.idle(transfers);
      },
    };
  }

  function enqueue(indexes: readonly number[]): void {
    if (indexes.length === 0) return;
    const added = host.queue.add(indexes.map(workFor));
    indexes.forEach((index, at) => transfers.set(index, added[at] as Transfer));
  }

  const ready: number[] = [];
  for (const [index, { kind, waitsFor }] of pendingSteps(record)) {
    if (kind === 'upload' && !host.files.has(index)) continue;
    if (waitsFor === undefined || progress.get(waitsFor)?.done) ready.push(index);
    else waiting.set(waitsFor, [...(waiting.get(waitsFor) ?? []), index]);
  }
  if (ready.length === 0) host.idle(transfers);
  enqueue(ready);
}
