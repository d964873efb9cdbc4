import { detectAll } from 'jschardet';
import { decodeText, encodingNamed, unreadableIn } from './encodings.ts';

const SAMPLE_BYTES = 16 * 1024;
const WESTERN = 'windows-1252';
/** In the detector's spelling. Rare code pages are left out, since on a short text they win by chance. */
const LATIN = [...[1250, 1252, 1254, 1257, 1258].map((page) => `windows-${page}`), 'iso-8859-2', 'mac-roman'];
const CANDIDATES = [
  ...LATIN,
  ...[1251, 1253, 1255, 1256].map((page) => `windows-${page}`),
  ...['iso-8859-5', 'iso-8859-7', 'koi8-r', 'koi8-u', 'cp866', 'cp874'],
  ...['gb18030', 'big5hkscs', 'cp932', 'euc-jis-2004', 'cp949'],
];

/** The likeliest encoding of text that is not Unicode. */
export function guessLegacyEncoding(bytes: Uint8Array, whole: boolean): string {
  // A long start in ASCII says nothing.
  const start = Math.max(0, bytes.findIndex((byte) => byte >= 0x80) - 200);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const read = (encoding: string): string =>
    decodeText(sample, encoding, whole && bytes.length <= SAMPLE_BYTES);
  // Quotes, dashes and signs among plain letters are too few for statistics.
  if (!/[^\0-\x7f\p{P}\p{Sc}\xa0©®°™]/u.test(read(WESTERN))) return WESTERN;
  // Any other script puts bytes beyond ASCII side by side.
  const inRuns = sample.some((byte, at) => byte >= 0x80 && (sample[at + 1] ?? 0) >= 0x80);
  const ranked = detectAll(sample, {
    detectEncodings: inRuns ? CANDIDATES : LATIN,
    minimumThreshold: 0,
  }).flatMap(({ encoding }) => encodingNamed(encoding ?? '') ?? []);
  const best = ranked.find((encoding) => unreadableIn(read(encoding)) === 0) ?? ranked[0] ?? WESTERN;
  return read(best) === read(WESTERN) ? WESTERN : best;
}
