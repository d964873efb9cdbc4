import { type Bytes, concat } from '../lib/bytes.ts';
import { THUMBNAIL_SLOTS } from '../lib/concurrency.ts';
import { Slots } from '../lib/slots.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';
import { isCoded } from '../neofs/containers/read.ts';
import { hasStatus, VerificationError } from '../neofs/errors.ts';
import type { ObjectAddress } from '../neofs/messages/ids.ts';
import { openObject } from '../neofs/objects/get.ts';
import { readObject } from '../neofs/objects/read.ts';
import { readRange } from '../neofs/objects/read-range.ts';
import { ACCESS_DENIED, INTERNAL, OBJECT_NOT_FOUND } from '../neofs/status/names.ts';

/** Up to this size one call reads a file whole, which gives a sharper picture than its preview would. */
export const SMALL_FILE_BYTES = 256 * 1024;
/** Holds the largest Exif segment, of 64 KiB, and the usual ones before and after it. */
export const START_BYTES = 72 * 1024;
/** The most that is read of one file for its thumbnail. */
export const MAX_READ_BYTES = 12 * 1024 * 1024;

/** The file gives no thumbnail, and another try would end the same way. */
export class NoThumbnailError extends Error {
  override name = 'NoThumbnailError';
}

/** Gives fewer bytes only where the file ends. */
export type ReadBytes = (offset: number, length: number) => Promise<Bytes>;

export interface StoredFile extends ObjectAddress {
  client: NeoFSClient;
  size: number;
}

/**
 * Whether a plain Get may work where a range has failed. Access rules can allow only the Get, and a node fails or
 * cuts short the ranges of a split file without a link object.
 */
export const isRangeRefusal = (error: unknown): boolean =>
  hasStatus(error, ACCESS_DENIED, OBJECT_NOT_FOUND, INTERNAL) || error instanceof VerificationError;

/** Each range of an erasure-coded object costs all the bytes before it. */
export const mayAskForRanges = async ({ client, containerId }: StoredFile): Promise<boolean> =>
  !(await isCoded(client, containerId));

const smallReads = new Slots(() => THUMBNAIL_SLOTS.smallReads);
const largeReads = new Slots(() => THUMBNAIL_SLOTS.largeReads);

/** Reads a stored file for one thumbnail, within the limits on bytes and on calls in flight. */
export class StoredFileReader {
  #whole?: Promise<Bytes>;
  #start?: Promise<Bytes>;
  #rangeBytes = 0;

  constructor(
    readonly file: StoredFile,
    readonly signal: AbortSignal,
  ) {}

  get isSmall(): boolean {
    return this.file.size <= SMALL_FILE_BYTES;
  }

  /** The slot is held until `work` ends, which bounds how many large files are in memory. */
  async withWhole<T>(work: (bytes: Bytes) => Promise<T>): Promise<T> {
    const { file, signal } = this;
    if (file.size > MAX_READ_BYTES) throw new NoThumbnailError('The file is too large to read whole.');
    if (this.#whole) return work(await this.#whole);
    const read = (): Promise<Bytes> =>
      (this.#whole ??= readObject(file.client, file, { signal, maxBytes: MAX_READ_BYTES }).then(
        ({ payload }) => payload as Bytes,
      ));
    return this.isSmall
      ? work(await smallReads.run(signal, read))
      : largeReads.run(signal, () => read().then(work));
  }

  /** The bytes are unverified. Without ranges, they are cut from the file's start or else from the whole of it. */
  readonly range: ReadBytes = async (offset, wanted) => {
    const length = Math.max(0, Math.min(wanted, this.file.size - offset));
    const end = offset + length;
    if (!this.isSmall && !this.#whole) {
      if (!this.#start && (await mayAskForRanges(this.file)))
        try {
          return await this.#fetchRange(offset, length);
        } catch (error) {
          if (!isRangeRefusal(error)) throw error;
        }
      const start = await (this.#start ??= this.#fetchStart());
      if (end <= start.length) return start.slice(offset, end);
    }
    return this.withWhole(async (bytes) => bytes.slice(offset, end));
  };

  /** A plain Get that is broken off. The node will have sent somewhat more by then. */
  #fetchStart(): Promise<Bytes> {
    const { file, signal } = this;
    return smallReads.run(signal, async () => {
      const received: Uint8Array[] = [];
      let length = 0;
      for await (const chunk of (await openObject(file.client, file, { signal })).chunks) {
        received.push(chunk);
        if ((length += chunk.length) >= START_BYTES) break;
      }
      return concat(received);
    });
  }

  #fetchRange(offset: number, length: number): Promise<Bytes> {
    const { file, signal } = this;
    this.#rangeBytes += length;
    if (this.#rangeBytes > MAX_READ_BYTES) throw new NoThumbnailError('Too much of the file is needed.');
    return smallReads.run(signal, async () => {
      const chunks: Uint8Array[] = [];
      const range = { offset: BigInt(offset), length: BigInt(length) };
      for await (const chunk of readRange(file.client, file, range, { signal })) chunks.push(chunk);
      return concat(chunks);
    });
  }
}
