import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { NeoFSError, TransportError } from '../neofs/errors.ts';
import { TransferQueue } from './queue.ts';
import { summarise } from './summary.ts';
import type { Transfer, Work } from './transfer.ts';

const MIB = 2 ** 20;
const CUT = new TransportError('cut', 'injected');
const DENIED = new NeoFSError({ code: 2048, message: 'injected' });
const DECLINED = new Error('The person did not sign.');

let queue: TransferQueue;
beforeEach(() => {
  vi.useFakeTimers();
  // The middle of the spread, so that each back-off has its nominal length.
  vi.spyOn(Math, 'random').mockReturnValue(0.5);
  queue = new TransferQueue((error) => error === DECLINED);
});
afterEach(() => void vi.useRealTimers());

const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms);
const statesOf = (...jobs: { transfer: Transfer }[]) => jobs.map(({ transfer }) => transfer.state);
const shown = () => queue.view.get().transfers.map(({ name }) => name);

/** Queues work whose steps each wait until the test ends them, or until their signal is aborted. */
function add(more: Partial<Work> = {}, steps = 1) {
  const tries: { step: number; signal: AbortSignal; resolve(): void; reject(error: unknown): void }[] = [];
  const undo = vi.fn(async () => {});
  async function run({ attempt }: Transfer) {
    for (let step = 0; step < steps; step++)
      await attempt(
        (signal) =>
          new Promise<void>((resolve, reject) => {
            tries.push({ step, signal: signal!, resolve, reject });
            signal!.onabort = () => reject(signal!.reason);
          }),
      );
  }
  const [transfer] = queue.add([
    { action: 'upload', lane: 'large writes', name: 'file', run, undo, ...more },
  ]);
  return {
    transfer: transfer!,
    tries,
    undo,
    async succeed() {
      tries.at(-1)!.resolve();
      await pass();
    },
    async fail(error: unknown) {
      tries.at(-1)!.reject(error);
      await pass();
    },
  };
}

describe('concurrency', () => {
  test('a lane runs as many as it has slots, in order of arrival, and holds up no other lane', async () => {
    const jobs = [1, 2, 3, 4].map(() => add({ lane: 'downloads' }));
    expect(statesOf(...jobs, add())).toEqual(['running', 'running', 'queued', 'queued', 'running']);
    await jobs[1]!.succeed();
    expect(statesOf(...jobs)).toEqual(['running', 'done', 'running', 'queued']);
  });

  test('work may set its own limit, which is read whenever a slot is filled', async () => {
    let limit = 1;
    const jobs = [1, 2, 3, 4].map(() => add({ concurrency: () => limit }));
    limit = 2;
    await jobs[0]!.succeed();
    expect(statesOf(...jobs)).toEqual(['done', 'running', 'running', 'queued']);
  });

  test('a lane has at most 32 MiB in flight; a larger one runs alone, and is not overtaken', async () => {
    const jobs = [16, 16, 40, 1].map((size) => add({ lane: 'small writes', weight: size * MIB }));
    await jobs[0]!.succeed();
    expect(statesOf(...jobs)).toEqual(['done', 'running', 'queued', 'queued']);
    await jobs[1]!.succeed();
    expect(statesOf(...jobs)).toEqual(['done', 'done', 'running', 'queued']);
  });

  test('pausing all starts none of those that wait', () => {
    const jobs = [add(), add()];
    queue.act(() => jobs.forEach(({ transfer }) => transfer.pause()));
    expect([jobs[1]!.tries, queue.moving, queue.busy]).toEqual([[], false, true]);
  });
});

describe('pausing', () => {
  test('aborts the call and frees the slot; resuming waits for a slot and repeats only that call', async () => {
    const first = add({}, 2);
    const second = add();
    await first.succeed();
    first.transfer.pause();
    await pass(3_600_000);
    expect([...statesOf(first, second), first.tries[1]!.signal.aborted]).toEqual(['paused', 'running', true]);

    first.transfer.resume();
    await pass();
    expect([first.transfer.state, first.tries.length]).toEqual(['queued', 2]);
    await second.succeed();
    await first.succeed();
    expect([first.transfer.state, first.tries.map(({ step }) => step)]).toEqual(['done', [0, 1, 1]]);
  });

  test('and resuming at once runs the work only once', async () => {
    const job = add({}, 2);
    await job.succeed();
    job.transfer.pause();
    job.transfer.resume();
    await pass();
    expect(job.tries.map(({ step }) => step)).toEqual([0, 1, 1]);
  });

  test('a declined signature pauses all but the downloads, and is no trouble', async () => {
    const jobs = [add(), add(), add({ action: 'download', lane: 'downloads' })];
    await jobs[0]!.fail(DECLINED);
    expect(statesOf(...jobs)).toEqual(['paused', 'paused', 'running']);
    expect(summarise(queue.view.get().transfers).troubled).toBe(0);
  });
});

