import { isTransient } from '../errors.ts';

/** Runs one step of a long transfer. It may wait, abort the step's signal, and run the step again after a failure. */
export type Attempt = <T>(step: (signal?: AbortSignal) => Promise<T>) => Promise<T>;

/** Gives each step a single try. */
export const once =
  (signal?: AbortSignal): Attempt =>
  async (step) => {
    signal?.throwIfAborted();
    return step(signal);
  };

export interface RetryPolicy {
  /** While the work is paused, a promise that settles when that may have changed. Otherwise undefined. */
  paused?(): Promise<void> | undefined;
  /** The signal for the next try. If it is already aborted, the step fails with its reason. */
  signal(): AbortSignal | undefined;
  /** Returns to try again, or throws to give up. It is not called for a try that was aborted. */
  failed(error: unknown, earlierFailures: number): Promise<void> | void;
}

/** Runs each step until it succeeds or the policy gives up. */
export const retrying =
  (policy: RetryPolicy): Attempt =>
  async (step) => {
    for (let failures = 0; ;) {
      for (let pause = policy.paused?.(); pause; pause = policy.paused?.()) await pause;
      const signal = policy.signal();
      signal?.throwIfAborted();
      try {
        return await step(signal);
      } catch (error) {
        if (!signal?.aborted) await policy.failed(error, failures++);
      }
    }
  };

/** The pause after each failure in a row: about a minute and a half in all, which outlasts a node's restart. */
const PAUSES_MS = [0, 500, 1000, 2000, 4000, 8000, 15_000, 15_000, 15_000, 30_000];

/** Undefined once the tries are used up. Spread a little, so that transfers do not come back all at once. */
export function backOffMs(earlierFailures: number): number | undefined {
  const pause = PAUSES_MS[earlierFailures];
  return pause && pause * (0.8 + Math.random() * 0.4);
}

/** Tries a step again after each transient failure, with growing pauses. */
export const withBackOff = (signal?: AbortSignal): Attempt =>
  retrying({
    signal: () => signal,
    async failed(error, earlierFailures) {
      const pause = isTransient(error) ? backOffMs(earlierFailures) : undefined;
      if (pause === undefined) throw error;
      await sleep(pause, signal);
    },
  });

export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const onAbort = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', onAbort);
      resolve();
    }, ms);
    signal?.addEventListener('abort', onAbort, { once: true });
  });
}

/** Polls until `done` returns true, and says whether it did in time. A transient failure counts as false. */
export async function pollUntil(
  done: () => Promise<boolean>,
  timeoutMs: number,
  signal?: AbortSignal,
): Promise<boolean> {
  const deadline = Date.now() + timeoutMs;
  for (let pause = 100; ; pause = Math.min(pause * 2, 1000)) {
    try {
      if (await done()) return true;
    } catch (error) {
      if (!isTransient(error)) throw error;
    }
    if (Date.now() >= deadline) return false;
    await sleep(pause, signal);
  }
}
