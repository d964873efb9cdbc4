import { create, type MessageInitShape } from '@bufbuild/protobuf';
import type { Bytes } from '../bytes.ts';
import type { NeoFSClient } from '../client.ts';
import { stable } from '../encoding.ts';
import { LinkSchema } from '../gen/link/types_pb.ts';
import { type Header, Header_SplitSchema, HeaderSchema, ObjectType } from '../gen/object/types_pb.ts';
import { idRef } from '../ids.ts';
import { homomorphicHashFor } from './container-demands.ts';
import { checkHeaderSize, type SealedHeader, sealHeader, sha256Checksum } from './form.ts';

/** The most that a part's own fields, and the root's hashes, ID and signature, add to the root's draft. */
const PART_OVERHEAD_BYTES = 900;

export interface StoredPart {
  objectId: string;
  size: number;
  /** Its Tillich-Zemor hash, where the container demands them. */
  homomorphicHash?: Uint8Array;
}

/** The headers of a split object's pieces. They follow from the draft and the parts so far, so an upload can resume. */
export interface SplitLayout {
  /** The header of the part after `before`. The last part is given the root. */
  part(before: readonly StoredPart[], root?: SealedHeader): Header;
  link(parts: readonly StoredPart[], root: SealedHeader): { header: Header; payload: Bytes };
}

type SplitInit = MessageInitShape<typeof Header_SplitSchema>;

export const pieceHeader = (draft: Header, split: SplitInit): Header => ({
  ...draft,
  attributes: [],
  split: create(Header_SplitSchema, split),
});

export const partRef = (part: StoredPart | undefined): { value: Bytes } | undefined =>
  part && idRef(part.objectId);

export const parentFields = (
  root: SealedHeader | undefined,
): Pick<SplitInit, 'parent' | 'parentSignature' | 'parentHeader'> =>
  root ? { parent: idRef(root.objectId), parentSignature: root.signature, parentHeader: root.header } : {};

function splitV2(draft: Header): SplitLayout {
  return {
    part: (before, root) =>
      pieceHeader(
        draft,
        before.length === 0
          ? { parentHeader: draft }
          : { first: partRef(before[0]), previous: partRef(before.at(-1)), ...parentFields(root) },
      ),
    link: (parts, root) => ({
      header: {
        ...pieceHeader(draft, { first: partRef(parts[0]), ...parentFields(root) }),
        objectType: ObjectType.LINK,
      },
      payload: stable(LinkSchema, {
        children: parts.map((part) => ({ id: partRef(part), size: part.size })),
      }),
    }),
  };
}

/** Also refuses, before any part is sent, attributes that would overflow the last part's header. */
export async function splitLayout(client: NeoFSClient, draft: Header): Promise<SplitLayout> {
  checkHeaderSize(
    stable(HeaderSchema, pieceHeader(draft, { parentHeader: draft })).length + PART_OVERHEAD_BYTES,
  );
  if (client.capabilities.splitV2) return splitV2(draft);
  return (await import('../compat/split-v1.ts')).splitV1(draft);
}

/** Signs the root's header. The root is never stored by itself: the last part and the link object carry it. */
export async function sealRoot(
  client: NeoFSClient,
  draft: Header,
  size: number,
  sha256: Uint8Array,
  { before, last }: { before: readonly StoredPart[]; last: Blob },
): Promise<SealedHeader> {
  const earlierHashes = before.map((part) => part.homomorphicHash);
  const homomorphicHash = await homomorphicHashFor(client, draft, last, earlierHashes);
  return sealHeader(client, {
    ...draft,
    payloadLength: BigInt(size),
    payloadHash: sha256Checksum(sha256),
    homomorphicHash,
  });
}

export const storedPart = ({ objectId, header }: SealedHeader): StoredPart => ({
  objectId,
  size: Number(header.payloadLength),
  homomorphicHash: header.homomorphicHash?.sum,
});
