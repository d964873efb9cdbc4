import { type Bytes, digestSha256, utf8 } from '../../lib/bytes.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { Header } from '../../neofs/gen/object/types_pb.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { prepareObject } from '../../neofs/objects/prepare.ts';
import type { PreparedObject } from '../../neofs/objects/put.ts';
import { signRoot, splitLayout, storedPart, type StoredPart } from '../../neofs/objects/split.ts';
import { uniqueDraft } from './objects.ts';

export const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';

/** A text of 26 bytes as a split object in parts of 10. Nothing is sent until a piece is told to. */
export interface SplitObject {
  root: ObjectAddress;
  first: Piece;
  middle: Piece;
  last: Piece;
  link: Piece;
  /** A link that lists the last part before the middle one. */
  disorderedLink: Piece;
}

type Piece = PreparedObject & ObjectAddress;

export async function formSplitObject(
  client: NeoFSClient,
  containerId: string,
  text: string,
  attributes: Record<string, string>,
): Promise<SplitObject> {
  const draft = await uniqueDraft(client, containerId, attributes);
  const layout = splitLayout(client, draft);
  const bytes = utf8(text);
  const piece = async (header: Header, payload: Bytes): Promise<Piece> => ({
    ...(await prepareObject(client, header, payload)),
    containerId,
  });
  const first = await piece(layout.part([]), bytes.slice(0, 10));
  const middle = await piece(layout.part([storedPart(first)]), bytes.slice(10, 20));
  const before = [first, middle].map(storedPart);
  const root = await signRoot(client, draft, bytes.length, await digestSha256(bytes), {
    before,
    last: new Blob([bytes.slice(20)]),
  });
  const last = await piece(layout.part(before, root), bytes.slice(20));
  const linkOf = (parts: StoredPart[]): Promise<Piece> => {
    const { header, payload } = layout.link(parts, root);
    return piece(header, payload);
  };
  return {
    root: { containerId, objectId: root.objectId },
    first,
    middle,
    last,
    link: await linkOf([first, middle, last].map(storedPart)),
    disorderedLink: await linkOf([first, last, middle].map(storedPart)),
  };
}

export async function sendPieces(...pieces: Piece[]): Promise<void> {
  for (const piece of pieces) await piece.send();
}
