import { expect, test } from 'vitest';
import { Line } from './line.ts';

test('the width follows the quickest answer, halves once for each overload, and recovers', () => {
  const near = new Line();
  for (const ms of [300, 2, 500]) near.noteAnswer(ms);
  const far = new Line();
  for (const ms of [900, 82]) far.noteAnswer(ms);
  expect([near, far].map(({ width, isDistant }) => [width, isDistant])).toEqual([
    [25, false],
    [64, true],
  ]);

  for (const at of [0, 10, 20]) far.noteBusy(at);
  expect(far.width).toBe(32);
  for (let at = 1000; at < 10_000; at += 1000) far.noteBusy(at);
  expect(far.width).toBe(2);
  for (let call = 0; call < 400; call++) far.noteAnswer(90);
  expect(far.width).toBe(64);
});

test('places go to `width` calls in order of arrival, and one that gives up loses its turn', async () => {
  const line = new Line();
  for (let at = 0; at < 10_000; at += 1000) line.noteBusy(at);
  const admitted = new Map();
  const stop = new AbortController();
  const waits = ['a', 'b', 'c', 'd', 'e'].map((name) =>
    line.takePlace(name === 'c' ? stop.signal : undefined).then((leave) => admitted.set(name, leave)),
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
