const lastInLine = new Map<string, Promise<unknown>>();

function orAborted(waiting: Promise<unknown>, signal?: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => {
    if (signal?.aborted) resolve(undefined);
    signal?.addEventListener('abort', resolve);
    void waiting.then(resolve).then(() => signal?.removeEventListener('abort', resolve));
  });
}

/** Runs a change after those that this program began earlier on any of the same paths, however they end. */
export function inTurn<T>(
  containerId: string,
  paths: readonly string[],
  signal: AbortSignal | undefined,
  change: () => Promise<T>,
): Promise<T> {
  const keys = paths.map((path) => `${containerId}/${path.normalize()}`);
  const earlier = Promise.all(keys.flatMap((key) => lastInLine.get(key) ?? []));
  const result = orAborted(earlier, signal).then(() => {
    signal?.throwIfAborted();
    return change();
  });
  const ended = Promise.allSettled([earlier, result]).then(() => {
    for (const key of keys) if (lastInLine.get(key) === ended) lastInLine.delete(key);
  });
  for (const key of keys) lastInLine.set(key, ended);
  return result;
}
