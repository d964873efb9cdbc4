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
