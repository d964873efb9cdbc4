import { fromBinary } from '@bufbuild/protobuf';
import { EC_PART_INDEX, EC_RULE_INDEX } from '../../../src/neofs/ec/attributes.ts';
import { type Header, HeaderSchema, ObjectType } from '../../../src/neofs/gen/object/types_pb.ts';
import { type Signature, SignatureSchema } from '../../../src/neofs/gen/refs/types_pb.ts';
import { attributeValue, systemValue } from '../../../src/neofs/messages/attributes.ts';
import { idBytes, toBase58 } from '../../../src/neofs/messages/ids.ts';
import { objectNotFound, objectRemoved } from '../calls/refusal.ts';
import type { ObjectRecord, ObjectTable } from '../data/object-table.ts';
import type { SandboxNode } from '../node.ts';
import { type Fields, PARENT } from '../search/fields.ts';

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

/** One container's objects as they stand in one epoch. */
export class ContainerView {
  readonly container: Uint8Array;
  readonly table: ObjectTable;
  readonly epoch: bigint;

  constructor(node: SandboxNode, containerId: string) {
    this.container = idBytes(containerId);
    this.table = node.objects;
    this.epoch = node.network.epoch;
  }

  isMarked(id: Uint8Array, mark: 'locked' | 'removed'): boolean {
    const lastEpoch = this.table.marks(this.container, id)[mark];
    return lastEpoch !== undefined && BigInt(lastEpoch) >= this.epoch;
  }

  /** Undefined for an object that has expired, whether or not it has been collected yet. */
  live(id: Uint8Array): ObjectRecord | undefined {
    const record = this.table.record(this.container, id);
    const expiry = record && expiryIn(record.fields);
    return expiry !== undefined && expiry < this.epoch && !this.isMarked(id, 'locked') ? undefined : record;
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

  require(id: Uint8Array): Stored {
    const found = this.find(id);
    if (found) return found;
    throw this.isMarked(id, 'removed') ? objectRemoved() : objectNotFound();
  }

  where(key: string, value: string): Stored[] {
    return this.table.idsWith(this.container, key, value).flatMap((id) => this.find(id) ?? []);
  }

  /** A split root's last part and link, or an erasure-coded object's parts. */
  childrenOf(id: Uint8Array): Stored[] {
    return this.where(PARENT, toBase58(id));
  }

  /** `last` and the parts before it, in order, as far back as they are there. */
  chainTo(last: Stored): Stored[] {
    const chain = [last];
    for (let part: Stored | undefined = last; part?.header.split?.previous;) {
      part = this.find(part.header.split.previous.value);
      if (part) chain.push(part);
    }
    return chain.reverse();
  }

  /** An object and all of its pieces, which are removed together. */
  familyOf(id: Uint8Array): Uint8Array[] {
    const parts = this.childrenOf(id).flatMap((child) => this.chainTo(child));
    return [id, ...parts.flatMap((part) => (part.physical ? [part.id] : this.familyOf(part.id)))];
  }

  /** The stored payloads that make up an object's, each with the number of its bytes that count. */
  segmentsOf(object: Stored): { id: Uint8Array; length: number }[] {
    const length = Number(object.header.payloadLength);
    if (object.physical) return [{ id: object.id, length }];
    const children = this.childrenOf(object.id);
    const last = children.find(({ header }) => !isLink(header) && !isCodedPart(header));
    const segments = last
      ? this.chainTo(last).flatMap((part) => this.segmentsOf(part))
      : dataParts(children, length);
    if (segments.reduce((total, segment) => total + segment.length, 0) !== length) throw objectNotFound();
    return segments;
  }

  async *read(object: Stored, start: number, end: number): AsyncGenerator<Uint8Array> {
    let offset = 0;
    for (const { id, length } of this.segmentsOf(object)) {
      const from = Math.max(start - offset, 0);
      const to = Math.min(end - offset, length);
      offset += length;
      if (from >= to) continue;
      const place = this.table.payload(this.container, id);
      if (place === undefined) throw objectRemoved();
      yield* this.table.files.read(place, from, to);
    }
  }
}

/** The first rule's data parts are the payload, padded with zeros. */
function dataParts(parts: readonly Stored[], length: number): { id: Uint8Array; length: number }[] {
  const segments: { id: Uint8Array; length: number }[] = [];
  for (let left = length; left > 0;) {
    const part = parts.find(
      ({ header: { attributes } }) =>
        attributeValue(attributes, EC_RULE_INDEX) === '0' &&
        attributeValue(attributes, EC_PART_INDEX) === String(segments.length),
    );
    if (!part) break;
    segments.push({ id: part.id, length: Math.min(left, Number(part.header.payloadLength)) });
    left -= Number(part.header.payloadLength);
  }
  return segments;
}
