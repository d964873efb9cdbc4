import { expect, test } from 'vitest';
import { ConcurrencyLimiter } from './limiter.ts';

test('the concurrency follows the quickest answer, halves once for each overload, and recovers', () => {
  const near = new ConcurrencyLimiter();
  for (const ms of [300, 2, 500]) near.noteAnswer(ms);
  const far = new ConcurrencyLimiter();
  for (const ms of [900, 82]) far.noteAnswer(ms);
  expect([near, far].map(({ concurrency, isHighLatency }) => [concurrency, isHighLatency])).toEqual([
    [25, false],
    [64, true],
  ]);

  for (const at of [0, 10, 20]) far.noteBusy(at);
  expect(far.concurrency).toBe(32);
  for (let at = 1000; at < 10_000; at += 1000) far.noteBusy(at);
  expect(far.concurrency).toBe(2);
  for (let call = 0; call < 400; call++) far.noteAnswer(90);
  expect(far.concurrency).toBe(64);
});

test('slots go to `concurrency` calls in order of arrival, and one that gives up loses its turn', async () => {
  const limiter = new ConcurrencyLimiter();
  for (let at = 0; at < 10_000; at += 1000) limiter.noteBusy(at);
  const admitted = new Map();
  const stop = new AbortController();
  const waits = ['a', 'b', 'c', 'd', 'e'].map((name) =>
    limiter.acquireSlot(name === 'c' ? stop.signal : undefined).then((leave) => admitted.set(name, leave)),
  );
  async function names() {
    await new Promise(setImmediate);
    return [...admitted.keys()].join('');
  }
  expect(await names()).toBe('ab');
  stop.abort(new Error('Paused'));
  await expect(waits[2]).rejects.toThrow('Paused');
  admitted.get('a')();
  admitted.get('a')();
  expect(await names()).toBe('abd');
  admitted.get('d')();
  expect(await names()).toBe('abde');
});
