import { expect, test } from 'vitest';
import { needsAsking } from './upload-caution.ts';

const DAY = 86_400_000;
const lasting = (days?: number) =>
  days === undefined
    ? undefined
    : { balance: 1n, storedBytes: 1n, chargePerEpoch: 1n, runsOutAt: days * DAY };

test.each([
  ['stays far off', 90, 31, undefined, false],
  ['comes near', 90, 30, undefined, true],
  ['is near already', 20, 19, undefined, true],
  ['barely moves after the person agreed', 20, 19, 20, false],
  ['comes much nearer after the person agreed', 20, 14, 20, true],
  ['comes near again after a deposit', 90, 25, 5, true],
  ['is near by the new files alone', undefined, 10, undefined, true],
  ['had passed when the person agreed', 0, 0, -1, false],
])('asking before an upload when the date %s', (_, before, after, agreed, expected) => {
  const dates = { before: lasting(before), after: lasting(after) };
  expect(needsAsking(dates, lasting(agreed)?.runsOutAt, 0)).toBe(expected);
});
