import { create } from '@bufbuild/protobuf';
import { sha256 } from '@noble/hashes/sha2.js';
import { type Bytes, concat, digestSha256 } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { NeoFSError } from '../../neofs/errors.ts';
import { type Header, HeaderSchema, type Object$, ObjectType } from '../../neofs/gen/object/types_pb.ts';
import { ObjectIDSchema } from '../../neofs/gen/refs/types_pb.ts';
import { systemValue } from '../../neofs/messages/attributes.ts';
import { fieldPrefix, stable } from '../../neofs/messages/encoding.ts';
import { refText, toBase58 } from '../../neofs/messages/ids.ts';
import { homomorphicHashFor } from '../../neofs/objects/container-requirements.ts';
import { draftHeader, sha256Checksum } from '../../neofs/objects/form.ts';
import { type Spoil, spoiled, withBitFlipped } from './spoils.ts';

type ObjectParts = Pick<Object$, 'objectId' | 'header' | 'signature'>;

/** A placeholder for the draft header, from which no container ID is ever copied. */
const ANY_CONTAINER = toBase58(new Uint8Array(32).fill(1));

/** If the container cannot be read, the Put is still sent, so that the node reports why. */
const ignoreRefusal = (error: unknown): undefined => {
  if (!(error instanceof NeoFSError || error instanceof InputError)) throw error;
  return undefined;
};

/** A node before API 2.18 reads the target of a tombstone or lock from its payload. */
async function legacyPayload(client: NeoFSClient, header: Header): Promise<Bytes | undefined> {
  const objectId = systemValue(header.attributes, 'ASSOCIATE');
  const expiry = systemValue(header.attributes, 'EXPIRATION_EPOCH') ?? '';
  const isAssociated = [ObjectType.TOMBSTONE, ObjectType.LOCK].includes(header.objectType);
  if (client.capabilities.associatedObjects || !isAssociated || !objectId || !/^\d+$/.test(expiry))
    return undefined;
  const { memberList } = await import('../../neofs/compat/member-lists.ts');
  const target = { containerId: refText(header.containerId), objectId };
  return memberList(client, header.objectType, target, BigInt(expiry));
}

function misstate(header: Header, spoils: readonly Spoil[]): void {
  if (spoils.includes('overstate-length')) header.payloadLength++;
  if (spoils.includes('understate-length')) {
    if (header.payloadLength === 0n) throw new InputError('An empty payload has no length to understate.');
    header.payloadLength--;
  }
  if (header.payloadHash && spoils.includes('wrong-payload-hash'))
    header.payloadHash.sum = withBitFlipped(header.payloadHash.sum);
}

/**
 * Computes the fields that were left out, and returns the payload. A header that is spoiled on purpose still gets a
 * correct ID and signature, so that the node meets only the chosen fault.
 */
export async function completeObject(
  client: NeoFSClient,
  object: ObjectParts,
  written: Bytes,
  { exact, spoil = [] }: { exact?: boolean; spoil?: readonly Spoil[] },
): Promise<Bytes> {
  const header = exact ? object.header : (object.header ??= create(HeaderSchema));
  let payload = written;
  if (header && !exact) {
    const draft = await draftHeader(client, { containerId: ANY_CONTAINER });
    if (payload.length === 0) payload = (await legacyPayload(client, header)) ?? payload;
    if (!header.ownerId) {
      header.ownerId = draft.ownerId;
      header.sessionToken ??= draft.sessionToken;
      header.sessionTokenV2 ??= draft.sessionTokenV2;
    }
    header.version ??= draft.version;
    header.creationEpoch ||= draft.creationEpoch;
    header.payloadLength ||= BigInt(payload.length);
    header.payloadHash ??= sha256Checksum(await digestSha256(payload));
    header.homomorphicHash ??= await homomorphicHashFor(client, header, new Blob([payload])).catch(
      ignoreRefusal,
    );
  }
  if (header) misstate(header, spoil);
  if (!exact) object.objectId ??= create(ObjectIDSchema, { value: sha256(stable(HeaderSchema, header)) });
  const id = object.objectId;
  if (id && spoil.includes('wrong-object-id')) id.value = withBitFlipped(id.value);
  if (id && !exact) {
    const signed = concat([fieldPrefix(1, id.value.length), id.value]);
    object.signature ??= await client.identity.signer.sign(signed, client.options.scheme);
  }
  object.signature = spoiled(object.signature, 'object', spoil);
  return payload;
}
