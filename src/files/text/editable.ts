import type { Bytes } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { encodingLabel } from './encodings.ts';
import { type StandIns, withoutStandIns } from './stand-ins.ts';
import { transcribe } from './transcribe.ts';

const BYTE_ORDER_MARK = '\ufeff';

/** A file as text to edit. Whatever the person leaves alone is written back as the same bytes. */
export interface Editable {
  /** With its line ends as they are, and without its byte-order mark. */
  text: string;
  encoding: string;
  standIns: StandIns;
  /** Refuses a character that the encoding lacks, rather than store another in its place. */
  toBytes: (edited: string, encoding?: string) => Promise<Bytes>;
}

const lineOf = (text: string, character: string): number =>
  text.slice(0, text.indexOf(character)).split(/\r\n?|\n/).length;

export async function toEditable(bytes: Uint8Array, encoding: string): Promise<Editable> {
  const { text, standIns, write } = await transcribe(bytes, encoding);
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';

  function forConversion(edited: string, target: string): string {
    for (const character of edited)
      if (standIns.has(character) && standIns.get(character) === undefined)
        throw new InputError(
          `Line ${lineOf(edited, character)} has bytes that cannot be read, shown as “�”. Remove them, or keep ${encodingLabel(encoding)}.`,
        );
    return (/^utf-(16|32)/.test(target) ? BYTE_ORDER_MARK : '') + withoutStandIns(edited, standIns);
  }

  return {
    text: text.slice(mark.length),
    encoding,
    standIns,
    async toBytes(edited, target = encoding) {
      const [whole, writeWhole] =
        target === encoding
          ? [mark + edited, write]
          : [forConversion(edited, target), (await transcribe(new Uint8Array(), target)).write];
      return writeWhole(whole, (character) => {
        const advice = target.startsWith('utf-') ? 'Remove it.' : 'Remove it, or convert the file to UTF-8.';
        throw new InputError(
          `${encodingLabel(target)} has no “${character}”, which is on line ${lineOf(whole, character)}. ${advice}`,
        );
      }) as Bytes;
    },
  };
}
