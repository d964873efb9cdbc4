import { write, writeSync } from 'node:fs';
import { promisify } from 'node:util';

const BLOCK_BYTES = 2 * 1024 * 1024;

async function writeAside(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;)
    done += (await promisify(write)(descriptor, bytes, done)).bytesWritten;
}

/** Another thread writes one block while the next is received and hashed. */
async function writeInBlocks(descriptor: number, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  let filling = new Uint8Array(BLOCK_BYTES);
  let spare = new Uint8Array(BLOCK_BYTES);
  let filled = 0;
  let writing = Promise.resolve();
  try {
    for await (const chunk of chunks)
      for (let rest = chunk; rest.length > 0;) {
        const taken = rest.subarray(0, BLOCK_BYTES - filled);
        filling.set(taken, filled);
        filled += taken.length;
        rest = rest.subarray(taken.length);
        if (filled < BLOCK_BYTES) continue;
        await writing;
        writing = writeAside(descriptor, filling);
        writing.catch(() => {});
        const full = filling;
        filling = spare;
        spare = full;
        filled = 0;
      }
  } finally {
    await writing;
  }
  await writeAside(descriptor, filling.subarray(0, filled));
}

/** Writes `size` bytes to an open file. A chunk need only be valid until the next is read. */
export async function writeChunks(
  descriptor: number,
  chunks: AsyncIterable<Uint8Array>,
  size: number,
): Promise<void> {
  if (size > BLOCK_BYTES) return writeInBlocks(descriptor, chunks);
  for await (const chunk of chunks)
    for (let done = 0; done < chunk.length;) done += writeSync(descriptor, chunk, done);
}
