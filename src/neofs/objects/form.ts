import { create } from '@bufbuild/protobuf';
import { sha256 } from '@noble/hashes/sha2.js';
import { InputError } from '../../lib/input.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { type Header, HeaderSchema, ObjectType } from '../gen/object/types_pb.ts';
import { type Checksum, ChecksumSchema, ChecksumType, type Signature } from '../gen/refs/types_pb.ts';
import { type AnySessionToken, sessionFields } from '../messages/any-session.ts';
import { type Attribute, checkAttributes, systemValue } from '../messages/attributes.ts';
import { stable } from '../messages/encoding.ts';
import { idRef, ownerRef, toBase58 } from '../messages/ids.ts';
import { recentNetworkInfo } from '../network/info.ts';
import { rootIssuerOf } from '../tokens/session.ts';
import { EC_PREFIX } from './ec-attributes.ts';
import { objectSignedBytes } from './verify.ts';

export const MAX_HEADER_BYTES = 16_384;

export interface ObjectDraft {
  containerId: string;
  attributes?: readonly Attribute[];
  type?: ObjectType;
}

export interface SignedHeader {
  objectId: string;
  header: Header;
  /** Unset only on an erasure-coded part. */
  signature?: Signature;
}

export const sha256Checksum = (sum: Uint8Array): Checksum =>
  create(ChecksumSchema, { type: ChecksumType.SHA256, sum });

export function checkExpiry(attributes: readonly Attribute[], epoch: bigint): void {
  const expiry = systemValue(attributes, 'EXPIRATION_EPOCH');
  if (expiry === undefined) return;
  if (!/^\d{1,20}$/.test(expiry) || BigInt(expiry) >= 2n ** 64n)
    throw new InputError(`The expiry “${expiry}” is not an epoch number.`);
  if (BigInt(expiry) < epoch)
    throw new InputError(`The expiry, epoch ${expiry}, is in the past: this is epoch ${epoch}.`);
}

const ownerUnder = (client: NeoFSClient, token: AnySessionToken | undefined): string =>
  token ? rootIssuerOf(token) : client.identity.signer.address;

/** The owner that this client's new objects get. */
export const writerOf = async (client: NeoFSClient, signal?: AbortSignal): Promise<string> =>
  ownerUnder(client, await client.identity.headerToken?.(client, signal));

/** A header with everything but the payload's length and hashes. */
export async function draftHeader(
  client: NeoFSClient,
  { containerId, attributes = [], type = ObjectType.REGULAR }: ObjectDraft,
  { signal }: Abortable = {},
): Promise<Header> {
  checkAttributes(attributes);
  const { epoch } = await recentNetworkInfo(client);
  checkExpiry(attributes, epoch);
  const token = await client.identity.headerToken?.(client, signal);
  return create(HeaderSchema, {
    version: client.capabilities.version,
    containerId: idRef(containerId),
    ownerId: ownerRef(ownerUnder(client, token)),
    creationEpoch: epoch,
    objectType: type,
    // An erasure-coded object's own attributes describe its parts, and are wrong for any copy of it.
    attributes: attributes
      .filter(({ key }) => !key.startsWith(EC_PREFIX))
      .map(({ key, value }) => ({ key, value })),
    ...sessionFields(token),
  });
}

export function checkHeaderSize(size: number): void {
  if (size > MAX_HEADER_BYTES) {
    throw new InputError(
      `The name and attributes make a header of ${size} bytes; a node takes at most ${MAX_HEADER_BYTES}.`,
    );
  }
}

export function objectIdOf(header: Header): string {
  const bytes = stable(HeaderSchema, header);
  checkHeaderSize(bytes.length);
  return toBase58(sha256(bytes));
}

/** Gives a finished header its ID and signature. */
export async function signHeader(client: NeoFSClient, header: Header): Promise<SignedHeader> {
  const objectId = objectIdOf(header);
  return {
    objectId,
    header,
    signature: await client.identity.signer.sign(objectSignedBytes(objectId), client.options.scheme),
  };
}
