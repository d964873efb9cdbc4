import { HeaderSchema } from '../../../src/neofs/gen/object/types_pb.ts';
import { SignatureSchema } from '../../../src/neofs/gen/refs/types_pb.ts';
import { stable } from '../../../src/neofs/messages/encoding.ts';
import { toBase58 } from '../../../src/neofs/messages/ids.ts';
import type { NodeSet } from '../state/node-set.ts';
import type { PayloadPlace } from '../state/payload-files.ts';
import {
  fieldsOf,
  fieldValue,
  FIRST,
  PARENT,
  SPLIT_ID,
  textBytes,
  uuidText,
} from '../state/search-fields.ts';
import { type ContainerView, isLink } from './container-view.ts';
import { type IncomingObject, parentIn } from './header-rules.ts';

/* Gives objects to nodes, and takes them away. Each change returns the payloads that are no longer used. */

/** The nodes that know of a tombstone on this object or on a parent of it. */
export function removedOn(view: ContainerView, { id, header }: IncomingObject): NodeSet {
  const parent = parentIn(header);
  return view.markedOn(id, 'removed') | (parent ? removedOn(view, parent) : 0);
}

/** The nodes also come to hold each parent whose header the object carries. */
export function hold(
  view: ContainerView,
  { id, header, signature }: IncomingObject,
  nodes: NodeSet,
  payload?: PayloadPlace,
): PayloadPlace[] {
  const { table, container } = view;
  const parent = parentIn(header);
  if (parent) hold(view, parent, nodes);
  const record = table.record(container, id) ?? {
    header: stable(HeaderSchema, header),
    signature: signature && stable(SignatureSchema, signature),
    fields: fieldsOf(header, payload !== undefined),
    physical: payload === undefined ? undefined : { length: Number(header.payloadLength) },
    holders: 0,
    garbage: 0,
  };
  const isNew = record.physical && !record.holders;
  const changed = { ...record, holders: record.holders | nodes, garbage: record.garbage & ~nodes };
  table.write(container, id, changed, isNew ? payload : undefined);
  return isNew || payload === undefined ? [] : [payload];
}

/** What a tombstone deletes stays in the index until it is collected. */
type Cause = 'tombstone' | 'other';

const holdersOfAny = ({ table, container }: ContainerView, ids: Uint8Array[]): NodeSet =>
  ids.reduce((nodes, id) => nodes | (table.record(container, id)?.holders ?? 0), 0);

/** A node forgets a parent along with the last child that carries its header. */
export function drop(view: ContainerView, id: Uint8Array, nodes: NodeSet, cause: Cause): string[] {
  const { table, container } = view;
  const record = table.record(container, id);
  const gone = (record?.holders ?? 0) & nodes;
  if (!record || !gone) return [];
  const garbage = record.garbage | (cause === 'tombstone' ? gone : 0);
  const files = table.write(container, id, { ...record, holders: record.holders & ~gone, garbage });
  const parent = fieldValue(record.fields, PARENT);
  if (!parent || table.record(container, textBytes(PARENT, parent))?.physical) return files;
  const kept = holdersOfAny(view, table.idsWith(container, PARENT, parent));
  return [...files, ...drop(view, textBytes(PARENT, parent), gone & ~kept, cause)];
}

/** Drops an object and its pieces. Under a tombstone, only a node with the link finds the parts before the last. */
export function dropWhole(view: ContainerView, id: Uint8Array, nodes: NodeSet, cause: Cause): string[] {
  const { table, container } = view;
  const childrenOf = (parent: Uint8Array): Uint8Array[] => table.idsWith(container, PARENT, toBase58(parent));
  const dropEach = (ids: Uint8Array[], from: NodeSet): string[] =>
    ids.flatMap((each) => [...childrenOf(each), each]).flatMap((each) => drop(view, each, from, cause));
  const children = childrenOf(id).flatMap((child) => view.find(child, table.record(container, child)) ?? []);
  const idsOf = (objects: typeof children): Uint8Array[] => objects.map((object) => object.id);
  const linked = holdersOfAny(view, idsOf(children.filter(({ header }) => isLink(header))));
  const { first, splitId } = children[0]?.header.split ?? {};
  const parts = first
    ? [first.value, ...table.idsWith(container, FIRST, toBase58(first.value))]
    : splitId?.length
      ? table.idsWith(container, SPLIT_ID, uuidText(splitId))
      : [];
  return [
    ...dropEach(parts, cause === 'tombstone' ? nodes & linked : nodes),
    ...dropEach(idsOf(children), nodes),
    ...drop(view, id, nodes, cause),
  ];
}
