import { create, type MessageInitShape } from '@bufbuild/protobuf';
import { sha256 } from '@noble/hashes/sha2.js';
import { type Bytes, EMPTY } from '../../lib/bytes.ts';
import type { NeoFSClient } from '../client/client.ts';
import { LinkSchema } from '../gen/link/types_pb.ts';
import { type Header, Header_SplitSchema, HeaderSchema, ObjectType } from '../gen/object/types_pb.ts';
import { stable } from '../messages/encoding.ts';
import { idRef } from '../messages/ids.ts';
import { homomorphicHashFor } from './container-requirements.ts';
import { checkHeaderSize, sha256Checksum, type SignedHeader, signHeader } from './form.ts';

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
  part(before: readonly StoredPart[], root?: SignedHeader): Header;
  link(parts: readonly StoredPart[], root: SignedHeader): { header: Header; payload: Bytes };
}

type SplitInit = MessageInitShape<typeof Header_SplitSchema>;

const pieceHeader = (draft: Header, split: SplitInit): Header => ({
  ...draft,
  attributes: [],
  split: create(Header_SplitSchema, split),
});

const partRef = (part: StoredPart | undefined): { value: Bytes } | undefined => part && idRef(part.objectId);

export const parentFields = (
  root: SignedHeader | undefined,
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
export function splitLayout(client: NeoFSClient, draft: Header): SplitLayout {
  checkHeaderSize(
    stable(HeaderSchema, pieceHeader(draft, { parentHeader: draft })).length + PART_OVERHEAD_BYTES,
  );
  return client.capabilities.splitV2 ? splitV2(draft) : splitV1(draft);
}

/** Signs the root's header. The root is never stored by itself: the last part and the link object carry it. */
export async function signRoot(
  client: NeoFSClient,
  draft: Header,
  size: number,
  sha256: Uint8Array,
  { before, last }: { before: readonly StoredPart[]; last: Blob },
): Promise<SignedHeader> {
  const earlierHashes = before.map((part) => part.homomorphicHash);
  const homomorphicHash = await homomorphicHashFor(client, draft, last, earlierHashes);
  return signHeader(client, {
    ...draft,
    payloadLength: BigInt(size),
    payloadHash: sha256Checksum(sha256),
    homomorphicHash,
  });
}

export const storedPart = ({ objectId, header }: SignedHeader): StoredPart => ({
  objectId,
  size: Number(header.payloadLength),
  homomorphicHash: header.homomorphicHash?.sum,
});

/** A version 4 UUID taken from the draft, so that a resumed upload goes on with the same one. */
function splitIdOf(draft: Header): Uint8Array {
  const id = sha256(stable(HeaderSchema, draft)).slice(0, 16);
  id[6] = ((id[6] as number) & 0x0f) | 0x40;
  id[8] = ((id[8] as number) & 0x3f) | 0x80;
  return id;
}

/** The layout that FrostFS knows: pieces share a split ID, and an empty regular object lists them in its header. */
function splitV1(draft: Header): SplitLayout {
  const splitId = splitIdOf(draft);
  return {
    part: (before, root) =>
      pieceHeader(draft, { splitId, previous: partRef(before.at(-1)), ...parentFields(root) }),
    link: (parts, root) => ({
      header: pieceHeader(draft, {
        splitId,
        children: parts.map(({ objectId }) => idRef(objectId)),
        ...parentFields(root),
      }),
      payload: EMPTY,
    }),
  };
}
