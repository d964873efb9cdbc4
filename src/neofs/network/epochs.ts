import { cleanPasted, InputError } from '../../lib/input.ts';
import { parseDate, parseDuration } from '../../lib/quantities.ts';
import type { NetworkInfo } from './info.ts';

const MAX_EPOCH = 2n ** 64n - 1n;
const DEFAULT_EPOCH_SECONDS = 240;

export type EpochClock = Pick<NetworkInfo, 'epoch' | 'epochSeconds'>;

/** The first epoch that lasts until `moment` (Unix ms). Like the gateways, it assumes the current one began just now. */
export function epochAt({ epoch, epochSeconds }: EpochClock, moment: number, now = Date.now()): bigint {
  if (!(moment > now)) throw new InputError('That moment has passed. Choose a later one.');
  if (epochSeconds <= 0)
    throw new InputError('This network does not say how long an epoch is. Give an epoch number.');
  const last = epoch + BigInt(Math.ceil(Math.min((moment - now) / 1000 / epochSeconds, Number(MAX_EPOCH))));
  return last < MAX_EPOCH ? last : MAX_EPOCH;
}

/** How many epochs last for this long. A network that does not say is taken to have the nodes' default. */
export const epochsIn = ({ epochSeconds }: EpochClock, seconds: number): bigint =>
  BigInt(Math.ceil(seconds / (epochSeconds || DEFAULT_EPOCH_SECONDS)));

/** Roughly when an epoch begins, in Unix ms. It may be one epoch off: no node says when the current one began. */
export const momentOf = (clock: EpochClock, epoch: bigint, now = Date.now()): number =>
  now + Number(epoch - clock.epoch) * clock.epochSeconds * 1000;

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
