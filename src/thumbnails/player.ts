import { THUMBNAIL_SLOTS } from '../lib/concurrency.ts';
import { Slots } from '../lib/slots.ts';
import { NoThumbnailError } from './file-reader.ts';

const PATIENCE_MS = 30_000;

const players = new Slots(() => THUMBNAIL_SLOTS.players);

/**
 * Runs a PDF's worker or a video's player when a slot is free. A file can keep either busy for ever, so `play` is
 * waited for only so long. Its signal aborts however it ends, and it must then let go of all that it holds.
 */
export function inPlayerSlot<T>(signal: AbortSignal, play: (ended: AbortSignal) => Promise<T>): Promise<T> {
  return players.run(signal, () => {
    const end = new AbortController();
    return new Promise<T>((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reject(signal.reason), { signal: end.signal });
      const timer = setTimeout(() => reject(new NoThumbnailError('Drawing took too long.')), PATIENCE_MS);
      end.signal.addEventListener('abort', () => clearTimeout(timer));
      play(end.signal).then(resolve, reject);
    }).finally(() => end.abort());
  });
}
