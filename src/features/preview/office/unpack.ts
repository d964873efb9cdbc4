import { zipSync } from 'fflate';
import type { Bytes } from '../../../lib/bytes.ts';
import { InputError } from '../../../lib/input.ts';
import { formatSize } from '../../../ui/format.ts';
import { listZip, unpackEntry } from '../zip/read-zip.ts';

const MAX_UNPACKED_BYTES = 128 * 1024 * 1024;
const MAX_PARTS = 5000;
/** How Office's older formats begin. A file with a password is wrapped in one. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

export const TOO_MUCH = 'This file holds too much to be shown here.';

export type Parts = Map<string, Uint8Array>;

/** The files inside a `.docx` or `.xlsx`. None can outgrow its stated size, so the stated sizes bound the whole. */
export async function unpackParts(bytes: Uint8Array): Promise<Parts> {
  if (COMPOUND_FILE.every((byte, at) => bytes[at] === byte))
    throw new InputError('This file is protected by a password, or is in an older format.');
  const entries = await listZip({
    size: bytes.length,
    read: (offset, length) => [bytes.subarray(offset, offset + length)],
  });
  if (entries.length > MAX_PARTS) throw new InputError(TOO_MUCH);
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > MAX_UNPACKED_BYTES)
    throw new InputError(
      `This file unpacks to more than ${formatSize(MAX_UNPACKED_BYTES)}, so it is not shown.`,
    );
  const parts: Parts = new Map();
  for (const entry of entries)
    if (!entry.directory)
      parts.set(
        entry.filename.replaceAll('\\', '/'),
        new Uint8Array(await (await unpackEntry(entry)).arrayBuffer()),
      );
  return parts;
}

/** The libraries unpack without a limit. So they get a zip of the checked parts, in which nothing is compressed. */
export const repacked = (parts: Parts): Bytes => zipSync(Object.fromEntries(parts), { level: 0 });
