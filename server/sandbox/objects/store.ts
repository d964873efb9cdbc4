import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { systemValue } from '../../../src/neofs/attributes.ts';
import { stable } from '../../../src/neofs/encoding.ts';
import { type Header, HeaderSchema, ObjectType } from '../../../src/neofs/gen/object/types_pb.ts';
import { SignatureSchema } from '../../../src/neofs/gen/refs/types_pb.ts';
import { refText } from '../../../src/neofs/ids.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import type { PayloadPlace } from '../data/payload-files.ts';
import type { SandboxNode } from '../node.ts';
import { buried, containerNotFound, internal, objectRemoved, Refusal } from '../refusal.ts';
import { fieldsOf } from '../search/fields.ts';
import { checkBurial, checkLink, targetsOf } from './content-rules.ts';
import { isAssociated, type Offered, offeredParent } from './header-rules.ts';
import { Shelf } from './shelf.ts';

async function* matching(header: Header, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const hash = createHash('sha256');
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > header.payloadLength) throw internal('wrong payload size');
    hash.update(chunk);
    yield chunk;
  }
  if (length < header.payloadLength) throw internal('wrong payload size');
  if (!hash.digest().equals(header.payloadHash?.sum ?? new Uint8Array()))
    throw internal('incorrect payload checksum');
}

/** Applies a tombstone or lock to its target. Returns the payload files that are no longer used. */
function applyTo(target: Uint8Array, header: Header, shelf: Shelf): string[] {
  const { table, container } = shelf;
  const mark = header.objectType === ObjectType.LOCK ? 'locked' : 'removed';
  if (mark === 'removed' && shelf.isMarked(target, 'locked'))
    throw buried(new Refusal(Status.LOCKED, 'object is locked'));
  if (mark === 'locked' && shelf.isMarked(target, 'removed')) throw buried(objectRemoved());
  if (mark === 'locked' && shelf.find(target)?.header.objectType)
    throw buried(new Refusal(Status.LOCK_NON_REGULAR_OBJECT, 'locking non-regular object is forbidden'));
  const marks = table.marks(container, target);
  const lastEpoch = BigInt(systemValue(header.attributes, 'EXPIRATION_EPOCH') ?? 0);
  if (lastEpoch >= BigInt(marks[mark] ?? 0))
    table.setMarks(container, target, { ...marks, [mark]: String(lastEpoch) });
  return mark === 'locked' ? [] : shelf.familyOf(target).flatMap((id) => table.delete(container, id));
}

/** Records the object, and any parent whose header it carries. False when it was there already. */
function addRecord(object: Offered, shelf: Shelf, payload?: PayloadPlace): boolean {
  const { id, header, signature } = object;
  const { table, container } = shelf;
  if (shelf.isMarked(id, 'removed')) throw buried(objectRemoved());
  const parent = offeredParent(header);
  if (parent) addRecord(parent, shelf);
  if (table.record(container, id)) return false;
  const physical = payload === undefined ? undefined : { length: Number(header.payloadLength) };
  const record = {
    header: stable(HeaderSchema, header),
    signature: signature && stable(SignatureSchema, signature),
    fields: fieldsOf(header, physical !== undefined),
    physical,
  };
  table.add(container, id, record, payload);
  return true;
}

/** Receives the payload of an object whose header has been checked. All of it is stored, or nothing. */
export async function storeObject(
  node: SandboxNode,
  object: Offered,
  chunks: AsyncIterable<Uint8Array>,
): Promise<void> {
  const { header } = object;
  const { files } = node.objects;
  const containerId = refText(header.containerId);
  const length = Number(header.payloadLength);
  const payload = await files.write(matching(header, chunks), length);
  try {
    const content =
      header.objectType === ObjectType.REGULAR ? undefined : await buffer(files.read(payload, 0, length));
    await node.commit(() => {
      if (!node.containers.has(containerId)) throw containerNotFound();
      const shelf = new Shelf(node, containerId);
      if (content && header.objectType === ObjectType.LINK) checkLink(header, content, shelf);
      const targets = content && isAssociated(header) ? targetsOf(header, content, node.profile) : [];
      if (header.objectType === ObjectType.TOMBSTONE)
        for (const id of targets) checkBurial(id, shelf, node.profile);
      const unused: PayloadPlace[] = targets.flatMap((id) => applyTo(id, header, shelf));
      return addRecord(object, shelf, payload) ? unused : [...unused, payload];
    });
  } catch (error) {
    await files.remove([payload]);
    throw error;
  }
}
