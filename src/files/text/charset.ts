import { utf8 } from '../../lib/bytes.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { decodeWithMark } from './encodings.ts';

/** An encoding, taken one character at a time. */
export interface Charset {
  /** The fewest bytes that a character takes. */
  unit: number;
  /** How many bytes the character takes that starts with these two. */
  lengthOf: (first: number, second: number) => number;
  /** Unset for bytes that are no character. */
  read: (bytes: Uint8Array) => string | undefined;
  /** Unset for a character that the encoding lacks. */
  spell: (character: string) => Uint8Array | undefined;
}

type Encode = (text: string) => Uint8Array;
type Decode = (bytes: Uint8Array) => string;

const isLead = (byte: number): boolean => byte > 0x80 && byte < 0xff;
const isHighSurrogate = (upperByte: number): boolean => upperByte >= 0xd8 && upperByte <= 0xdb;

const LENGTHS: Record<string, Charset['lengthOf'] | undefined> = {
  'utf-8': (first) => (first < 0xc2 || first > 0xf4 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4),
  'utf-16le': (_, second) => (isHighSurrogate(second) ? 4 : 2),
  'utf-16be': (first) => (isHighSurrogate(first) ? 4 : 2),
  gb18030: (first, second) => (!isLead(first) ? 1 : second >= 0x30 && second <= 0x39 ? 4 : 2),
  big5: (first) => (isLead(first) ? 2 : 1),
  'euc-kr': (first) => (isLead(first) ? 2 : 1),
  'euc-jp': (first) => (first === 0x8f ? 3 : isLead(first) ? 2 : 1),
  shift_jis: (first) => (isLead(first) && (first < 0xa0 || first > 0xdf) ? 2 : 1),
};

function encodeWide(text: string, unit: number, littleEndian: boolean): Uint8Array {
  const units = unit === 4 ? [...text] : text.split('');
  const view = new DataView(new ArrayBuffer(units.length * unit));
  const write = unit === 4 ? view.setUint32.bind(view) : view.setUint16.bind(view);
  units.forEach((each, at) => write(at * unit, each.codePointAt(0) ?? 0, littleEndian));
  return new Uint8Array(view.buffer);
}

/** Browsers cannot write legacy encodings. The library reads them too, so that both ways use one table. */
async function codersFor(encoding: string, unit: number): Promise<[Encode, Decode]> {
  if (encoding.startsWith('utf-'))
    return [
      unit === 1 ? utf8 : (text) => encodeWide(text, unit, encoding.endsWith('le')),
      (bytes) => decodeWithMark(bytes, encoding),
    ];
  if (LENGTHS[encoding]) {
    const library = await import('@exodus/bytes/multi-byte.js');
    return [library.createMultibyteEncoder(encoding), library.createMultibyteDecoder(encoding, true)];
  }
  const library = await import('@exodus/bytes/single-byte.js');
  return [library.createSinglebyteEncoder(encoding), library.createSinglebyteDecoder(encoding, true)];
}

/** For every encoding but ISO-2022-JP, in which a byte's meaning depends on what came before. */
export async function loadCharset(encoding: string): Promise<Charset> {
  const unit = encoding.startsWith('utf-32') ? 4 : encoding.startsWith('utf-16') ? 2 : 1;
  const [encode, decode] = await codersFor(encoding, unit);
  const replacement = tryOrUndefined(() => encode('\ufffd').join());
  function read(bytes: Uint8Array): string | undefined {
    const text = decode(bytes);
    const isBroken = !text || (/[\ufffd\p{Cs}]/u.test(text) && bytes.join() !== replacement);
    return isBroken ? undefined : text;
  }
  return {
    unit,
    lengthOf: LENGTHS[encoding] ?? (() => unit),
    read,
    spell(character) {
      // Encoders store some characters as others, such as ¥ as a backslash in Shift JIS.
      const bytes = tryOrUndefined(() => encode(character));
      return bytes && read(bytes) === character ? bytes : undefined;
    },
  };
}
