import {
  configure,
  type CreateReadableOptions,
  type Entry,
  ERR_ENCRYPTED,
  ERR_ENCRYPTED_CENTRAL_DIRECTORY,
  ERR_INVALID_PASSWORD,
  ERR_SPLIT_ZIP_FILE,
  ERR_UNSUPPORTED_COMPRESSION,
  ERR_UNSUPPORTED_ENCRYPTION,
  type FileEntry,
  Reader,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-custom.js';
import { type Bytes, concat } from '../../../lib/bytes.ts';
import { InputError } from '../../../lib/input.ts';
import { createPacer } from '../../../lib/pacer.ts';
import { isAbort } from '../../../neofs/errors.ts';
import { formatNumber, formatSize } from '../../../ui/format.ts';

const MAX_ENTRIES = 150_000;
const MAX_LIST_BYTES = 32 * 1024 * 1024;
const MAX_ENTRY_BYTES = 1024 ** 3;
/** Holds the record that ends a zip, and the whole list of most. */
const TAIL_BYTES = 128 * 1024;
/** A browser inflates a chunk in one go, to at most a thousand times its size. */
const CHUNK_BYTES = 32 * 1024;

export const DAMAGED = 'This file is damaged, so it cannot be opened.';
const TOO_MANY = `This zip lists too much to be shown. The limit is ${formatNumber(MAX_ENTRIES)} files.`;
const UNSUPPORTED = 'It is packed in a way that cannot be opened here. Download the whole zip.';
const MESSAGES = new Map([
  [ERR_SPLIT_ZIP_FILE, 'This is one piece of a zip that was split into several files.'],
  [ERR_ENCRYPTED, 'This file is protected by a password.'],
  [ERR_INVALID_PASSWORD, 'That is not the password.'],
  [ERR_ENCRYPTED_CENTRAL_DIRECTORY, UNSUPPORTED],
  [ERR_UNSUPPORTED_COMPRESSION, UNSUPPORTED],
  [ERR_UNSUPPORTED_ENCRYPTION, UNSUPPORTED],
]);

configure({ useWebWorkers: false, chunkSize: CHUNK_BYTES });

export interface ZipSource {
  size: number;
  read: (offset: number, length: number) => AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** Carries a failure to read through the library, so that it is not taken for damage to the zip. */
class SourceError extends Error {}

class RangeReader extends Reader<ZipSource> {
  #tail: Uint8Array = new Uint8Array();

  constructor(private readonly source: ZipSource) {
    super(source);
    this.size = source.size;
  }

  async *#chunks(offset: number, length: number): AsyncGenerator<Uint8Array, void> {
    const wanted = Math.min(length, this.size - offset);
    const inTail = offset - (this.size - this.#tail.length);
    if (offset < 0 || wanted <= 0) return;
    try {
      const chunks =
        inTail >= 0 ? [this.#tail.subarray(inTail, inTail + wanted)] : this.source.read(offset, wanted);
      for await (const chunk of chunks)
        for (let at = 0; at < chunk.length; at += CHUNK_BYTES)
          yield new Uint8Array(chunk.subarray(at, at + CHUNK_BYTES));
    } catch (cause) {
      throw new SourceError('The zip could not be read.', { cause });
    }
  }

  async readTail(): Promise<void> {
    this.#tail = await this.readUint8Array(Math.max(0, this.size - TAIL_BYTES), TAIL_BYTES);
  }

  override async readUint8Array(offset: number, length: number): Promise<Bytes> {
    if (Math.min(length, this.size - offset) > MAX_LIST_BYTES) throw new InputError(TOO_MANY);
    const chunks: Uint8Array[] = [];
    for await (const chunk of this.#chunks(offset, length)) chunks.push(chunk);
    return concat(chunks);
  }

  /** One range for a whole entry, where the library would ask for one for each chunk. */
  override createReadable({
    offset = 0,
    size = this.size,
  }: CreateReadableOptions = {}): ReadableStream<Uint8Array> {
    const chunks = this.#chunks(offset, size);
    const pace = createPacer();
    return new ReadableStream({
      async pull(controller) {
        await pace();
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: async () => void (await chunks.return()),
    });
  }
}

function explained(error: unknown): unknown {
  for (let link = error; link instanceof Error; link = link.cause)
    if (link instanceof SourceError) return link.cause;
  if (error instanceof InputError || isAbort(error)) return error;
  return new InputError(MESSAGES.get((error as Error).message) ?? DAMAGED, { cause: error });
}

/** Reads only the list at a zip's end. A fault of the zip itself is an `InputError`, here and in `unpackEntry`. */
export async function listZip(source: ZipSource, signal?: AbortSignal): Promise<Entry[]> {
  const reader = new RangeReader(source);
  const pace = createPacer();
  const entries: Entry[] = [];
  try {
    await reader.readTail();
    // No name is used as a path on a disk, so an odd one is no danger.
    for await (const entry of new ZipReader(reader, { strictness: 'tolerant' }).getEntriesGenerator()) {
      if (entries.push(entry) > MAX_ENTRIES) throw new InputError(TOO_MANY);
      await pace();
      signal?.throwIfAborted();
    }
    return entries;
  } catch (error) {
    throw explained(error);
  }
}

/** An entry's content, checked against its CRC. Unpacking stops as soon as it passes the size that the zip states. */
export async function unpackEntry(
  entry: FileEntry,
  options: { password?: string; signal?: AbortSignal } = {},
): Promise<Blob> {
  if (Math.max(entry.uncompressedSize, entry.compressedSize) > MAX_ENTRY_BYTES)
    throw new InputError(
      `A file is unpacked here only up to ${formatSize(MAX_ENTRY_BYTES)}. Download the whole zip.`,
    );
  const pace = createPacer();
  // A blob leaves the page's heap at once, and the browser may keep it on disk.
  const pieces: Blob[] = [];
  function write(chunk: Bytes): Promise<void> | undefined {
    pieces.push(new Blob([chunk]));
    return pace();
  }
  try {
    await entry.getData(new WritableStream({ write }), { ...options, checkCrc32: true });
    return new Blob(pieces);
  } catch (error) {
    throw explained(error);
  }
}
