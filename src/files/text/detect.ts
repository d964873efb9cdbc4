import { decodeText, encodingNamed, unreadableIn } from './encodings.ts';

const SAMPLE_BYTES = 4096;
const MARKS: [encoding: string, bytes: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
];
/** Bell, backspace, tabs, line ends, form feed, DOS's end of file and escape all occur in logs and old files. */
const CONTROLS_IN_TEXT = [7, 8, 9, 10, 11, 12, 13, 26, 27];
const NO_TEXT_HOLDS = /[^\P{Cc}\t-\r]|[\p{Cn}\p{Co}\p{Cs}\ufffd]/u;

export interface Detection {
  encoding: string;
  /** Nothing in the file or its header says so, and other encodings could read it too. */
  guessed: boolean;
}

const markedEncoding = (bytes: Uint8Array): string | undefined =>
  MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];

const controlsIn = (sample: Uint8Array): number =>
  sample.filter((byte) => byte < 0x20 && !CONTROLS_IN_TEXT.includes(byte)).length;

/** A stray control byte does not make text binary. Bytes that are valid UTF-8 get more benefit of the doubt. */
function hasBinaryBytes(sample: Uint8Array): boolean {
  const bytesPerControl = unreadableIn(decodeText(sample, 'utf-8', false)) === 0 ? 24 : 200;
  return controlsIn(sample) * bytesPerControl > sample.length;
}

/** Text of one byte for each ASCII letter, in which zeros stand here and there, as in a log after a crash. */
export function isTextWithZeros(start: Uint8Array): boolean {
  const sample = start.subarray(0, SAMPLE_BYTES);
  const rest = sample.filter((byte) => byte !== 0);
  return rest.length >= sample.length * 0.75 && controlsIn(rest) === 0;
}

/** UTF-16 or UTF-32 with no mark. Any bytes read as some ideographs, so it takes a line end, a space or an alphabet. */
function wideEncoding(sample: Uint8Array): string | undefined {
  if (sample.length < 4) return undefined;
  const readsAsUtf8 = isTextWithZeros(sample) && unreadableIn(decodeText(sample, 'utf-8', false)) === 0;
  const scored = ['utf-32le', 'utf-32be', 'utf-16le', 'utf-16be'].map((encoding) => {
    const text = decodeText(sample, encoding, false);
    const alphabetic = text.replace(/[^\t-\u0fff]/g, '').length / text.length;
    const plausible = !NO_TEXT_HOLDS.test(text) && (alphabetic > 0.6 || (!readsAsUtf8 && /[\n ]/.test(text)));
    const ascii = text.replace(/[^\t-~]/g, '').length / text.length;
    return { encoding, score: plausible ? alphabetic + ascii : 0 };
  });
  return scored.sort((a, b) => b.score - a.score).find(({ score }) => score > 0)?.encoding;
}

/** Whether a file that starts with these bytes is text, in any encoding. */
export function isText(start: Uint8Array): boolean {
  const sample = start.subarray(0, SAMPLE_BYTES);
  return Boolean(markedEncoding(sample) ?? (!hasBinaryBytes(sample) || wideEncoding(sample)));
}

/** From a `Content-Type`, or else from an XML declaration or an HTML `meta`. */
function statedEncoding(sample: Uint8Array, contentType: string): string | undefined {
  const inType = /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(contentType)?.[1];
  if (inType) return encodingNamed(inType);
  const start = String.fromCharCode(...sample.subarray(0, 1024));
  const inText = /^\s*<.*?\b(?:encoding|charset)\s*=\s*["']?([\w.:-]+)/is.exec(start)?.[1];
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return inText && !/^utf-?(16|32)/i.test(inText) ? encodingNamed(inText) : undefined;
}

/**
 * The encoding of a text file: what its byte-order mark says, or its stated charset if that can read it, or UTF-8 if
 * nearly all of it is that. Only for the rest is the statistical detector loaded.
 */
export async function detectEncoding(bytes: Uint8Array, contentType = '', whole = true): Promise<Detection> {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const marked = markedEncoding(sample);
  if (marked) return { encoding: marked, guessed: false };
  const stated = statedEncoding(sample, contentType);
  const wide = hasBinaryBytes(sample) ? wideEncoding(sample) : undefined;
  if (wide) return { encoding: wide, guessed: wide !== stated };
  if (stated && unreadableIn(decodeText(bytes, stated, whole)) === 0)
    return { encoding: stated, guessed: false };

  const asUtf8 = decodeText(bytes, 'utf-8', whole);
  const unreadable = unreadableIn(asUtf8);
  const beyondAscii = asUtf8.replace(/[\0-\x7f]+/g, '').length;
  if (beyondAscii === 0 && asUtf8.includes('\x1b$B')) return { encoding: 'iso-2022-jp', guessed: true };
  // Text in a legacy encoding makes some valid sequences by chance, but far more broken ones.
  if (unreadable * 2 <= beyondAscii) return { encoding: 'utf-8', guessed: false };
  const { guessLegacyEncoding } = await import('./guess-legacy.ts');
  return { encoding: guessLegacyEncoding(bytes, whole), guessed: true };
}
