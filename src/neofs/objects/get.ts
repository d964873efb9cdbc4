import type { CallOptions, NeoFSClient } from '../client/client.ts';
import { isCoded } from '../containers/read.ts';
import { TransportError, VerificationError } from '../errors.ts';
import { ObjectService } from '../gen/object/service_pb.ts';
import { Verb } from '../gen/session/types_pb.ts';
import { fieldBytes } from '../messages/encoding.ts';
import { addressRef, type ObjectAddress } from '../messages/ids.ts';
import { withCallId } from './head.ts';
import { type VerifiedHeader, verifyHeader } from './verify.ts';

/** Some bytes of a payload. */
export interface ByteRange {
  offset: bigint;
  length: bigint;
}

export interface OpenObject extends VerifiedHeader {
  /** The payload as it arrives, not yet checked against its hash. Read it to the end, or call `close`. */
  chunks: AsyncIterable<Uint8Array>;
  close: () => Promise<void>;
}

type Part = { case: 'chunk'; value: Uint8Array } | { case: 'init' | 'splitInfo' | undefined };

/** Passes on exactly `length` bytes. It fails on fewer, and on more unless they `mayBePadding`. */
async function* exactly<T>(
  length: bigint,
  replies: AsyncIterable<T>,
  partOf: (reply: T) => Part | undefined,
  mayBePadding?: () => Promise<boolean>,
): AsyncGenerator<Uint8Array> {
  let received = 0n;
  for await (const reply of replies) {
    const part = partOf(reply);
    if (part?.case === undefined) continue;
    if (part.case !== 'chunk')
      throw new TransportError('malformed', 'The node sent a header where the payload belongs.');
    received += BigInt(part.value.length);
    if (received > length && (await mayBePadding?.())) {
      const rest = part.value.subarray(0, Number(length - received));
      if (rest.length > 0) yield rest;
      return;
    }
    if (received > length)
      throw new VerificationError(
        'payload',
        `Payload check failed: the node sent more than the ${length} bytes expected.`,
      );
    if (part.value.length > 0) yield part.value;
  }
  if (received < length)
    throw new VerificationError(
      'payload',
      `Payload check failed: it ended after ${received} of ${length} bytes.`,
    );
}

/** Starts a Get and checks the header. `readObject` checks the payload too. */
export async function openObject(
  client: NeoFSClient,
  address: ObjectAddress,
  { signal, reuseBuffer }: Pick<CallOptions, 'signal' | 'reuseBuffer'> = {},
): Promise<OpenObject> {
  const { containerId, objectId } = address;
  const replies = client.stream(
    ObjectService.method.get,
    { address: addressRef(address) },
    { verb: Verb.OBJECT_GET, containerId, objectId, signal, reuseBuffer },
  );
  const close = async (): Promise<void> => void (await replies.return(undefined));
  try {
    const first = await replies.next();
    if (first.done) throw new TransportError('cut', 'The call ended without a reply.');
    const { message, bytes, callId } = first.value;
    const part = message.body?.objectPart;
    const signature = part?.case === 'init' ? part.value.signature : undefined;
    const checking = verifyHeader(address, fieldBytes(bytes, 1, 1, 3), signature, client.capabilities);
    const verified = await withCallId(callId, checking);
    // Where the last data part of a tiny coded object is all padding, release 0.55.0 sends the padding too.
    const chunks = exactly(
      verified.header.payloadLength,
      replies,
      (reply) => reply.message.body?.objectPart,
      () => isCoded(client, containerId),
    );
    return { ...verified, chunks, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Asks the node for a range. `readRange` knows where that is safe. */
export async function* requestRange(
  client: NeoFSClient,
  address: ObjectAddress,
  range: ByteRange,
  { signal, turn }: Pick<CallOptions, 'signal' | 'turn'> = {},
): AsyncGenerator<Uint8Array> {
  // A node takes a length of zero for the whole payload.
  if (range.length === 0n) return;
  const body = { address: addressRef(address), range };
  const about = { containerId: address.containerId, objectId: address.objectId, signal, turn };
  if (client.capabilities.getWithRange) {
    // The header is asked for and dropped. With `payload_only`, 0.55.0 often fails a range over three parts or more.
    const replies = client.stream(ObjectService.method.get, body, { ...about, verb: Verb.OBJECT_GET });
    yield* exactly(range.length, replies, ({ message }) =>
      message.body?.objectPart.case === 'init' ? undefined : message.body?.objectPart,
    );
  } else {
    const replies = client.stream(ObjectService.method.getRange, body, { ...about, verb: Verb.OBJECT_RANGE });
    yield* exactly(range.length, replies, (reply) => reply.message.body?.rangePart);
  }
}
