import { createReadStream } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type Collection, COLLECTION_FORMAT, readCollection } from '../../src/conformance/collection.ts';
import { decodeTextFile } from '../../src/lib/input.ts';
import { parsePrivateKey } from '../../src/neofs/crypto/keys.ts';
import { messageOf } from '../../src/neofs/errors.ts';
import { StartupError } from '../startup-error.ts';

const MAX_KEY_FILE_BYTES = 4096;

/** Reads one byte past the limit and no more, so that a huge file or an endless pipe is refused at once. */
async function readUpTo(file: string, maxBytes: number): Promise<Uint8Array> {
  const bytes = await buffer(createReadStream(file, { end: maxBytes }));
  if (bytes.length > maxBytes) throw new Error(`It has more than ${maxBytes} bytes.`);
  return new Uint8Array(bytes);
}

export async function readCollectionFile(file: string): Promise<Collection> {
  try {
    return readCollection(await readUpTo(file, COLLECTION_FORMAT.maxBytes));
  } catch (cause) {
    throw new StartupError(`${file} cannot be used. ${messageOf(cause)}`, { cause });
  }
}

/** An error names neither the file nor its content, since either may be the key itself. */
export async function readKeyFile(file: string): Promise<Uint8Array> {
  try {
    const text = decodeTextFile(await readUpTo(file, MAX_KEY_FILE_BYTES));
    if (text.trimStart().startsWith('{'))
      throw new Error('It is a wallet file. Export the account’s key from it as WIF.');
    return parsePrivateKey(text);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new StartupError(
      `The --key file cannot be ${code ? `read (${code}).` : `used. ${messageOf(error)}`}`,
    );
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
