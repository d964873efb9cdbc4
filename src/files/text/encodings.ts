import { tryOrUndefined } from '../../lib/input.ts';

/** The encodings that a person can choose, by their WHATWG names. */
export const ENCODINGS = new Map([
  ['utf-8', 'UTF-8'],
  ['utf-16le', 'UTF-16 LE'],
  ['utf-16be', 'UTF-16 BE'],
  ['utf-32le', 'UTF-32 LE'],
  ['utf-32be', 'UTF-32 BE'],
  ['windows-1252', 'Western (Windows-1252)'],
  ['iso-8859-15', 'Western (ISO 8859-15)'],
  ['macintosh', 'Western (Mac)'],
  ['windows-1250', 'Central European (Windows-1250)'],
  ['iso-8859-2', 'Central European (ISO 8859-2)'],
  ['windows-1257', 'Baltic (Windows-1257)'],
  ['windows-1251', 'Cyrillic (Windows-1251)'],
  ['koi8-r', 'Cyrillic (KOI8-R)'],
  ['koi8-u', 'Cyrillic (KOI8-U)'],
  ['ibm866', 'Cyrillic (DOS 866)'],
  ['iso-8859-5', 'Cyrillic (ISO 8859-5)'],
  ['x-mac-cyrillic', 'Cyrillic (Mac)'],
  ['windows-1253', 'Greek (Windows-1253)'],
  ['iso-8859-7', 'Greek (ISO 8859-7)'],
  ['windows-1254', 'Turkish (Windows-1254)'],
  ['windows-1255', 'Hebrew (Windows-1255)'],
  ['windows-1256', 'Arabic (Windows-1256)'],
  ['windows-1258', 'Vietnamese (Windows-1258)'],
  ['windows-874', 'Thai (Windows-874)'],
  ['gb18030', 'Simplified Chinese (GBK, GB 18030)'],
  ['big5', 'Traditional Chinese (Big5)'],
  ['shift_jis', 'Japanese (Shift JIS)'],
  ['euc-jp', 'Japanese (EUC-JP)'],
  ['iso-2022-jp', 'Japanese (ISO-2022-JP)'],
  ['euc-kr', 'Korean (EUC-KR)'],
]);

export const encodingLabel = (encoding: string): string => ENCODINGS.get(encoding) ?? encoding.toUpperCase();

/** Names that detectors and tools use, and `TextDecoder` does not know. */
const ALIASES = new Map([
  ['cp932', 'shift_jis'],
  ['cp949', 'euc-kr'],
  ['cp874', 'windows-874'],
  ['cp936', 'gb18030'],
  ['gbk', 'gb18030'],
  ['maccyrillic', 'x-mac-cyrillic'],
  ['macroman', 'macintosh'],
]);

/** The WHATWG name for any spelling of an encoding, if the browser can read it. */
export function encodingNamed(name: string): string | undefined {
  const lower = name.trim().toLowerCase();
  if (ENCODINGS.has(lower)) return lower;
  const known = ALIASES.get(lower) ?? tryOrUndefined(() => new TextDecoder(lower).encoding);
  return known && (ALIASES.get(known) ?? known);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    text += point > 0x10ffff ? '\ufffd' : String.fromCodePoint(point);
  }
  return text;
}

/** Keeps a byte-order mark, as U+FEFF. Bytes that are not `whole` may stop in the middle of a character. */
export function decodeWithMark(bytes: Uint8Array, encoding: string, whole = true): string {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'));
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return decoder.decode(bytes, { stream: true }) + (whole ? decoder.decode() : '');
}

export const decodeText = (bytes: Uint8Array, encoding: string, whole = true): string =>
  decodeWithMark(bytes, encoding, whole).replace(/^\ufeff/, '');

/** How many places a decoder could not read. */
export const unreadableIn = (text: string): number => text.split('\ufffd').length - 1;
