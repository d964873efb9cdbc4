import { type Charset, loadCharset } from './charset.ts';
import { addStandIn, STAND_IN, type StandIns, type Transcript } from './stand-ins.ts';

const MAX_CHARACTER_BYTES = 4;

function transcribeBy({ unit, lengthOf, read, spell }: Charset, bytes: Uint8Array): Transcript {
  const standIns: StandIns = new Map();
  /** The file's first way of writing a character is the character's own. Any other gets a stand-in. */
  const spellings = new Map<string, Uint8Array>();
  /** By the bytes as a number. An empty string marks a sequence that is broken off after its first unit. */
  const known = new Map<number, string>();

  function learn(sequence: Uint8Array): string {
    const reading = read(sequence);
    if (reading === undefined && sequence.length > unit) return '';
    const isPlain =
      reading && [...reading].length === 1 && !STAND_IN.test(reading) && !spellings.has(reading);
    const character = isPlain ? reading : addStandIn(standIns, reading);
    spellings.set(character, sequence);
    return character;
  }
  function characterAt(from: number, to: number): string {
    let key = 1;
    for (let at = from; at < to; at++) key = key * 256 + (bytes[at] ?? 0);
    let character = known.get(key);
    if (character === undefined) known.set(key, (character = learn(bytes.subarray(from, to))));
    return character;
  }

  const characters: string[] = [];
  for (let from = 0, to; from < bytes.length; from = to) {
    to = Math.min(from + lengthOf(bytes[from] ?? 0, bytes[from + 1] ?? 0), bytes.length);
    characters.push(characterAt(from, to) || characterAt(from, (to = from + unit)));
  }
  return {
    text: characters.join(''),
    standIns,
    write(text, refuse) {
      const written = new Uint8Array(text.length * MAX_CHARACTER_BYTES);
      let length = 0;
      for (const character of text) {
        let spelling = spellings.get(character);
        if (!spelling) spellings.set(character, (spelling = spell(character) ?? refuse(character)));
        for (const byte of spelling) written[length++] = byte;
      }
      return written.subarray(0, length);
    },
  };
}

/** Reads any bytes as text, and loses none of them. */
export async function transcribe(bytes: Uint8Array, encoding: string): Promise<Transcript> {
  return encoding === 'iso-2022-jp'
    ? (await import('./iso-2022-jp.ts')).transcribeIso2022Jp(bytes)
    : transcribeBy(await loadCharset(encoding), bytes);
}
