import { type Attempt, sleep } from '../neofs/client/retry.ts';
import { isTransient } from '../neofs/errors.ts';

/** The pause after each failure in a row: about a minute and a half in all, which outlasts a node's restart. */
const PAUSES_MS = [0, 500, 1000, 2000, 4000, 8000, 15_000, 15_000, 15_000, 30_000];

/** Undefined once the tries are used up. Spread a little, so that transfers do not come back all at once. */
export function backOffMs(earlierFailures: number): number | undefined {
  const pause = PAUSES_MS[earlierFailures];
  return pause && pause * (0.8 + Math.random() * 0.4);
}

/** For work outside the queue: tries a step again after each transient failure. */
export const withBackOff =
  (signal?: AbortSignal): Attempt =>
  async (step) => {
    for (let failures = 0; ; failures++) {
      signal?.throwIfAborted();
      try {
        return await step(signal);
      } catch (error) {
        const pause = isTransient(error) ? backOffMs(failures) : undefined;
        if (pause === undefined) throw error;
        await sleep(pause, signal);
      }
    }
  };
