import { expect, test } from 'vitest';
import { erasureOf } from './erasure.ts';
import { forecastOf, missesNextCharge, runsOutSoon } from './forecast.ts';

const GIB = 2n ** 30n;
const HOUR = 3_600_000;
const prices = (rate: number, epochSeconds = 3600) => ({
  config: new Map([['BasicIncomeRate', Uint8Array.of(rate)]]),
  epochSeconds,
});

test('the date counts only whole charges, the first of which may be due at once', () => {
  expect(forecastOf(prices(100), 2599n, 2n * GIB, 0)).toMatchObject({
    chargePerEpoch: 200n,
    runsOutAt: 12 * HOUR,
  });
  const empty = forecastOf(prices(1), 0n, 1n, 5)!;
  expect([empty.runsOutAt, missesNextCharge(empty)]).toEqual([5, true]);
  expect(new Date(forecastOf(prices(1), 2n ** 63n, 1n)!.runsOutAt!).getTime()).not.toBeNaN();
});

test('the warning begins 30 days before', () => {
  const soon = (balance: bigint) => runsOutSoon(forecastOf(prices(1), balance, GIB, 0), 0);
  expect([soon(720n), soon(721n)]).toEqual([true, false]);
});

test('what costs nothing has no date, and an unknown length of epoch gives no forecast', () => {
  expect(forecastOf(prices(0), 0n, GIB)).not.toHaveProperty('runsOutAt');
  expect(forecastOf(prices(9), 0n, 0n)).not.toHaveProperty('runsOutAt');
  expect(forecastOf(prices(9, 0), 100n, GIB)).toBeUndefined();
});

test.each([
  ['the chain says when the epoch began', 11n, -0.25, 1.75, false],
  ['the epoch may be about to end', 11n, undefined, 1, false],
  ['the last epoch may be about to end', 12n, undefined, 0, false],
  ['the epoch is overdue', 11n, -5, 1, false],
  ['this clock is slow', 11n, 3, 1, false],
  ['the erasure has come', 13n, 0, 0, true],
])('the time left to a container unpaid since epoch 10, when %s', (_, epoch, started, hours, begun) => {
  const startedAt = started === undefined ? undefined : started * HOUR;
  expect(erasureOf(10n, { epoch, epochSeconds: 3600, askedAt: 0, startedAt })).toEqual({
    erasedAt: hours * HOUR,
    depositBy: (hours - 1) * HOUR,
    begun,
  });
});
