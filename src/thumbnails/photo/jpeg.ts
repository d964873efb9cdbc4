import { fromUtf8 } from '../../lib/bytes.ts';
import type { ReadBytes } from '../file-reader.ts';
import type { Size } from '../sizes.ts';
import { unlessCut, viewAt } from './windows.ts';

const Marker = { start: 0xffd8, fill: 0xffff, app1: 0xffe1, scan: 0xffda };
/** The frames that browsers decode: baseline, extended and progressive. A raw file's sensor data has another. */
const FRAMES = [0xffc0, 0xffc1, 0xffc2];
const EXIF_LABEL = 'Exif\0';
/** A marker, a length, the label and a byte of padding. */
const EXIF_HEADER_BYTES = 10;
const MAX_SEGMENTS = 500;

export interface JpegLayout {
  /** Where the TIFF structure of the first Exif segment starts. */
  exifStart?: number;
  /** Of the stored pixels. Unset if the segments end before a frame. */
  size?: Size;
}

/** Steps from segment to segment without reading their contents. Undefined for what is not a JPEG. */
export async function readJpegLayout(read: ReadBytes): Promise<JpegLayout | undefined> {
  const start = await viewAt(read, 0, 2);
  if (start.byteLength < 2 || start.getUint16(0) !== Marker.start) return undefined;
  const layout: JpegLayout = {};
  async function walk(): Promise<void> {
    for (let at = 2, count = 0; count < MAX_SEGMENTS; count++) {
      const segment = await viewAt(read, at, EXIF_HEADER_BYTES);
      const marker = segment.getUint16(0);
      if (marker >> 8 !== 0xff || marker === Marker.scan) return;
      if (FRAMES.includes(marker)) {
        layout.size = { height: segment.getUint16(5), width: segment.getUint16(7) };
        return;
      }
      if (marker === Marker.app1 && fromUtf8(await read(at + 4, EXIF_LABEL.length)) === EXIF_LABEL)
        layout.exifStart ??= at + EXIF_HEADER_BYTES;
      at += marker === Marker.fill ? 1 : 2 + segment.getUint16(2);
    }
  }
  await unlessCut(walk());
  return layout;
}
