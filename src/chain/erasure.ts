import type { EpochClock } from '../neofs/network/epochs.ts';

/** Nodes erase a container at the start of this epoch after the first that was not paid for. */
const ERASED_AFTER_EPOCHS = 3n;

export interface EpochReading extends EpochClock {
  /** When the node was asked, in Unix milliseconds. */
  askedAt: number;
  /** When the epoch began. Only the chain says. */
  startedAt?: number;
}

/** In Unix milliseconds. Each is the earliest that the moment can be. */
export interface Erasure {
  erasedAt: number;
  /** A deposit counts only at a charge, and the last one may come at any point of the last epoch. */
  depositBy: number;
  /** The epoch of the erasure has come. */
  begun: boolean;
}

export function erasureOf(unpaidSince: bigint, reading: EpochReading): Erasure {
  const { epoch, epochSeconds, askedAt, startedAt = -Infinity } = reading;
  const epochMs = epochSeconds * 1000;
  // An epoch of unknown age may be about to end. A start in the future means that this device's clock is slow.
  const start = Math.max(askedAt - epochMs, startedAt > askedAt + 1000 ? -Infinity : startedAt);
  const epochsLeft = Number(unpaidSince + ERASED_AFTER_EPOCHS - epoch);
  const erasedAt = start + epochsLeft * epochMs;
  return { erasedAt, depositBy: erasedAt - epochMs, begun: epochsLeft <= 0 };
}
