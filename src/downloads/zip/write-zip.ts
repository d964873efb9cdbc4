import { createCRC32 } from 'hash-wasm';
import { type Bytes, concat, EMPTY, utf8 } from '../../lib/bytes.ts';

const MAX_16 = 0xffff;
const MAX_32 = 0xffff_ffff;
/** 4.5, the first with zip64. */
const VERSION = 45;
const MADE_ON_UNIX = 3 << 8;
/** The checksum follows the data (bit 3), and names are UTF-8 (bit 11). */
const FLAGS = 0x0808;
const FILE_MODE = 0o100644 * 0x10000;
const FOLDER_MODE = 0o40755 * 0x10000 + 0x10;

export interface ZipEntry {
  /** A folder's ends in `/`. */
  name: string;
  /** Exactly as many bytes as `content` gives. */
  size: number;
  modified?: Date;
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

type Field = readonly [width: 2 | 4 | 8, value: number];

function record(...fields: Field[]): Bytes {
  const view = new DataView(new ArrayBuffer(fields.reduce((total, [width]) => total + width, 0)));
  let offset = 0;
  for (const [width, value] of fields) {
    if (width === 8) view.setBigUint64(offset, BigInt(value), true);
    // A value that does not fit is all ones here, and stands in a zip64 record.
    else if (width === 4) view.setUint32(offset, Math.min(value, MAX_32), true);
    else view.setUint16(offset, Math.min(value, MAX_16), true);
    offset += width;
  }
  return new Uint8Array(view.buffer);
}

/** The format counts years from 1980 to 2107; a date outside them becomes now. */
function dosMoment(modified: Date | undefined): Field[] {
  const fits = modified && modified.getFullYear() >= 1980 && modified.getFullYear() <= 2107;
  const date = fits ? modified : new Date();
  return [
    [2, (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1)],
    [2, ((date.getFullYear() - 1980) << 9) | ((date.getMonth() + 1) << 5) | date.getDate()],
  ];
}

function zip64Extra(...values: number[]): Bytes {
  const large = values.filter((value) => value >= MAX_32).map((value): Field => [8, value]);
  return large.length > 0 ? record([2, 1], [2, 8 * large.length], ...large) : EMPTY;
}

// prettier-ignore
function ending(count: number, start: number, length: number): Bytes {
  const classic = record([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, length], [4, start], [2, 0]);
  if (count < MAX_16 && start < MAX_32 && length < MAX_32) return classic;
  return concat([
    record([4, 0x06064b50], [8, 44], [2, VERSION], [2, VERSION], [8, 0], [8, count], [8, count], [8, length], [8, start]),
    record([4, 0x07064b50], [4, 0], [8, start + length], [4, 1]),
    classic,
  ]);
}

/** An uncompressed zip, streamed. It turns to zip64 for each size, offset and count that needs it. */
export async function* writeZip(
  entries: AsyncIterable<ZipEntry> | Iterable<ZipEntry>,
): AsyncGenerator<Uint8Array> {
  const crc32 = await createCRC32();
  const directory: Bytes[] = [];
  let offset = 0;
  for await (const { name, size, modified, content } of entries) {
    const nameBytes = utf8(name);
    const common: Field[] = [[2, VERSION], [2, FLAGS], [2, 0], ...dosMoment(modified)];
    // The sizes are given up front as well, for readers that unpack as they go.
    const sizes: Field[] = [
      [4, size],
      [4, size],
      [2, nameBytes.length],
    ];
    const localExtra = zip64Extra(size, size);
    const local = concat([
      record([4, 0x04034b50], ...common, [4, 0], ...sizes, [2, localExtra.length]),
      nameBytes,
      localExtra,
    ]);
    yield local;
    crc32.init();
    for await (const chunk of content) {
      crc32.update(chunk);
      yield chunk;
    }
    const crc: Field = [4, parseInt(crc32.digest('hex'), 16)];
    const sizeField: Field = [size >= MAX_32 ? 8 : 4, size];
    const descriptor = record([4, 0x08074b50], crc, sizeField, sizeField);
    yield descriptor;
    const extra = zip64Extra(size, size, offset);
    const head = record([4, 0x02014b50], [2, MADE_ON_UNIX | VERSION], ...common, crc, ...sizes, [
      2,
      extra.length,
    ]);
    const place = record(
      [2, 0],
      [2, 0],
      [2, 0],
      [4, name.endsWith('/') ? FOLDER_MODE : FILE_MODE],
      [4, offset],
    );
    directory.push(concat([head, place, nameBytes, extra]));
    offset += local.length + size + descriptor.length;
  }
  const listing = concat(directory);
  yield concat([listing, ending(directory.length, offset, listing.length)]);
}
