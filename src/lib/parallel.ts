import { CONCURRENCY } from './concurrency.ts';

/** Runs `work` on each item, a few at a time. After a failure no more are begun, and it is thrown once the rest have settled. */
export async function forEachParallel<T>(
  items: readonly T[],
  work: (item: T, index: number) => unknown,
  concurrency = CONCURRENCY.default,
): Promise<void> {
  let next = 0;
  const failures: unknown[] = [];
  async function worker(): Promise<void> {
    try {
      while (next < items.length && failures.length === 0) await work(items[next] as T, next++);
    } catch (error) {
      failures.push(error);
    }
  }
  await Promise.all(Array.from({ length: concurrency }, worker));
  if (failures.length > 0) throw failures[0];
}
