import type { Attempt } from '../../neofs/client/retry.ts';
import { repeatDeletion } from '../../neofs/lifecycle/missed-deletion.ts';
import type { Transfer } from '../../queue/transfer.ts';
import { historiesOf, type History } from '../history.ts';
import type { StepProgress } from '../jobs/job.ts';
import type { OpenedContainer } from './opened-container.ts';

export interface Clock {
  /** In milliseconds. */
  now(): number;
  sleep(ms: number, signal?: AbortSignal): Promise<void>;
}

/** What one step of a job is given to do its work. */
export interface StepContext {
  /** Every call goes through this, which pauses, retries and cancels it. */
  attempt: Attempt;
  transfer: Pick<Transfer, 'activity' | 'note' | 'progress'>;
  clock: Clock;
  open(containerId: string): Promise<OpenedContainer>;
  progress(): StepProgress;
  /** Resolves once the change is in the journal. */
  record(change: StepProgress): Promise<void>;
}

/** The files at one path, as a search has just shown them. */
export interface PathState {
  histories: History[];
  /** Some nodes did not answer. */
  incomplete: boolean;
}

/** Other steps share the search, so a pause or a cancellation stops waiting for it and leaves it running. */
export function untilAborted<T>(shared: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal?.reason);
    signal?.addEventListener('abort', onAbort, { once: true });
    void shared.then(resolve, reject).finally(() => signal?.removeEventListener('abort', onAbort));
  });
}

export async function searchPath(
  run: StepContext,
  container: OpenedContainer,
  path: string,
): Promise<PathState> {
  const found = await run.attempt((signal) => untilAborted(container.find(path), signal));
  const { objects, incomplete } = found;
  for (const missed of found.missed.get(path) ?? [])
    await repeatDeletion(container.client, container.id, missed);
  return { histories: historiesOf(path, objects.get(path) ?? [], container.rules), incomplete };
}

/** If `work` fails, the transfer also shows `note`, which says what state the file was left in. */
export const withFailureNote = <T>(
  run: StepContext,
  note: string,
  work: Promise<T>,
  applies: (error: unknown) => boolean = () => true,
): Promise<T> =>
  work.catch((error: unknown) => {
    if (applies(error)) run.transfer.note = note;
    throw error;
  });
