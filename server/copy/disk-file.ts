import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { InputError } from '../../src/lib/input.ts';

const STREAM_CHUNK_BYTES = 1024 * 1024;

/** What shows that a file has been changed or swapped. No program can set `ctimeMs` back. */
export type Snapshot = Pick<Stats, 'ino' | 'size' | 'mtimeMs' | 'ctimeMs'>;

export const isUntouched = (then: Snapshot, now: Snapshot): boolean =>
  then.ino === now.ino &&
  then.size === now.size &&
  then.mtimeMs === now.mtimeMs &&
  then.ctimeMs === now.ctimeMs;

/**
 * A file, or a slice of one, that is read when asked and refuses once it has changed. Node 20's `openAsBlob` cannot
 * pass 4 GiB. Its bytes come only through its methods, so it must not be put into another `Blob`.
 */
export class DiskFile extends File {
  override readonly size: number;
  /** Why the file, or a slice of it, could not be read. */
  failure?: unknown;
  #whole: DiskFile = this;

  constructor(
    private readonly location: string,
    private readonly snapshot: Snapshot,
    private readonly start = 0,
    end = snapshot.size,
  ) {
    super([], '', { lastModified: Math.floor(snapshot.mtimeMs) });
    this.size = Math.max(0, end - start);
  }

  override slice(from = 0, to = this.size): DiskFile {
    const { location, snapshot, start, size } = this;
    const slice = new DiskFile(location, snapshot, start + Math.min(from, size), start + Math.min(to, size));
    slice.#whole = this.#whole;
    return slice;
  }

  /** Blocks, since a trip to another thread costs more than reading what the system has cached. */
  readInto(bytes: Uint8Array, offset = 0): void {
    // A pipe that has taken the file's place must not hold the program.
    const descriptor = openSync(this.location, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      let filled = 0;
      for (let count = 1; count > 0 && filled < bytes.length; filled += count)
        count = readSync(descriptor, bytes, filled, bytes.length - filled, this.start + offset + filled);
      if (filled < bytes.length || !isUntouched(this.snapshot, fstatSync(descriptor)))
        throw new InputError('It was changed while it was being read.');
    } finally {
      closeSync(descriptor);
    }
  }

  override async arrayBuffer(): Promise<ArrayBuffer> {
    const bytes = Buffer.allocUnsafeSlow(this.size);
    try {
      this.readInto(bytes);
    } catch (error) {
      this.#whole.failure ??= error;
      throw this.#whole.failure;
    }
    return bytes.buffer;
  }

  override stream(): ReadableStream<Uint8Array<ArrayBuffer>> {
    let offset = 0;
    return new ReadableStream({
      pull: async (controller) => {
        if (offset >= this.size) return controller.close();
        const chunk = this.slice(offset, offset + STREAM_CHUNK_BYTES);
        offset += chunk.size;
        controller.enqueue(new Uint8Array(await chunk.arrayBuffer()));
      },
    });
  }
}
