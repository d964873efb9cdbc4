import { createReadStream } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Collection } from '../../src/conformance/collections/collection.ts';
import { COLLECTION_FORMAT, readCollection } from '../../src/conformance/collections/collection-file.ts';
import { messageOf } from '../../src/neofs/errors.ts';
import { StartupError } from '../startup-error.ts';
import { terminalSafe } from './print.ts';

/** Reads one byte past the limit and no more, so that a huge file or an endless pipe is refused at once. */
export async function readUpTo(file: string, maxBytes: number): Promise<Uint8Array> {
  const bytes = await buffer(createReadStream(file, { end: maxBytes }));
  if (bytes.length > maxBytes) throw new Error(`It has more than ${maxBytes} bytes.`);
  return new Uint8Array(bytes);
}

export async function readCollectionFile(file: string): Promise<Collection> {
  try {
    return readCollection(await readUpTo(file, COLLECTION_FORMAT.maxBytes), (mistakes) => {
      for (const mistake of mistakes) console.error(terminalSafe(`${file}: ${mistake}`));
    });
  } catch (cause) {
    const reasons = messageOf(cause).split('\n').map(terminalSafe);
    throw new StartupError([`${file} cannot be used.`, ...reasons].join(reasons.length > 1 ? '\n' : ' '), {
      cause,
    });
  }
}

export async function writeReport(file: string, text: string): Promise<void> {
  try {
    await mkdir(path.dirname(file), { recursive: true });
    await writeFile(file, text);
  } catch (cause) {
    throw new StartupError(`The report cannot be written. ${messageOf(cause)}`, { cause });
  }
}
