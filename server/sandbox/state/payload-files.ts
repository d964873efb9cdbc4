import { createReadStream, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import path from 'node:path';

/** Below this a file of its own costs more than the payload. */
const MAX_INLINE_BYTES = 16 * 1024;
/** What a node sends from its own disk in one message. */
export const CHUNK_BYTES = 254 * 1024;

/** The bytes themselves, or the name of the file that holds them. */
export type PayloadPlace = Uint8Array | string;

/** Payloads on disk. A file that the database does not name is left over from an interrupted write. */
export class PayloadFiles {
  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true });
  }

  pathOf(name: string): string {
    return path.join(this.folder, name);
  }

  async write(chunks: AsyncIterable<Uint8Array>, length = Infinity): Promise<PayloadPlace> {
    if (length <= MAX_INLINE_BYTES) {
      const all: Uint8Array[] = [];
      for await (const chunk of chunks) all.push(chunk);
      return Buffer.concat(all);
    }
    const name = crypto.randomUUID();
    const file = await open(this.pathOf(name), 'wx');
    try {
      for await (const chunk of chunks) await file.appendFile(chunk);
      await file.datasync();
      return name;
    } catch (error) {
      await this.remove([name]);
      throw error;
    } finally {
      await file.close();
    }
  }

  async *read(place: PayloadPlace, start: number, end: number): AsyncGenerator<Uint8Array> {
    if (start >= end) return;
    if (typeof place !== 'string') yield place.subarray(start, end);
    else yield* createReadStream(this.pathOf(place), { start, end: end - 1, highWaterMark: CHUNK_BYTES });
  }

  async remove(places: readonly PayloadPlace[]): Promise<void> {
    for (const place of places) if (typeof place === 'string') await rm(this.pathOf(place), { force: true });
  }

  sweep(isKept: (name: string) => boolean): void {
    for (const name of readdirSync(this.folder)) if (!isKept(name)) rmSync(this.pathOf(name));
  }
}
