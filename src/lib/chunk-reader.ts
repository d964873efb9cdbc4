const FIRST_BYTES = 64 * 1024;
const MOST_BYTES = 2 * 1024 * 1024;

/** Keeps readers reachable: Chromium garbage-collects one even in mid-read, and that read never ends. */
const reading = new Set<ReadableStreamBYOBReader>();

/**
 * Returns a function that reads the next chunk, or undefined at the end. A chunk is valid only until the next read:
 * where the browser allows it, all chunks share one buffer, since allocating each costs more than reading it.
 */
export function chunkReader(stream: ReadableStream<Uint8Array>): () => Promise<Uint8Array | undefined> {
  let reader: ReadableStreamBYOBReader;
  try {
    reader = stream.getReader({ mode: 'byob' });
  } catch {
    const plain = stream.getReader();
    return async () => (await plain.read()).value;
  }
  let last = new Uint8Array(new ArrayBuffer(FIRST_BYTES), 0, 0);
  return async () => {
    const tooSmall = last.length === last.buffer.byteLength && last.length < MOST_BYTES;
    const room = new Uint8Array(tooSmall ? new ArrayBuffer(last.length * 2) : last.buffer);
    reading.add(reader);
    const { done, value } = await reader.read(room).finally(() => reading.delete(reader));
    return done ? undefined : (last = value);
  };
}
