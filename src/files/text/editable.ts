import { type Bytes, utf8 } from '../../lib/bytes.ts';
import { InputError, tryOrUndefined } from '../../lib/input.ts';
import { decodeWithMark, encodingLabel } from './encodings.ts';

const MULTI_BYTE = ['gb18030', 'big5', 'shift_jis', 'euc-jp', 'iso-2022-jp', 'euc-kr'];

/** All that must be put back around edited text, so that what was not touched keeps its bytes. */
export interface TextFormat {
  encoding: string;
  byteOrderMark: boolean;
  /** Unset where the file mixes kinds. Its carriage returns then stay in the text. */
  lineEnd?: '\n' | '\r\n' | '\r';
}

export const NEW_TEXT: TextFormat = { encoding: 'utf-8', byteOrderMark: false, lineEnd: '\n' };

export function toEditable(bytes: Uint8Array, encoding: string): { text: string; format: TextFormat } {
  const marked = decodeWithMark(bytes, encoding);
  const byteOrderMark = marked.startsWith('\ufeff');
  const text = marked.slice(Number(byteOrderMark));
  const [first = '\n', ...others] = new Set(text.match(/\r\n?|\n/g));
  const lineEnd = others.length > 0 ? undefined : (first as TextFormat['lineEnd']);
  return {
    text: lineEnd ? text.replaceAll(lineEnd, '\n') : text,
    format: { encoding, byteOrderMark, lineEnd },
  };
}

function encodeWide(text: string, encoding: string): Bytes {
  const width = encoding.startsWith('utf-32') ? 4 : 2;
  const units = width === 4 ? [...text] : text.split('');
  const view = new DataView(new ArrayBuffer(units.length * width));
  const write = width === 4 ? view.setUint32.bind(view) : view.setUint16.bind(view);
  units.forEach((unit, at) => write(at * width, unit.codePointAt(0) ?? 0, encoding.endsWith('le')));
  return new Uint8Array(view.buffer);
}

async function encoderFor(encoding: string): Promise<(text: string) => Uint8Array> {
  if (encoding === 'utf-8') return utf8;
  if (encoding.startsWith('utf-')) return (text) => encodeWide(text, encoding);
  return MULTI_BYTE.includes(encoding)
    ? (await import('@exodus/bytes/multi-byte.js')).createMultibyteEncoder(encoding)
    : (await import('@exodus/bytes/single-byte.js')).createSinglebyteEncoder(encoding);
}

/** Refuses a character that the encoding lacks, rather than store another in its place. */
export async function fromEditable(
  text: string,
  { encoding, byteOrderMark, lineEnd }: TextFormat,
): Promise<Bytes> {
  const encode = await encoderFor(encoding);
  try {
    return encode(
      (byteOrderMark ? '\ufeff' : '') + (lineEnd ? text.replace(/\r\n?|\n/g, lineEnd) : text),
    ) as Bytes;
  } catch (cause) {
    const lacking = [...new Set(text)].find((character) => !tryOrUndefined(() => encode(character))) ?? '';
    const line = text.slice(0, text.indexOf(lacking)).split('\n').length;
    throw new InputError(
      `${encodingLabel(encoding)} has no “${lacking}”, which is on line ${line}. Remove it, or choose UTF-8 below.`,
      { cause },
    );
  }
}
