import { InputError } from '../../lib/input.ts';
import type { NetworkInfo } from './info.ts';

export const MAX_EPOCH = 2n ** 64n - 1n;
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
