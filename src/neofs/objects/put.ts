import { type Bytes, concat } from '../../lib/bytes.ts';
import type { CallOptions, NeoFSClient } from '../client/client.ts';
import { onlyReply } from '../client/connection.ts';
import { chunkPrefix, chunksOf } from '../coders/chunks.ts';
import type { SignedBody } from '../crypto/envelope.ts';
import { VerificationError } from '../errors.ts';
import { ObjectService, PutRequest_BodySchema } from '../gen/object/service_pb.ts';
import { ObjectType } from '../gen/object/types_pb.ts';
import { Verb } from '../gen/session/types_pb.ts';
import { stable } from '../messages/encoding.ts';
import { idRef, refText } from '../messages/ids.ts';
import * as Status from '../status/names.ts';
import type { SignedHeader } from './form.ts';
import { reportStored } from './writes.ts';

export type SendOptions = Pick<CallOptions, 'signal' | 'onUploadProgress' | 'turn'>;

/** An object that a node has stored. */
export interface PutResult {
  objectId: string;
  /** The node stored fewer copies than the policy asks for, and will make the rest later. */
  incomplete: boolean;
}

/** An object that is signed and ready. Sending it twice stores it once. */
export interface PreparedObject extends SignedHeader {
  send(options?: SendOptions): Promise<PutResult>;
}

/**
 * Signs the messages of one Put. With `source`, a blob of the same bytes, the request refers to slices of it,
 * and `payload` can be freed or reused once this returns.
 */
export async function preparePut(
  client: NeoFSClient,
  signed: SignedHeader,
  payload: Bytes,
  source?: Blob,
): Promise<PreparedObject> {
  const chunks: SignedBody[] = [];
  for (const [start, end] of chunksOf(payload.length)) {
    const prefix = chunkPrefix(end - start);
    const pieces = source && [prefix, source.slice(start, end)];
    chunks.push(await client.signBody(concat([prefix, payload.subarray(start, end)]), pieces));
  }
  return prepareSignedPut(client, signed, chunks);
}

/** Like `preparePut`, for a payload whose chunks are signed already. */
export async function prepareSignedPut(
  client: NeoFSClient,
  signed: SignedHeader,
  chunks: SignedBody[],
): Promise<PreparedObject> {
  const { objectId, header, signature } = signed;
  const value = { objectId: idRef(objectId), header, signature };
  const init = await client.signBody(stable(PutRequest_BodySchema, { objectPart: { case: 'init', value } }));
  const verb = header.objectType === ObjectType.TOMBSTONE ? Verb.OBJECT_DELETE : Verb.OBJECT_PUT;
  const about = { verb, containerId: refText(header.containerId), objectId };
  const bodies = [init, ...chunks];
  async function send(options?: SendOptions): Promise<PutResult> {
    const { message, status } = await onlyReply(
      client.send(ObjectService.method.put, bodies, { ...options, ...about }),
    );
    const stored = refText(message.body?.objectId);
    if (stored && stored !== objectId) {
      throw new VerificationError(
        'id',
        `ID check failed: the node says that it stored ${stored}, not ${objectId}.`,
      );
    }
    reportStored(objectId, header);
    return { objectId, incomplete: status === Status.INCOMPLETE };
  }
  return { ...signed, send };
}
