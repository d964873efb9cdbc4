import { InputError } from '../../lib/input.ts';

/** The engine was in doubt, and left a file as it was. The message says why. */
export class KeptError extends InputError {
  override name = 'KeptError';
}

/** A file has turned up at a path that was free when the change was planned. */
export class TakenError extends KeptError {}

export const INCOMPLETE = 'Some nodes did not answer';

export const UNREACHABLE = 'It cannot be reached just now';

export const ORIGINAL_UNREADABLE = 'The original cannot be read, so its copy stays.';

export const ARRIVED_WHOLE = 'This file had arrived whole, so it was kept.';

export const changedMeanwhile = (): KeptError =>
  new KeptError('This file was changed elsewhere in the meantime, so it was left as it is.');
