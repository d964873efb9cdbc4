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