describe('cancelling', () => {
  type Job = ReturnType<typeof add>;
  test.each([
    ['running', () => {}],
    ['paused', (job: Job) => job.transfer.pause()],
    ['retrying', (job: Job) => job.fail(CUT).then(() => job.fail(CUT))],
    ['failed', (job: Job) => job.fail(DENIED)],
  ])('what is %s undoes it once, and is no failure', async (state, prepare) => {
    const job = add();
    await prepare(job);
    expect(job.transfer.state).toBe(state);
    const { length } = job.tries;
    job.transfer.cancel();
    job.transfer.cancel();
    await pass(60_000);
    expect(job.transfer).toMatchObject({ state: 'cancelled', error: undefined, note: undefined });
    expect([job.undo.mock.calls.length, job.tries.length, queue.busy]).toEqual([1, length, false]);
  });

  test('what waits means that it never starts', async () => {
    const [first, second] = [add(), add()];
    second.transfer.cancel();
    await first.succeed();
    expect([second.transfer.state, second.tries]).toEqual(['cancelled', []]);
  });

  test('too late leaves the work done, and undoes nothing', async () => {
    const job = add();
    job.tries[0]!.resolve();
    job.transfer.cancel();
    await pass();
    expect([job.transfer.state, job.undo.mock.calls]).toEqual(['done', []]);
  });

  test('says so if the stored parts stay', async () => {
    const { transfer } = add({ undo: () => Promise.reject(CUT) });
    transfer.cancel();
    await pass();
    expect(transfer).toMatchObject({
      state: 'cancelled',
      note: expect.stringContaining('could not be removed'),
    });
    expect(summarise([transfer]).troubled).toBe(1);
  });
});

describe('failures', () => {
  test('transient ones are retried with growing waits, in the same slot, and at last pause the work', async () => {
    const [job, next] = [add(), add()];
    await job.fail(CUT);
    for (const seconds of [0.5, 1, 2, 4, 8, 15, 15, 15, 30]) {
      await job.fail(CUT);
      expect(job.transfer).toMatchObject({ error: CUT, retryAt: Date.now() + seconds * 1000 });
      await pass(seconds * 1000 - 1);
      expect(statesOf(job, next)).toEqual(['retrying', 'queued']);
      await pass(1);
      expect(job.transfer.state).toBe('running');
    }
    await job.fail(CUT);
    expect([...statesOf(job, next), job.transfer.error]).toEqual(['paused', 'running', CUT]);

    job.transfer.resume();
    await next.succeed();
    await job.fail(CUT);
    expect(job.transfer.state).toBe('running');
  });

  test('new bytes start the waits again, and bytes that are sent again do not', async () => {
    const job = add();
    async function stateAfterCutAt(bytes: number) {
      job.transfer.progress(bytes);
      await job.fail(CUT);
      return job.transfer.state;
    }
    expect(await stateAfterCutAt(10)).toBe('running');
    expect(await stateAfterCutAt(20)).toBe('running');
    expect(await stateAfterCutAt(20)).toBe('retrying');
  });

  test('resuming ends a wait, and pausing outlasts one', async () => {
    const job = add();
    await job.fail(CUT);
    await job.fail(CUT);
    job.transfer.resume();
    await pass();
    expect(job.tries).toHaveLength(3);
    await job.fail(CUT);
    job.transfer.pause();
    await pass(60_000);
    expect([job.transfer.state, job.tries.length]).toEqual(['paused', 3]);
  });

  test('any other fails the work at once and stops its calls, and a retry starts from the beginning', async () => {
    const [job, next] = [add({}, 2), add()];
    job.transfer.progress(5);
    await job.succeed();
    await job.fail(DENIED);
    expect([...statesOf(job, next), job.transfer.error]).toEqual(['failed', 'running', DENIED]);
    expect([job.tries[1]!.signal.aborted, job.undo.mock.calls]).toEqual([true, []]);

    await next.succeed();
    job.transfer.resume();
    expect(job.transfer).toMatchObject({ state: 'running', error: undefined, movedBytes: 0 });
    expect(job.tries.map(({ step }) => step)).toEqual([0, 1, 0]);
  });
});

