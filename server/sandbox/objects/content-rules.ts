import { fromBinary } from '@bufbuild/protobuf';
import { LinkSchema } from '../../../src/neofs/gen/link/types_pb.ts';
import { LockSchema } from '../../../src/neofs/gen/lock/types_pb.ts';
import { type Header, ObjectType } from '../../../src/neofs/gen/object/types_pb.ts';
import { TombstoneSchema } from '../../../src/neofs/gen/tombstone/types_pb.ts';
import { systemValue } from '../../../src/neofs/messages/attributes.ts';
import { idBytes, refText, toBase58 } from '../../../src/neofs/messages/ids.ts';
import { requiredId } from '../calls/references.ts';
import { internal, objectNotFound } from '../calls/refusal.ts';
import type { Profile } from '../state/profile.ts';
import { FIRST, SPLIT_ID, uuidText } from '../state/search-fields.ts';
import { type ContainerView, isCodedPart, isLink } from './container-view.ts';

/** The objects that a tombstone or lock is about: one by attribute, or in the old form a list in its payload. */
export function targetsOf(
  header: Header,
  payload: Uint8Array,
  { minor, capabilities }: Profile,
): Uint8Array[] {
  const type = ObjectType[header.objectType];
  if (capabilities.associatedObjects && (minor >= 21 || (header.version?.minor ?? 0) >= 18)) {
    const target = systemValue(header.attributes, 'ASSOCIATE');
    if (!target) throw internal(`${type} object has zero associated object`);
    if (payload.length > 0) throw internal(`${type} object has payload`);
    return [idBytes(target, 'associated object')];
  }
  const schema = header.objectType === ObjectType.LOCK ? LockSchema : TombstoneSchema;
  const { members } = fromBinary(schema, payload);
  if (members.length === 0) throw internal(`${type} object has no members`);
  return members.map((member) => idBytes(requiredId(member, 'member')));
}

export function checkTombstoneTarget(id: Uint8Array, view: ContainerView, { capabilities }: Profile): void {
  if (view.markedOn(id, 'removed')) return;
  const target = view.find(id);
  if (!target) throw objectNotFound();
  const { objectType, split } = target.header;
  if (objectType !== ObjectType.REGULAR && (capabilities.splitV2 || objectType === ObjectType.LOCK))
    throw internal(`tombstone target is ${ObjectType[objectType]}`);
  // Before split v2 a tombstone had to list the pieces itself.
  if (!split || !capabilities.splitV2) return;
  if (isCodedPart(target.header)) throw internal('object has EC attributes');
  const siblings =
    split.splitId.length > 0
      ? view.where(SPLIT_ID, uuidText(split.splitId))
      : view.where(FIRST, refText(split.first) || toBase58(id));
  const link = siblings.find(({ header }) => isLink(header));
  if (link) throw internal(`found link object ${toBase58(link.id)}`);
}

export function checkLink(header: Header, payload: Uint8Array, view: ContainerView): void {
  const { children } = fromBinary(LinkSchema, payload);
  const first = refText(header.split?.first);
  if (children.length === 0) throw internal('empty payload in the link object');
  if (!first) throw internal('link object does not have first object ID');
  let previous = '';
  for (const { id, size } of children) {
    const name = requiredId(id, 'child');
    const part = view.require(idBytes(name)).header;
    const wanted = refText(part.split?.previous);
    if (previous && refText(part.split?.first) !== first)
      throw internal(`link: object ${name}: its first object is unknown`);
    if (Number(part.payloadLength) !== size)
      throw internal(`link: object ${name}: its size differs: got: ${part.payloadLength}, want: ${size}`);
    if (wanted !== previous)
      throw internal(`link: object ${name} has wrong previous object: got ${previous}, want: ${wanted}`);
    previous = name;
  }
}
