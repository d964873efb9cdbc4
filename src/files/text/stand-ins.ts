import { InputError } from '../../lib/input.ts';

/**
 * A stand-in takes the place of bytes that plain text would lose: those that are no character, or a second way of
 * writing one. Being part of the text, it goes along with every move, copy and undo. Its code point comes from the
 * planes that Unicode leaves unassigned.
 */
export const STAND_IN = /[\u{40000}-\u{dffff}]/u;
const FIRST = 0x40000;
const LAST = 0xdffff;

/** What each stand-in reads as. It is unset for bytes that cannot be read. */
export type StandIns = Map<string, string | undefined>;

export function addStandIn(standIns: StandIns, reading: string | undefined): string {
  if (FIRST + standIns.size > LAST)
    throw new InputError('This file is not text, so it cannot be edited here.');
  const standIn = String.fromCodePoint(FIRST + standIns.size);
  standIns.set(standIn, reading);
  return standIn;
}

/** The text as other programs should get it. */
export const withoutStandIns = (text: string, standIns: StandIns): string =>
  text.replace(new RegExp(STAND_IN, 'gu'), (each) =>
    standIns.has(each) ? (standIns.get(each) ?? '\ufffd') : each,
  );

/** A file's text, and the way back: `write(text)` gives exactly the bytes that were read. */
export interface Transcript {
  text: string;
  standIns: StandIns;
  /** Calls `refuse` with the first character that the encoding lacks. */
  write: (text: string, refuse: (character: string) => never) => Uint8Array;
}
