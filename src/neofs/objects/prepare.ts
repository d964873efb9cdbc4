import { type Bytes, digestSha256, EMPTY } from '../../lib/bytes.ts';
import type { NeoFSClient } from '../client/client.ts';
import type { HashedPayload } from '../coders/hash-and-sign.ts';
import type { Header } from '../gen/object/types_pb.ts';
import { erasureRulesFor, homomorphicHashFor } from './container-requirements.ts';
import { draftHeader, type ObjectDraft, sha256Checksum, signHeader } from './form.ts';
import {
  type PreparedObject,
  preparePut,
  prepareSignedPut,
  type PutResult,
  type SendOptions,
} from './put.ts';

async function withPayload(
  client: NeoFSClient,
  draft: Header,
  length: number,
  sha256: Uint8Array,
  payload: () => Blob,
): Promise<Header> {
  // Making a Blob is slow, so it is made only where this hash may be needed.
  const homomorphicHash = client.capabilities.homomorphicHash
    ? await homomorphicHashFor(client, draft, payload())
    : undefined;
  return { ...draft, payloadLength: BigInt(length), payloadHash: sha256Checksum(sha256), homomorphicHash };
}

/**
 * Completes a header for one stored object, in the way that its container demands, and signs everything.
 * See `preparePut` for `source`.
 */
export async function prepareObject(
  client: NeoFSClient,
  draft: Header,
  payload: Bytes,
  source?: Blob,
): Promise<PreparedObject> {
  const hashing = client.options.coders?.createHash?.().update(payload).digest() ?? digestSha256(payload);
  const [sha256, rules] = await Promise.all([hashing, erasureRulesFor(client, draft)]);
  const asBlob = (): Blob => source ?? new Blob([payload]);
  const header = await withPayload(client, draft, payload.length, sha256, asBlob);
  if (rules.length > 0) {
    const { prepareErasureCoded } = await import('./ec-encode.ts');
    return prepareErasureCoded(client, header, rules, payload, source);
  }
  return preparePut(client, await signHeader(client, header), payload, source);
}

/** Like `prepareObject`, for a payload that a worker has hashed and signed, so this thread never reads it. */
export async function prepareHashed(
  client: NeoFSClient,
  draft: Header,
  payload: Blob,
  { sha256, chunks }: HashedPayload,
): Promise<PreparedObject> {
  if ((await erasureRulesFor(client, draft)).length > 0)
    return prepareObject(client, draft, new Uint8Array(await payload.arrayBuffer()), payload);
  const header = await withPayload(client, draft, payload.size, sha256, () => payload);
  return prepareSignedPut(client, await signHeader(client, header), chunks);
}

/** Stores one object that needs no splitting, with exactly these attributes. */
export async function putObject(
  client: NeoFSClient,
  draft: ObjectDraft,
  payload: Bytes = EMPTY,
  options: SendOptions = {},
): Promise<PutResult> {
  const prepared = await prepareObject(client, await draftHeader(client, draft, options), payload);
  return prepared.send(options);
}