describe('the view', () => {
  test('shows the newest first; new work clears what has ended, but for failures', async () => {
    const [a, b] = [add({ name: 'a' }), add({ name: 'b' })];
    await a.succeed();
    const c = add({ name: 'c' });
    expect(shown()).toEqual(['c', 'b', 'a']);
    await b.fail(DENIED);
    await c.succeed();
    add({ name: 'd' });
    expect(shown()).toEqual(['d', 'b']);
  });

  test('drops planning that has ended well', async () => {
    await add({ lane: 'planning', name: 'bad' }).fail(DENIED);
    await add({ lane: 'planning', name: 'good' }).succeed();
    await pass(250);
    expect(shown()).toEqual(['bad']);
  });

  test('changes four times a second, however much happens, and rests with the queue', async () => {
    const jobs = Array.from({ length: 20 }, () => add());
    const heard = vi.fn();
    queue.view.subscribe(heard);
    for (const job of jobs) await job.succeed().then(() => pass(50));
    expect([heard.mock.calls.length, vi.getTimerCount()]).toEqual([4, 0]);
  });

  test('is empty after forgetting, which stops everything', async () => {
    const jobs = [add(), add()];
    queue.forget();
    await pass(250);
    expect([shown(), statesOf(...jobs)]).toEqual([[], ['cancelled', 'cancelled']]);
  });
});

describe('the rate', () => {
  async function move(ms: number, ...speeds: [{ transfer: Transfer }, number][]) {
    for (let at = 0; at < ms; at += 10) {
      await pass(10);
      for (const [{ transfer }, perSecond] of speeds)
        transfer.progress(transfer.movedBytes + perSecond / 100);
    }
  }
  const thousands = (job?: { transfer: Transfer }) => queue.bytesPerSecond(job?.transfer)! / 1000;

  test('is unknown at first, then that of each transfer and of all, and falls while nothing moves', async () => {
    const [slow, fast] = [add(), add({ lane: 'downloads' })];
    await move(500, [slow, 1000], [fast, 3000]);
    expect(queue.bytesPerSecond()).toBeUndefined();
    await move(500, [slow, 1000], [fast, 3000]);
    expect([thousands(slow), thousands(fast), thousands()]).toEqual(
      [1, 3, 4].map((each) => expect.closeTo(each, 1)),
    );
    await pass(15_000);
    expect(thousands()).toBeLessThan(0.05);
  });

  test('leaves out a pause, and bytes that are sent again', async () => {
    const job = add();
    await move(1000, [job, 1000]);
    job.transfer.pause();
    await pass(60_000);
    expect([queue.bytesPerSecond(job.transfer), queue.bytesPerSecond()]).toEqual([undefined, undefined]);
    job.transfer.resume();
    job.transfer.progress(0);
    await move(1000, [job, 1000]);
    expect(thousands(job)).toBe(0);
  });
});

test('the summary counts each state, and no bytes of what failed or was cancelled', async () => {
  const jobs = [1, 2, 3, 4, 5].map(() => add({ lane: 'small writes', size: 100 }));
  const [done, failed, cancelled, paused] = jobs;
  for (const { transfer } of jobs) transfer.progress(40);
  done!.transfer.progress(100);
  cancelled!.transfer.cancel();
  paused!.transfer.pause();
  await done!.succeed();
  await failed!.fail(DENIED);
  expect(summarise(queue.view.get().transfers)).toMatchObject({
    counts: { done: 1, failed: 1, cancelled: 1, paused: 1, running: 1, queued: 0 },
    open: 2,
    planning: 0,
    troubled: 1,
    action: 'upload',
    totalBytes: 300,
    movedBytes: 180,
  });
  add({ lane: 'planning', action: 'move' });
  expect(summarise(queue.view.get().transfers)).toMatchObject({ open: 3, planning: 1, action: undefined });
});
