import type { Bytes } from '../../lib/bytes.ts';
import type { ReadBytes } from '../file-reader.ts';
import type { Size } from '../sizes.ts';
import { readJpegLayout } from './jpeg.ts';
import { readTiff } from './tiff.ts';
import { inWindows } from './windows.ts';

/** Some raw files have only a preview of the full size. */
const MAX_PREVIEW_BYTES = 4 * 1024 * 1024;

export interface EmbeddedPreview {
  jpeg: Bytes;
  /** Exif's code for what must still be done to it. */
  orientation: number;
  /** Of the photo's stored pixels, where the preview is stored the same way up. */
  photoSize?: Size;
}

/** A browser draws a JPEG that was cut short without complaint, so the end marker is looked for. Padding may follow it. */
function isComplete(jpeg: Bytes): boolean {
  const last = jpeg.findLastIndex((byte) => byte !== 0 && byte !== 0xff);
  return jpeg[last - 1] === 0xff && jpeg[last] === 0xd9;
}

/** The smallest sound preview in a JPEG's Exif, or in a raw file that is built on TIFF. */
export async function findEmbeddedPreview(readRange: ReadBytes): Promise<EmbeddedPreview | undefined> {
  const read = inWindows(readRange);
  const photo = await readJpegLayout(read);
  const tiffStart = photo ? photo.exifStart : 0;
  if (tiffStart === undefined) return undefined;
  const { orientation, previews } = await readTiff(read, tiffStart);
  for (const { offset, length } of previews.sort((a, b) => a.length - b.length)) {
    if (length > MAX_PREVIEW_BYTES) break;
    const jpeg = await read(offset, length);
    const readPreview: ReadBytes = async (start, count) => jpeg.subarray(start, start + count);
    const layout = await readJpegLayout(readPreview);
    if (!layout?.size || !isComplete(jpeg)) continue;
    // A browser itself turns a preview that has an orientation of its own.
    const own = layout.exifStart && (await readTiff(readPreview, layout.exifStart)).orientation;
    return own && own > 1 ? { jpeg, orientation: 1 } : { jpeg, orientation, photoSize: photo?.size };
  }
  return undefined;
}
