import { type Bytes, randomBytes, toHex } from '../lib/bytes.ts';
import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import { withBackOff } from '../neofs/client/retry.ts';
import { type Attribute, isSystemKey, systemKey } from '../neofs/messages/attributes.ts';
import type { ObjectAddress } from '../neofs/messages/ids.ts';
import { draftHeader } from '../neofs/objects/form.ts';
import { partSizeFor, sendPayload } from '../neofs/objects/send-payload.ts';
import { streamObject } from '../neofs/objects/stream.ts';
import { removeLeftovers } from './leftovers.ts';

/** A copy's parts live in memory, up to five at a time. */
const COPY_PART_BYTES = 16 * 1024 * 1024;

/** The last part is given only after `chunks` has ended, which is when its bytes are known to be right. */
async function* inParts(chunks: AsyncIterable<Uint8Array>, partSize: number): AsyncGenerator<Blob> {
  let gathered: Bytes[] = [];
  let room = partSize;
  for await (const chunk of chunks) {
    let rest = chunk as Bytes;
    while (rest.length > room) {
      yield new Blob([...gathered, rest.subarray(0, room)]);
      [gathered, rest, room] = [[], rest.subarray(room), partSize];
    }
    gathered.push(rest);
    room -= rest.length;
  }
  yield new Blob(gathered);
}

/**
 * A copy of several parts leaves its source unread while it waits for a Put. Over HTTP/2 a few such streams fill the
 * connection's window, and no Put is ever answered, so these copies go one at a time.
 */
let lastLargeCopy: Promise<unknown> = Promise.resolve();

function inTurn<T>(copy: () => Promise<T>): Promise<T> {
  const result = lastLargeCopy.then(copy);
  lastLargeCopy = result.catch(() => {});
  return result;
}

/** Streams a verified payload into a new object with a fresh nonce, and returns its ID. A failed copy removes its parts. */
export async function copyObject(
  from: ObjectAddress & { client: NeoFSClient; size: bigint },
  to: { client: NeoFSClient; containerId: string; attributes: readonly Attribute[] },
  { signal, onProgress }: Abortable & { onProgress?: (copiedBytes: number) => void } = {},
): Promise<string> {
  const { client, containerId } = to;
  const attempt = withBackOff(signal);
  const attributes = [
    ...to.attributes.filter(({ key }) => !(isSystemKey(key) && key.endsWith('__NONCE'))),
    { key: systemKey(client.capabilities, 'NONCE'), value: toHex(randomBytes(16)) },
  ];
  const draft = await attempt(() => draftHeader(client, { containerId, attributes }, { signal }));
  const partSize = Math.min(COPY_PART_BYTES, await attempt(() => partSizeFor(client, draft)));

  async function copy(): Promise<string> {
    const source = await streamObject(from.client, from, { attempt });
    const { payloadLength, payloadHash } = source.header;
    const payload = {
      size: Number(payloadLength),
      sha256: payloadHash?.sum,
      parts: inParts(source.payload, partSize),
    };
    const sent = { containerId, pieces: [] as string[], rootId: undefined as string | undefined };
    const beforeSend = (piece: string, rootId?: string): boolean => {
      sent.pieces.push(piece);
      sent.rootId = rootId;
      return false;
    };
    try {
      return (await sendPayload(client, draft, payload, { attempt, onProgress, beforeSend })).objectId;
    } catch (error) {
      await source.close();
      // The first failure is the one to report.
      await removeLeftovers(client, sent).catch(() => {});
      throw error;
    }
  }

  return from.size > partSize ? inTurn(copy) : copy();
}
