import { createMultibyteDecoder } from '@exodus/bytes/multi-byte.js';
import { addStandIn, type StandIns, type Transcript } from './stand-ins.ts';

// Bytes are held as strings here, with one character for each.
const ASCII = '\x1b(B';
/** The escape sequences that shift to another character set, with the usual ones first. */
const SHIFTS = [ASCII, '\x1b$B', '\x1b(J', '\x1b(I', '\x1b$@'];
const ESCAPE = 0x1b;

interface CharacterSet {
  readings: Map<string, string>;
  spellings: Map<string, string>;
}

function toBytes(binary: string): Uint8Array {
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

const widthAfter = (shift: string): number => (shift[1] === '$' ? 2 : 1);
const sets = new Map<string, CharacterSet>();

function setAfter(shift: string): CharacterSet {
  const made = sets.get(shift);
  if (made) return made;
  const decode = createMultibyteDecoder('iso-2022-jp', true);
  const all = Array.from({ length: 0x80 }, (_, byte) => String.fromCharCode(byte));
  const graphic = all.slice(0x21, 0x7f);
  const set: CharacterSet = { readings: new Map(), spellings: new Map() };
  for (const bytes of widthAfter(shift) === 1 ? all : graphic.flatMap((a) => graphic.map((b) => a + b))) {
    const reading = decode(toBytes(shift + bytes));
    if (reading.includes('\ufffd')) continue;
    set.readings.set(bytes, reading);
    if (!set.spellings.has(reading)) set.spellings.set(reading, bytes);
  }
  sets.set(shift, set);
  return set;
}

/** The writer stays in the current set for as long as it can. */
const shiftFor = (character: string, current: string): string | undefined =>
  setAfter(current).spellings.has(character)
    ? current
    : SHIFTS.find((shift) => setAfter(shift).spellings.has(character));

/** A shift that the writer would make by itself is left out of the text. Any other is a stand-in that reads as nothing. */
export function transcribeIso2022Jp(bytes: Uint8Array): Transcript {
  const standIns: StandIns = new Map();
  const kept = new Map<string, { shift: string; spelling: string }>();
  const known = new Map<string, string>();
  function standInFor(shift: string, spelling: string, reading: string | undefined): string {
    const standIn = known.get(shift + spelling) ?? addStandIn(standIns, reading);
    known.set(shift + spelling, standIn);
    kept.set(standIn, { shift, spelling });
    return standIn;
  }
  const take = (at: number, length: number): string =>
    String.fromCharCode(...bytes.subarray(at, at + length));
  const shiftAt = (at: number): string | undefined =>
    bytes[at] === ESCAPE ? SHIFTS.find((each) => each === take(at, each.length)) : undefined;

  const characters: string[] = [];
  let shift = ASCII;
  for (let at = 0; at < bytes.length;) {
    const next = shiftAt(at);
    if (next) {
      const followsShift = shiftAt(at - next.length);
      at += next.length;
      const first = setAfter(next).readings.get(take(at, widthAfter(next)));
      const implied = at === bytes.length ? ASCII : first && shiftFor(first, shift);
      if (followsShift || next === shift || next !== implied) characters.push(standInFor(next, '', ''));
      shift = next;
      continue;
    }
    const { readings, spellings } = setAfter(shift);
    const sequence = take(at, widthAfter(shift));
    const reading = readings.get(sequence);
    const spelling = reading || /^[!-~]{2}$/.test(sequence) ? sequence : take(at, 1);
    characters.push(
      reading && spellings.get(reading) === spelling ? reading : standInFor(shift, spelling, reading),
    );
    at += spelling.length;
  }

  return {
    text: characters.join(''),
    standIns,
    write(text, refuse) {
      const parts: string[] = [];
      let current = ASCII;
      for (const character of text) {
        const own = kept.get(character);
        const next = own?.shift ?? shiftFor(character, current) ?? refuse(character);
        const spelling = own?.spelling ?? setAfter(next).spellings.get(character);
        // Browsers read two shifts in a row as an error.
        if (spelling && next !== current && parts.at(-1) === current) parts.pop();
        if (!spelling || next !== current) parts.push(next);
        if (spelling) parts.push(spelling);
        current = next;
      }
      if (current !== ASCII && current !== shift) parts.push(ASCII);
      return toBytes(parts.join(''));
    },
  };
}
