import { cleanPasted, InputError } from '../../lib/input.ts';
import { parseDate, parseDuration } from '../../lib/quantities.ts';
import { epochAt, type EpochClock, MAX_EPOCH } from './epochs.ts';

export type DeadlineForm = 'duration' | 'date' | 'unix' | 'epoch';

/** The last epoch of something that should last until what a person typed. A date without a time means that day's end. */
export function parseDeadline(
  clock: EpochClock,
  form: DeadlineForm,
  typed: string,
  now = Date.now(),
): bigint {
  const text = cleanPasted(typed);
  if (form === 'duration') return epochAt(clock, now + parseDuration(text) * 1000, now);
  if (form === 'date') return epochAt(clock, parseDate(text).last * 1000, now);
  if (!/^\d{1,20}$/.test(text) || BigInt(text) > MAX_EPOCH)
    throw new InputError(`“${text}” is not ${form === 'unix' ? 'a number of seconds' : 'an epoch number'}.`);
  if (form === 'unix') {
    if (text.length >= 13) throw new InputError('That looks like milliseconds. Unix time is in seconds.');
    return epochAt(clock, Number(text) * 1000, now);
  }
  if (BigInt(text) < clock.epoch)
    throw new InputError(`Epoch ${text} has passed: this is epoch ${clock.epoch}.`);
  return BigInt(text);
}
