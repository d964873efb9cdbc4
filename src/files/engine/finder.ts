import { createPacer } from '../../lib/pacer.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { HASH_KEY, HISTORY_KEYS } from '../entries.ts';
import { type Found, lookUp } from '../listing/look-up.ts';

/** With more, each search would carry fewer paths. With fewer, a path would wait longer for its turn. */
const SEARCHES_AT_ONCE = 2;
/** These fit one call. */
const KEYS = [...HISTORY_KEYS, HASH_KEY];

interface Batch {
  paths: Set<string>;
  /** Settles for the path that was added last. */
  found: Promise<Found>;
  start(): void;
}

/**
 * Looks up paths for steps that run side by side, many in one search. A search always starts after the paths in it
 * were asked for, so it can confirm a write that came before.
 */
export function createFinder(client: NeoFSClient, containerId: string): (path: string) => Promise<Found> {
  let gathering: Batch | undefined;
  let running = 0;
  const pace = createPacer();

  function startNext(): void {
    if (!gathering || running >= SEARCHES_AT_ONCE) return;
    running++;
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
    queueMicrotask(startNext);
    return { paths, found, start };
  }

  return (path) => {
    gathering ??= newBatch();
    gathering.paths.add(path);
    // Hundreds of steps that all went on in one task would hold up the page.
    gathering.found = gathering.found.finally(pace);
    return gathering.found;
  };
}
