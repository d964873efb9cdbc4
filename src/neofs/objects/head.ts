import type { Abortable, NeoFSClient } from '../client/client.ts';
import { CallError } from '../errors.ts';
import { ObjectService } from '../gen/object/service_pb.ts';
import { Verb } from '../gen/session/types_pb.ts';
import { fieldBytes } from '../messages/encoding.ts';
import { addressRef, type ObjectAddress, refText } from '../messages/ids.ts';
import { type VerifiedHeader, verifyHeader } from './verify.ts';

/** The pieces of a split object that one node knows of. None of it is signed, so it cannot be trusted. */
export interface SplitPointers {
  link?: string;
  firstPart?: string;
  lastPart?: string;
  /** Only in split v1. */
  splitId?: Uint8Array;
}

/** Adds the call's ID to a failed check, so that the error card can link to that call. */
export async function withCallId<T>(callId: string, checking: Promise<T>): Promise<T> {
  try {
    return await checking;
  } catch (error) {
    if (error instanceof CallError) error.callId ??= callId;
    throw error;
  }
}

/** The header of an object that is stored whole. For a split one, the pointers to its pieces unless `raw` is false. */
export async function headRaw(
  client: NeoFSClient,
  address: ObjectAddress,
  { signal, raw = true }: Abortable & { raw?: boolean } = {},
): Promise<VerifiedHeader | { split: SplitPointers }> {
  const { containerId, objectId } = address;
  const body = { address: addressRef(address), raw };
  const options = { verb: Verb.OBJECT_HEAD, containerId, objectId, signal };
  const { message, bytes, callId } = await client.unary(ObjectService.method.head, body, options);
  const answer = message.body?.head;
  if (answer?.case === 'splitInfo') {
    const { link, firstPart, lastPart, splitId } = answer.value;
    return {
      split: {
        link: refText(link) || undefined,
        firstPart: refText(firstPart) || undefined,
        lastPart: refText(lastPart) || undefined,
        splitId: splitId.length > 0 ? splitId : undefined,
      },
    };
  }
  const signature = answer?.case === 'header' ? answer.value.signature : undefined;
  const checking = verifyHeader(address, fieldBytes(bytes, 1, 1, 1), signature, client.capabilities);
  return withCallId(callId, checking);
}

/** A split object's own header, which its last part and its link carry. */
export const rootHeaderIn = (
  { capabilities }: NeoFSClient,
  root: ObjectAddress,
  piece: VerifiedHeader | undefined,
): Promise<VerifiedHeader> =>
  verifyHeader(
    root,
    piece && fieldBytes(piece.headerBytes, 11, 4),
    piece?.header.split?.parentSignature,
    capabilities,
  );

export async function headObject(
  client: NeoFSClient,
  address: ObjectAddress,
  { signal }: Abortable = {},
): Promise<VerifiedHeader> {
  const answer = await headRaw(client, address, { signal, raw: false });
  if (!('split' in answer)) return answer;
  // For a coded root whose link it cannot find, release 0.55.0 only points to the last part, which holds the header.
  const { lastPart, link: objectId = lastPart } = answer.split;
  const piece = objectId && (await headRaw(client, { ...address, objectId }, { signal, raw: false }));
  return rootHeaderIn(client, address, piece && 'header' in piece ? piece : undefined);
}
