import { afterEach, expect, test, vi } from 'vitest';
import { ConcurrencyLimiter } from '../client/limiter.ts';
import { sleep } from '../client/retry.ts';
import { PartSpacing } from './part-spacing.ts';

afterEach(() => vi.useRealTimers());

test.each([
  ['at high latency', 80, 300, [0, 80, 160]],
  ['after a pause of an hour', 80, 3_600_000, [0, 160, 320]],
  ['beside the node', 2, 300, [0, 0, 0]],
])('three parts start apart only as far as is of use, %s', async (_, roundTripMs, partMs, expected) => {
  vi.useFakeTimers();
  const limiter = new ConcurrencyLimiter();
  limiter.noteAnswer(roundTripMs);
  const spacing = new PartSpacing(limiter, 3);
  const starts: number[] = [];
  async function send() {
    await spacing.timed(sleep(partMs));
    while (starts.length < 3) await spacing.nextTurn().then(() => starts.push(performance.now()));
  }
  await Promise.all([send(), vi.runAllTimersAsync()]);
  expect(starts.map((start) => start - starts[0])).toEqual(expected);
});

test('a cancellation ends the wait for a turn at once', async () => {
  vi.useFakeTimers();
  const spacing = new PartSpacing(new ConcurrencyLimiter(80), 3);
  await Promise.all([spacing.timed(sleep(300)), vi.runAllTimersAsync()]);
  await spacing.nextTurn();
  const stop = new AbortController();
  const waiting = spacing.nextTurn(stop.signal);
  stop.abort(new Error('Cancelled'));
  expect(vi.getTimerCount()).toBe(0);
  await expect(waiting).rejects.toThrow('Cancelled');
});
