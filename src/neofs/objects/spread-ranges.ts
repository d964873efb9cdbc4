import { rangesInFlight } from '../../lib/concurrency.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import type { ObjectAddress } from '../messages/ids.ts';
import type { ByteRange } from './get.ts';
import { readRange } from './read-range.ts';

const PIECE_BYTES = 4n * 1024n * 1024n;

/** Whether a read is large enough, and has endpoints enough, to gain from being spread. On older nodes a range would need a token of its own. */
export const isWorthSpreading = ({ connection, capabilities }: NeoFSClient, length: bigint): boolean =>
  capabilities.getWithRange &&
  connection.limiter.isHighLatency &&
  connection.options.transports.length > 1 &&
  length > 4n * PIECE_BYTES;

/** Reads a range in pieces, from every endpoint at once, and yields it in order. Each piece is read whole, so no stream waits unread. */
export async function* readSpread(
  client: NeoFSClient,
  address: ObjectAddress,
  { offset, length }: ByteRange,
  options: Abortable,
): AsyncGenerator<Uint8Array> {
  const stop = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, stop.signal]) : stop.signal;
  const room = rangesInFlight(client.connection.options.transports.length);
  const ahead: Promise<Uint8Array[]>[] = [];
  let asked = 0n;

  async function readPiece(start: bigint): Promise<Uint8Array[]> {
    const range = {
      offset: offset + start,
      length: length - start < PIECE_BYTES ? length - start : PIECE_BYTES,
    };
    const chunks: Uint8Array[] = [];
    for await (const chunk of readRange(client, address, range, {
      signal,
      turn: Number(start / PIECE_BYTES),
    }))
      chunks.push(chunk);
    return chunks;
  }

  try {
    while (asked < length || ahead.length > 0) {
      for (; asked < length && ahead.length < room; asked += PIECE_BYTES) {
        const piece = readPiece(asked);
        piece.catch(() => {});
        ahead.push(piece);
      }
      yield* await (ahead.shift() as Promise<Uint8Array[]>);
    }
  } finally {
    stop.abort();
  }
}
