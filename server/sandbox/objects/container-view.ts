import { fromBinary } from '@bufbuild/protobuf';
import { type Header, HeaderSchema, ObjectType } from '../../../src/neofs/gen/object/types_pb.ts';
import { type Signature, SignatureSchema } from '../../../src/neofs/gen/refs/types_pb.ts';
import { attributeValue, systemValue } from '../../../src/neofs/messages/attributes.ts';
import { idBytes, toBase58 } from '../../../src/neofs/messages/ids.ts';
import { EC_PART_INDEX } from '../../../src/neofs/objects/ec-attributes.ts';
import { objectNotFound, objectRemoved } from '../calls/refusal.ts';
import { membersOf, placementOf, runningNodes } from '../network/placement.ts';
import type { SandboxNode } from '../state/node.ts';
import { includes, type NodeSet, only, setWhere } from '../state/node-set.ts';
import type { Marks, ObjectRecord, ObjectTable } from '../state/object-table.ts';
import { type Fields, PARENT } from '../state/search-fields.ts';

export interface Stored {
  id: Uint8Array;
  header: Header;
  signature?: Signature;
  physical: boolean;
}

export const isLink = ({ objectType, split }: Header): boolean =>
  objectType === ObjectType.LINK || (split?.children.length ?? 0) > 0;

export const isCodedPart = ({ attributes }: Header): boolean =>
  attributeValue(attributes, EC_PART_INDEX) !== undefined;

function expiryIn(fields: Fields): bigint | undefined {
  const attributes = fields
    .filter(([key]) => key.endsWith('EXPIRATION_EPOCH'))
    .map(([key, value]) => ({ key, value }));
  const text = systemValue(attributes, 'EXPIRATION_EPOCH');
  return text && /^\d+$/.test(text) ? BigInt(text) : undefined;
}

/** A node answers a TTL below 2 from its own memory. Undefined stands for the container's running nodes. */
export const nodesForTtl = (node: SandboxNode, ttl: number): NodeSet | undefined =>
  ttl < 2 ? only(node.index) : undefined;

/** One container's objects as they stand in one epoch, in the memory of some nodes. */
export class ContainerView {
  readonly container: Uint8Array;
  readonly table: ObjectTable;
  readonly epoch: bigint;
  #nodes?: NodeSet;

  constructor(
    readonly node: SandboxNode,
    readonly containerId: string,
    nodes?: NodeSet,
  ) {
    this.container = idBytes(containerId);
    this.table = node.objects;
    this.epoch = node.network.epoch;
    this.#nodes = nodes;
  }

  /** By default the container's running nodes. They are found on first use, since access is checked before placement. */
  get nodes(): NodeSet {
    return (this.#nodes ??= membersOf(this.node, this.containerId) & runningNodes(this.node));
  }

  /** Those of the view's nodes that know of a live tombstone or lock on this object. */
  markedOn(id: Uint8Array, mark: keyof Marks): NodeSet {
    const isLive = ({ [mark]: lastEpoch }: Marks): boolean =>
      lastEpoch !== undefined && BigInt(lastEpoch) >= this.epoch;
    return setWhere(this.table.marks(this.container, id), isLive) & this.nodes;
  }

  /** Those of the view's nodes that hold the object, and do not take it for expired. */
  holdersOf(id: Uint8Array, record: ObjectRecord): NodeSet {
    const expiry = expiryIn(record.fields);
    const isOver = expiry !== undefined && expiry < this.epoch;
    return record.holders & (isOver ? this.markedOn(id, 'locked') : this.nodes);
  }

  live(id: Uint8Array): ObjectRecord | undefined {
    const record = this.table.record(this.container, id);
    return record && this.holdersOf(id, record) ? record : undefined;
  }

  find(id: Uint8Array, record = this.live(id)): Stored | undefined {
    return (
      record && {
        id,
        header: fromBinary(HeaderSchema, record.header),
        signature: record.signature && fromBinary(SignatureSchema, record.signature),
        physical: record.physical !== undefined,
      }
    );
  }

  /** Where nodes disagree, the first that knows anything decides: this node, and then the others in the object's order. */
  require(id: Uint8Array): Stored {
    const record = this.live(id);
    const removed = this.markedOn(id, 'removed');
    if (!record) throw removed ? objectRemoved() : objectNotFound();
    if (removed) {
      const rules = placementOf(this.node, this.containerId).rulesFor(id);
      const knowing = removed | this.holdersOf(id, record);
      const order = [this.node.index, ...rules.flatMap(({ nodes }) => nodes)];
      if (includes(removed, order.find((index) => includes(knowing, index)) as number)) throw objectRemoved();
    }
    return this.find(id, record) as Stored;
  }

  where(key: string, value: string): Stored[] {
    return this.table.idsWith(this.container, key, value).flatMap((id) => this.find(id) ?? []);
  }

  /** A split root's last part and link, or an erasure-coded object's parts. */
  childrenOf(id: Uint8Array): Stored[] {
    return this.where(PARENT, toBase58(id));
  }
}
