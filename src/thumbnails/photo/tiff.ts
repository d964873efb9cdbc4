// The Exif libraries do not fit a file that is read by ranges. ExifReader wants all bytes from the start of the file
// to the preview, and exifr, which can skip, has had no release since 2021. A thumbnail needs eight tags.

import type { ReadBytes } from '../file-reader.ts';
import { unlessCut, viewAt } from './windows.ts';

const Tag = {
  subfileType: 0xfe,
  compression: 0x103,
  stripOffsets: 0x111,
  orientation: 0x112,
  stripByteCounts: 0x117,
  subdirectories: 0x14a,
  jpegOffset: 0x201,
  jpegLength: 0x202,
};
const KNOWN_TAGS = new Set(Object.values(Tag));
const Compression = { oldJpeg: 6, jpeg: 7 };
const REDUCED_RESOLUTION = 1;
/** The bytes of the types SHORT, LONG and IFD. */
const WIDTHS: Record<number, number> = { 3: 2, 4: 4, 13: 4 };
const ENTRY_BYTES = 12;
const MAX_VALUES = 8;
const MAX_DIRECTORIES = 12;

export interface Span {
  offset: number;
  length: number;
}

export interface TiffSummary {
  /** Exif's code, from 1 to 8, for how the stored pixels are turned and mirrored. */
  orientation: number;
  /** Where the file holds JPEG pictures. */
  previews: Span[];
}

type Tags = Map<number, number[]>;

async function readDirectory(
  read: ReadBytes,
  offset: number,
  littleEndian: boolean,
): Promise<{ tags: Tags; next: number }> {
  const length = (await viewAt(read, offset, 2)).getUint16(0, littleEndian) * ENTRY_BYTES;
  const entries = await viewAt(read, offset + 2, length + 4);
  const tags: Tags = new Map();
  for (let at = 0; at < length; at += ENTRY_BYTES) {
    const tag = entries.getUint16(at, littleEndian);
    const width = WIDTHS[entries.getUint16(at + 2, littleEndian)];
    const count = entries.getUint32(at + 4, littleEndian);
    if (!KNOWN_TAGS.has(tag) || tags.has(tag) || !width || count > MAX_VALUES) continue;
    const start = width * count > 4 ? entries.getUint32(at + 8, littleEndian) : offset + 2 + at + 8;
    const values = await viewAt(read, start, width * count);
    tags.set(
      tag,
      Array.from({ length: count }, (_, index) =>
        values[width === 2 ? 'getUint16' : 'getUint32'](index * width, littleEndian),
      ),
    );
  }
  return { tags, next: entries.getUint32(length, littleEndian) };
}

function previewIn(tags: Tags): Span | undefined {
  const single = (tag: number): number | undefined =>
    tags.get(tag)?.length === 1 ? tags.get(tag)?.[0] : undefined;
  // Exif points to its preview with tags of its own. Canon's raw files and DNG store theirs as one strip.
  const compression = single(Tag.compression);
  const isInStrip =
    !tags.has(Tag.jpegOffset) &&
    (compression === Compression.oldJpeg ||
      (compression === Compression.jpeg && single(Tag.subfileType) === REDUCED_RESOLUTION));
  const offset = single(isInStrip ? Tag.stripOffsets : Tag.jpegOffset);
  const length = single(isInStrip ? Tag.stripByteCounts : Tag.jpegLength);
  return offset && length ? { offset, length } : undefined;
}

/** Reads the TIFF structure at `start`: a JPEG's Exif, or a camera's raw file. Damaged directories are left out. */
export async function readTiff(readFile: ReadBytes, start: number): Promise<TiffSummary> {
  const read: ReadBytes = (offset, length) => readFile(start + offset, length);
  const summary: TiffSummary = { orientation: 1, previews: [] };
  const header = await viewAt(read, 0, 8);
  const byteOrder = header.byteLength === 8 && String.fromCharCode(header.getUint8(0), header.getUint8(1));
  if (byteOrder !== 'II' && byteOrder !== 'MM') return summary;
  const littleEndian = byteOrder === 'II';
  const first = header.getUint32(4, littleEndian);
  const offsets = new Set([first]);
  for (const offset of offsets) {
    const directory = await unlessCut(readDirectory(read, offset, littleEndian));
    if (!directory) continue;
    const { tags, next } = directory;
    const [orientation = 0] = tags.get(Tag.orientation) ?? [];
    if (offset === first && orientation >= 1 && orientation <= 8) summary.orientation = orientation;
    const preview = previewIn(tags);
    if (preview) summary.previews.push({ ...preview, offset: start + preview.offset });
    for (const other of [next, ...(tags.get(Tag.subdirectories) ?? [])])
      if (other && offsets.size < MAX_DIRECTORIES) offsets.add(other);
  }
  return summary;
}
