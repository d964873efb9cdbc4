import { fromBinary } from '@bufbuild/protobuf';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { VerificationError } from '../errors.ts';
import { LinkSchema } from '../gen/link/types_pb.ts';
import { ObjectType } from '../gen/object/types_pb.ts';
import { type ObjectAddress, refText } from '../messages/ids.ts';
import { headObject, headRaw, type SplitPointers } from './head.ts';
import { readObject } from './read.ts';
import type { VerifiedHeader } from './verify.ts';

const MAX_LINK_BYTES = 16 * 1024 * 1024;
const MAX_WALKED_PARTS = 10_000;

export interface SplitChain {
  version: 1 | 2;
  /** In payload order. A v1 link gives no sizes. */
  parts: { objectId: string; size?: number }[];
  /** Unset when the link was never stored, or this node does not know it. */
  link?: VerifiedHeader;
  /** The signed piece that this list rests on: the link, or else the last part. */
  source: VerifiedHeader;
  splitId?: Uint8Array;
}

function demandParent(piece: VerifiedHeader, rootId: string): void {
  if (refText(piece.header.split?.parent) !== rootId) {
    throw new VerificationError('link', `Link check failed: ${piece.objectId} belongs to another object.`);
  }
}

async function partsFromLink(
  client: NeoFSClient,
  root: ObjectAddress,
  linkId: string,
  options?: Abortable,
): Promise<Pick<SplitChain, 'parts' | 'link' | 'source'>> {
  const { payload, ...link } = await readObject(
    client,
    { ...root, objectId: linkId },
    { ...options, maxBytes: MAX_LINK_BYTES },
  );
  demandParent(link, root.objectId);
  const parts =
    link.header.objectType === ObjectType.LINK
      ? fromBinary(LinkSchema, payload).children.map(({ id, size }) => ({ objectId: refText(id), size }))
      : (link.header.split?.children.map((id) => ({ objectId: refText(id) })) ?? []);
  return { link, source: link, parts };
}

/** Each part names the one before it by its hash, so the walk cannot loop. */
async function partsFromLast(
  client: NeoFSClient,
  root: ObjectAddress,
  lastId: string,
  options?: Abortable,
): Promise<Pick<SplitChain, 'parts' | 'source'>> {
  const last = await headObject(client, { ...root, objectId: lastId }, options);
  demandParent(last, root.objectId);
  const parts = [{ objectId: lastId, size: Number(last.header.payloadLength) }];
  for (let objectId = refText(last.header.split?.previous); objectId;) {
    if (parts.length >= MAX_WALKED_PARTS)
      throw new VerificationError(
        'link',
        `Link check failed: the chain has no link and over ${MAX_WALKED_PARTS} parts.`,
      );
    const part = await headObject(client, { ...root, objectId }, options);
    parts.push({ objectId, size: Number(part.header.payloadLength) });
    objectId = refText(part.header.split?.previous);
  }
  return { parts: parts.reverse(), source: last };
}

/**
 * The pieces of a split object, v1 or v2; undefined for one that is stored whole. Anyone who may write to the
 * container can forge them, so trust them only if `source` and the root have the same signer.
 */
export async function readSplitChain(
  client: NeoFSClient,
  root: ObjectAddress,
  options?: Abortable,
): Promise<SplitChain | undefined> {
  const answer = await headRaw(client, root, options);
  return 'split' in answer ? followPointers(client, root, answer.split, options) : undefined;
}

export async function followPointers(
  client: NeoFSClient,
  root: ObjectAddress,
  { link, lastPart, splitId }: SplitPointers,
  options?: Abortable,
): Promise<SplitChain> {
  const version = splitId ? 1 : 2;
  if (link) return { version, splitId, ...(await partsFromLink(client, root, link, options)) };
  if (lastPart) return { version, splitId, ...(await partsFromLast(client, root, lastPart, options)) };
  throw new VerificationError(
    'link',
    'Link check failed: the node calls the object split, but names none of its pieces.',
  );
}
