import { createPacer } from '../../lib/pacer.ts';
import type { Abortable, CallOptions, NeoFSClient } from '../client/client.ts';
import { type Attempt, once } from '../client/retry.ts';
import { inlineCoders } from '../coders/coders.ts';
import { isCoded } from '../containers/read.ts';
import { CallError, isTransient } from '../errors.ts';
import type { ObjectAddress } from '../messages/ids.ts';
import { openObject } from './get.ts';
import { partHashes } from './part-hashes.ts';
import { partsCheck, wholeCheck } from './payload-check.ts';
import { readRange } from './read-range.ts';
import { MAX_PART_BYTES } from './send-payload.ts';
import { isWorthSpreading, readSpread } from './spread-ranges.ts';
import type { VerifiedHeader } from './verify.ts';

/** A checked header, and its payload as it arrives. */
export interface ObjectStream extends VerifiedHeader {
  /** Throws, before its last chunk, if the payload is wrong. Read it to the end, or call `close`. */
  payload: AsyncIterable<Uint8Array>;
  close: () => Promise<void>;
}

/**
 * The payload from `offset` on. Rules may allow a Get and deny a range, and a split object without a link has no
 * ranges. Then the start is read again and dropped.
 */
async function* restOf(
  client: NeoFSClient,
  object: VerifiedHeader,
  offset: bigint,
  options: Pick<CallOptions, 'signal' | 'reuseBuffer'>,
): AsyncGenerator<Uint8Array> {
  let position = offset;
  const range = { offset, length: object.header.payloadLength - offset };
  const spread = isWorthSpreading(client, range.length);
  // A coded object is read from its start in any case, so several ranges of it would only multiply that.
  if ((offset > 0n || spread) && !(await isCoded(client, object.containerId))) {
    try {
      for await (const chunk of (spread ? readSpread : readRange)(client, object, range, options)) {
        position += BigInt(chunk.length);
        yield chunk;
      }
      return;
    } catch (error) {
      if (!(error instanceof CallError) || isTransient(error)) throw error;
    }
  }
  let toDrop = Number(position);
  for await (const chunk of (await openObject(client, object, options)).chunks) {
    if (chunk.length > toDrop) yield chunk.subarray(toDrop);
    toDrop = Math.max(0, toDrop - chunk.length);
  }
}

export interface StreamOptions extends Abortable {
  /** If it retries a broken read, the read resumes by range. */
  attempt?: Attempt;
  /** Chunks share a buffer, so each is valid only until the next is read. */
  reuseBuffer?: boolean;
  /** @deprecated Use `reuseBuffer`. */
  lend?: boolean;
}

/** Streams a verified payload of any size. */
export async function streamObject(
  client: NeoFSClient,
  address: ObjectAddress,
  { signal, attempt = once(signal), lend, reuseBuffer = lend }: StreamOptions = {},
): Promise<ObjectStream> {
  let source: { chunks: AsyncIterator<Uint8Array>; signal?: AbortSignal } | undefined;
  const { object, closeFirst } = await attempt(async (signal) => {
    const { chunks, close, ...object } = await openObject(client, address, { signal, reuseBuffer });
    source = { chunks: chunks[Symbol.asyncIterator](), signal };
    return { object, closeFirst: close };
  });
  let received = 0n;

  async function nextChunk(signal?: AbortSignal): Promise<Uint8Array | undefined> {
    if (!source || source.signal?.aborted) {
      await close();
      source = { chunks: restOf(client, object, received, { signal, reuseBuffer }), signal };
    }
    try {
      const next = await source.chunks.next();
      return next.done ? undefined : next.value;
    } catch (error) {
      source = undefined;
      throw error;
    }
  }

  async function close(): Promise<void> {
    await source?.chunks.return?.();
    await closeFirst();
  }

  /** The last chunk is held back until every hash matches, so a wrong payload never arrives whole. */
  async function* verified(): AsyncGenerator<Uint8Array> {
    try {
      const { payloadLength } = object.header;
      const coders = client.options.coders ?? inlineCoders;
      const byParts = !coders.createHash;
      if ((byParts && payloadLength > MAX_PART_BYTES) || isWorthSpreading(client, payloadLength)) {
        // Close the Get while the parts' headers load: over HTTP/2, unread streams would block their answers.
        await close();
        source = undefined;
      }
      const parts = byParts && (await attempt((signal) => partHashes(client, object, { signal })));
      const check = parts ? partsCheck(parts, coders.digest) : await wholeCheck(object.header, coders);
      const pace = createPacer();
      let held: Uint8Array | undefined;
      for (let chunk = await attempt(nextChunk); chunk; chunk = await attempt(nextChunk)) {
        received += BigInt(chunk.length);
        await check.update(chunk);
        if (received < object.header.payloadLength) yield chunk;
        else held = chunk.slice();
        await pace();
      }
      await check.finish();
      if (held) yield held;
    } finally {
      await close();
    }
  }

  return { ...object, payload: verified(), close };
}

export interface VerifyOptions extends Abortable {
  onProgress?: (bytesRead: number) => void;
}

/** Computes the hash in the object's own header over its whole payload, whatever its parts say, and keeps no bytes. */
export async function verifyPayload(
  client: NeoFSClient,
  address: ObjectAddress,
  { signal, onProgress }: VerifyOptions = {},
): Promise<void> {
  const { header, chunks, close } = await openObject(client, address, { signal, reuseBuffer: true });
  try {
    const { digest } = client.options.coders ?? inlineCoders;
    const isSmall = header.payloadLength <= MAX_PART_BYTES;
    const check = isSmall ? partsCheck([header], digest) : await wholeCheck(header);
    const pace = createPacer();
    let bytesRead = 0;
    for await (const chunk of chunks) {
      await check.update(chunk);
      bytesRead += chunk.length;
      onProgress?.(bytesRead);
      await pace();
    }
    await check.finish();
  } finally {
    await close();
  }
}
