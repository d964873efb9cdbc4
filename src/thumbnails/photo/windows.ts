import type { Bytes } from '../../lib/bytes.ts';
import { type ReadBytes, START_BYTES } from '../file-reader.ts';

const LATER_BYTES = 8 * 1024;
const MAX_CALLS = 32;

/**
 * Serves a parser's many small reads from a few larger ones. A file that needs too many calls seems to end, so
 * neither a maze of offsets nor a loop of them can keep a parser asking.
 */
export function inWindows(read: ReadBytes): ReadBytes {
  const windows: { start: number; end: number; bytes: Bytes }[] = [];
  return async (offset, length) => {
    let window = windows.find(({ start, end }) => start <= offset && offset + length <= end);
    if (!window) {
      if (windows.length === MAX_CALLS) return new Uint8Array();
      const wanted = Math.max(length, windows.length === 0 ? START_BYTES : LATER_BYTES);
      window = { start: offset, end: offset + wanted, bytes: await read(offset, wanted) };
      windows.push(window);
    }
    return window.bytes.subarray(offset - window.start, offset - window.start + length);
  };
}

/** Reading a number past the end of the result throws a `RangeError`. */
export async function viewAt(read: ReadBytes, offset: number, length: number): Promise<DataView> {
  const bytes = await read(offset, length);
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** What a parser gives, or undefined if it ran past the end of the bytes. */
export const unlessCut = <T>(parsing: Promise<T>): Promise<T | undefined> =>
  parsing.catch((error: unknown) => {
    if (error instanceof RangeError) return undefined;
    throw error;
  });
