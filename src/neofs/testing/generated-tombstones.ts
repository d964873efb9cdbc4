import { createHash } from 'node:crypto';
import { create, fromBinary, toBinary } from '@bufbuild/protobuf';
import { SearchV2RequestSchema, SearchV2ResponseSchema } from '../gen/object/service_pb.ts';
import { toBase58 } from '../messages/ids.ts';

/**
 * Answers a search for tombstones as a node would that holds `total` of them, for objects that it no longer lists.
 * `values` gives their other attributes. Undefined for any other search.
 */
export function generatedTombstones(request: Uint8Array, total: number, values: Record<string, string>) {
  const { filters, attributes, cursor, count } = fromBinary(SearchV2RequestSchema, request).body!;
  if (filters[0]?.value !== 'TOMBSTONE') return undefined;
  const first = Number(cursor);
  const result = Array.from({ length: Math.min(count, total - first) }, (_, offset) => {
    const id = Buffer.alloc(32, 9);
    id.writeUIntBE((first + offset) * Math.floor(2 ** 48 / total), 0, 6);
    const target = toBase58(createHash('sha256').update(id).digest());
    const all = { ...values, '$Object:objectType': 'TOMBSTONE', __NEOFS__ASSOCIATE: target };
    return { id: { value: id }, attributes: attributes.map((key) => all[key] ?? '') };
  });
  const next = first + result.length < total ? String(first + result.length) : '';
  return toBinary(SearchV2ResponseSchema, create(SearchV2ResponseSchema, { body: { result, cursor: next } }));
}
