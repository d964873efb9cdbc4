import { expect, test } from 'vitest';
import { parseSize } from '../../lib/quantities.ts';
import { type DeadlineForm, parseDeadline } from './deadline.ts';
import { momentOf } from './epochs.ts';

const clock = { epoch: 100n, epochSeconds: 240 };
const now = Date.UTC(2027, 0, 1);
const deadline = (form: string, text: string) => parseDeadline(clock, form as DeadlineForm, text, now);

test.each([
  ['duration', '24h30m', 468n],
  ['duration', ' 1 Day 30 min\r\n', 468n],
  ['duration', '1,5h', 123n],
  ['duration', '1s', 101n],
  ['date', '2027-01-02T00:00:00Z', 460n],
  ['date', '2027-01-02 03:00:00+03:00', 460n],
  ['unix', '1798848000', 460n],
  ['epoch', '100', 100n],
])('the %s %j ends with epoch %s', (form, text, epoch) => expect(deadline(form, text)).toBe(epoch));

test.each([
  ['duration', '0s', /has passed/],
  ['duration', '5', /not a duration/],
  ['duration', '1 2h', /not a duration/],
  ['date', '2027-02-30', /not a date/],
  ['date', '2026-12-01', /has passed/],
  ['unix', '1798848000000', /milliseconds/],
  ['epoch', '99', /this is epoch 100/],
  ['epoch', '18446744073709551616', /not an epoch/],
])('the %s %j is refused', (form, text, message) => expect(() => deadline(form, text)).toThrow(message));

test('an epoch turns back into its date', () =>
  expect(momentOf(clock, 460n, now)).toBe(Date.UTC(2027, 0, 2)));

test('sizes', () => {
  expect(['1500', '10MB', '10 mb', '1,5KiB', '1.5k', '16384PiB'].map(parseSize)).toEqual([
    1500n,
    10_000_000n,
    10_000_000n,
    1536n,
    1500n,
    2n ** 64n,
  ]);
  expect(() => parseSize('1,500MB')).toThrow(/could mean 1500 or 1.500/);
});
