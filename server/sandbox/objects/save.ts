import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { type Header, HeaderSchema, ObjectType } from '../../../src/neofs/gen/object/types_pb.ts';
import { SignatureSchema } from '../../../src/neofs/gen/refs/types_pb.ts';
import { systemValue } from '../../../src/neofs/messages/attributes.ts';
import { stable } from '../../../src/neofs/messages/encoding.ts';
import { refText } from '../../../src/neofs/messages/ids.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import { containerNotFound, insideInternal, internal, objectRemoved, Refusal } from '../calls/refusal.ts';
import type { PayloadPlace } from '../data/payload-files.ts';
import type { SandboxNode } from '../node.ts';
import { fieldsOf } from '../search/fields.ts';
import { ContainerView } from './container-view.ts';
import { checkLink, checkTombstoneTarget, targetsOf } from './content-rules.ts';
import { type IncomingObject, isAssociated, parentIn } from './header-rules.ts';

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
function applyTo(target: Uint8Array, header: Header, view: ContainerView): string[] {
  const { table, container } = view;
  const mark = header.objectType === ObjectType.LOCK ? 'locked' : 'removed';
  if (mark === 'removed' && view.isMarked(target, 'locked'))
    throw insideInternal(new Refusal(Status.LOCKED, 'object is locked'));
  if (mark === 'locked' && view.isMarked(target, 'removed')) throw insideInternal(objectRemoved());
  if (mark === 'locked' && view.find(target)?.header.objectType)
    throw insideInternal(
      new Refusal(Status.LOCK_NON_REGULAR_OBJECT, 'locking non-regular object is forbidden'),
    );
  const marks = table.marks(container, target);
  const lastEpoch = BigInt(systemValue(header.attributes, 'EXPIRATION_EPOCH') ?? 0);
  if (lastEpoch >= BigInt(marks[mark] ?? 0))
    table.setMarks(container, target, { ...marks, [mark]: String(lastEpoch) });
  return mark === 'locked' ? [] : view.familyOf(target).flatMap((id) => table.delete(container, id));
}

/** Records the object, and any parent whose header it carries. False when it was there already. */
function addRecord(object: IncomingObject, view: ContainerView, payload?: PayloadPlace): boolean {
  const { id, header, signature } = object;
  const { table, container } = view;
  if (view.isMarked(id, 'removed')) throw insideInternal(objectRemoved());
  const parent = parentIn(header);
  if (parent) addRecord(parent, view);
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
  object: IncomingObject,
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
      const view = new ContainerView(node, containerId);
      if (content && header.objectType === ObjectType.LINK) checkLink(header, content, view);
      const targets = content && isAssociated(header) ? targetsOf(header, content, node.profile) : [];
      if (header.objectType === ObjectType.TOMBSTONE)
        for (const id of targets) checkTombstoneTarget(id, view, node.profile);
      const unused: PayloadPlace[] = targets.flatMap((id) => applyTo(id, header, view));
      return addRecord(object, view, payload) ? unused : [...unused, payload];
    });
  } catch (error) {
    await files.remove([payload]);
    throw error;
  }
}
