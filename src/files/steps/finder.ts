import { CONCURRENCY } from '../../lib/concurrency.ts';
import { createPacer } from '../../lib/pacer.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { HASH_KEY, HISTORY_KEYS } from '../entries.ts';
import { type Found, lookUp } from '../listing/look-up.ts';

/** While many steps are asking, a search waits this long for a full batch. At high latency the round trip does that. */
const GATHER_MS = 100;
const FULL_BATCH = 32;
const BUSY_BATCH = 4;
/** These fit one call. */
const KEYS = [...HISTORY_KEYS, HASH_KEY];

interface Batch {
  paths: Set<string>;
  /** Settles for the path that was added last. */
  found: Promise<Found>;
  /** It need not wait for more paths. */
  isDue: boolean;
  start(): void;
}

/**
 * Looks up paths for steps that run side by side, many in one search. A search always starts after the paths in it
 * were asked for, so it can confirm a write that came before.
 */
export function createFinder(client: NeoFSClient, containerId: string): (path: string) => Promise<Found> {
  let gathering: Batch | undefined;
  let running = 0;
  let lastSize = 0;
  const pace = createPacer();

  function startNext(): void {
    if (!gathering || running >= CONCURRENCY.lookUpsPerJob) return;
    if (!gathering.isDue && gathering.paths.size < FULL_BATCH) return;
    running++;
    lastSize = gathering.paths.size;
    gathering.start();
    gathering = undefined;
  }

  function newBatch(): Batch {
    const paths = new Set<string>();
    let start = (): void => {};
    const found = new Promise<void>((resolve) => (start = resolve))
      .then(() => lookUp(client, containerId, paths, KEYS))
      .finally(() => {
        running--;
        startNext();
      });
    const isDue = lastSize < BUSY_BATCH || client.connection.limiter.isHighLatency;
    const batch = { paths, found, start, isDue };
    if (!isDue)
      setTimeout(() => {
        batch.isDue = true;
        startNext();
      }, GATHER_MS);
    return batch;
  }

  return (path) => {
    gathering ??= newBatch();
    gathering.paths.add(path);
    if ([1, FULL_BATCH].includes(gathering.paths.size)) queueMicrotask(startNext);
    // Hundreds of steps that all went on in one task would hold up the page.
    gathering.found = gathering.found.finally(pace);
    return gathering.found;
  };
}
