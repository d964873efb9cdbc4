import type { Entry } from '@zip.js/zip.js';
import { detectEncoding } from '../../../files/text/detect.ts';
import { decodeText } from '../../../files/text/encodings.ts';
import { concat } from '../../../lib/bytes.ts';

/** What the zip format prescribes for a name that is not UTF-8. The library reads it, and a browser cannot. */
export const DOS_WESTERN = 'cp437';
const SAMPLED_NAMES = 200;
const LATIN = /^(windows-125[02478]|iso-8859-(2|15)|macintosh)$/;

const hasLegacyName = ({ filenameUTF8, extraFieldUnicodePath, rawFilename }: Entry): boolean =>
  !filenameUTF8 && !extraFieldUnicodePath?.valid && rawFilename.some((byte) => byte >= 0x80);

/** Windows writes names in the code page of its own language, and does not say which. Undefined if no name needs one. */
export async function guessNameEncoding(entries: readonly Entry[]): Promise<string | undefined> {
  const sample = entries.filter(hasLegacyName).slice(0, SAMPLED_NAMES);
  if (sample.length === 0) return undefined;
  // In any other script, most bytes beyond ASCII stand in runs. An accented letter stands alone or in a pair.
  const bytes = concat(sample.flatMap(({ rawFilename }) => [rawFilename, Uint8Array.of(0x0a)]));
  const marks = [...bytes].map((byte) => (byte >= 0x80 ? 'x' : ' ')).join('');
  if (!marks.includes('xxx')) return DOS_WESTERN;
  const { encoding } = await detectEncoding(bytes);
  return LATIN.test(encoding) ? DOS_WESTERN : encoding;
}

/** A tree path. Some tools write backslashes, or start a name with `/` or `./`. */
export function entryPath(entry: Entry, encoding = DOS_WESTERN): string {
  const name =
    encoding !== DOS_WESTERN && hasLegacyName(entry)
      ? decodeText(entry.rawFilename, encoding, true)
      : entry.filename;
  const steps = name.split(/[/\\]/).filter((step) => step && step !== '.');
  const isFolder = entry.directory || name.endsWith('\\');
  return isFolder ? steps.map((step) => `${step}/`).join('') : steps.join('/') || 'unnamed';
}
