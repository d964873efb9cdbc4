import type { CallOptions, NeoFSClient } from '../client/client.ts';
import { isCoded } from '../containers/read.ts';
import { isTransient } from '../errors.ts';
import type { ObjectAddress } from '../messages/ids.ts';
import { type ByteRange, openObject, requestRange } from './get.ts';

const KEPT_OPEN_MS = 60_000;

export interface RangeOptions extends Pick<CallOptions, 'signal' | 'turn'> {
  /** Later ranges of the object are likely to follow, so a read from its start may stay open for a minute. */
  keepOpen?: boolean;
}

/** A Get that is part of the way through its payload. */
interface Reading {
  client: NeoFSClient;
  objectId: string;
  size: bigint;
  chunks: AsyncIterator<Uint8Array>;
  /** Received, but not passed on yet. It starts at `position`. */
  rest: Uint8Array;
  position: bigint;
  controller: AbortController;
  timer?: ReturnType<typeof setTimeout>;
}

/** Only one, since each takes a connection of the few that a browser has. */
let kept: Reading | undefined;

function end({ controller, chunks, timer }: Reading): void {
  clearTimeout(timer);
  controller.abort();
  chunks.return?.().catch(() => {});
}

function keep(reading: Reading | undefined): void {
  if (kept) end(kept);
  kept = reading;
  if (reading) reading.timer = setTimeout(() => keep(undefined), KEPT_OPEN_MS);
}

function takeKept(client: NeoFSClient, { objectId }: ObjectAddress, offset: bigint): Reading | undefined {
  const reading = kept;
  if (reading?.client !== client || reading.objectId !== objectId || reading.position > offset)
    return undefined;
  clearTimeout(reading.timer);
  kept = undefined;
  return reading;
}

async function* cutFromWhole(
  client: NeoFSClient,
  address: ObjectAddress,
  range: ByteRange,
  options: RangeOptions,
): AsyncGenerator<Uint8Array> {
  const { signal, keepOpen } = options;
  signal?.throwIfAborted();
  const stop = range.offset + range.length;
  const earlier = keepOpen ? takeKept(client, address, range.offset) : undefined;
  const controller = earlier?.controller ?? new AbortController();
  const abort = (): void => controller.abort(signal?.reason);
  signal?.addEventListener('abort', abort);
  let reading = earlier;
  try {
    if (!reading) {
      const { header, chunks } = await openObject(client, address, { signal: controller.signal });
      const start = { rest: new Uint8Array(), position: 0n, chunks: chunks[Symbol.asyncIterator]() };
      reading = { client, objectId: address.objectId, size: header.payloadLength, controller, ...start };
    }
    // The node refuses this by its own status, before it reads any part.
    if (stop > reading.size) {
      yield* requestRange(client, address, range, options);
      return;
    }
    while (reading.position < stop) {
      if (reading.rest.length === 0) reading.rest = (await reading.chunks.next()).value as Uint8Array;
      const skips = reading.position < range.offset;
      const piece = reading.rest.subarray(0, Number((skips ? range.offset : stop) - reading.position));
      reading.rest = reading.rest.subarray(piece.length);
      reading.position += BigInt(piece.length);
      if (!skips) yield piece;
    }
  } catch (error) {
    // A Get that has stood still may have been cut meanwhile.
    if (!earlier || !isTransient(error)) throw error;
    const offset = earlier.position > range.offset ? earlier.position : range.offset;
    yield* cutFromWhole(client, address, { offset, length: stop - offset }, options);
  } finally {
    signal?.removeEventListener('abort', abort);
    const isReusable = keepOpen && reading?.position === stop && stop < reading.size;
    if (isReusable) keep(reading);
    else if (reading) end(reading);
  }
}

/**
 * Some bytes of a payload. No hash covers a part of one, so they are unverified. Release 0.55.0 may answer a range of
 * an erasure-coded object with the wrong bytes, or crash on it, so there the payload is read from its start.
 */
export async function* readRange(
  client: NeoFSClient,
  address: ObjectAddress,
  range: ByteRange,
  options: RangeOptions = {},
): AsyncGenerator<Uint8Array> {
  const isUnsafe = range.length > 0n && (await isCoded(client, address.containerId));
  yield* (isUnsafe ? cutFromWhole : requestRange)(client, address, range, options);
}
