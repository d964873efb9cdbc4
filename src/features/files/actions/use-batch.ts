import { useEffect, useRef, useState } from 'react';
import { forEachParallel } from '../../../lib/parallel.ts';
import { isAbort } from '../../../neofs/errors.ts';
import type { Item } from './gather.ts';

export interface Job {
  item: Item;
  /** Resolves to the ID that it wrote, if any. A second call goes on where the first one failed. */
  run(signal: AbortSignal, onShare: (share: number) => void): Promise<unknown>;
}

export interface Batch {
  total: number;
  done: number;
  /** From 0 to 1. */
  share: number;
  failures: { job: Job; error: unknown }[];
  /** Those that failed, or were never begun. Unset while it runs. */
  left?: Job[];
}

const DRAW_EVERY_MS = 100;

/** Runs jobs a few at a time. A failure is kept for the end, and stops nothing. */
export function useBatch(): {
  batch?: Batch;
  /** Resolves to the IDs written, when every job has worked. */
  start(jobs: readonly Job[]): Promise<string[] | undefined>;
  stop(): void;
} {
  const [batch, setBatch] = useState<Batch>();
  const controller = useRef<AbortController>(undefined);
  const running = batch !== undefined && !batch.left;
  useEffect(() => () => controller.current?.abort(), []);
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (running) addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [running]);

  async function start(jobs: readonly Job[]): Promise<string[] | undefined> {
    const { signal } = (controller.current = new AbortController());
    const left = new Set(jobs);
    const shares = new Map<Job, number>();
    const [failures, written] = [[] as Batch['failures'], [] as string[]];
    function snapshot(): Batch {
      const done = jobs.length - left.size;
      const partial = [...shares.values()].reduce((sum, share) => sum + share, 0);
      return { total: jobs.length, done, share: (done + failures.length + partial) / jobs.length, failures };
    }
    setBatch(snapshot());
    const timer = setInterval(() => setBatch(snapshot()), DRAW_EVERY_MS);
    await forEachParallel(jobs, async (job) => {
      if (signal.aborted) return;
      try {
        const id = await job.run(signal, (share) => shares.set(job, share));
        if (typeof id === 'string') written.push(id);
        left.delete(job);
      } catch (error) {
        if (!isAbort(error)) failures.push({ job, error });
      }
      shares.delete(job);
    });
    clearInterval(timer);
    setBatch({ ...snapshot(), left: [...left] });
    return left.size === 0 ? written : undefined;
  }

  return { batch, start, stop: () => controller.current?.abort() };
}
