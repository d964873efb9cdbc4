import { type DescField, ScalarType } from '@bufbuild/protobuf';
import { WireType } from '@bufbuild/protobuf/wire';
import { type WireField, wireTypeOf } from './dissect.ts';
import { type Span, varintEnd, varintValue } from './scan.ts';

export const isPacked = ({ desc, wireType }: WireField): boolean =>
  desc !== undefined && wireType !== wireTypeOf(desc);

/** The varints of a field: its one value, or each of a packed list up to the first that is unfinished. */
export function varintSpans(bytes: Uint8Array, field: WireField): Span[] {
  if (field.wireType !== WireType.Varint && !isPacked(field)) return [];
  const spans: Span[] = [];
  for (let start = field.valueStart; start < field.end;) {
    const end = varintEnd(bytes, start, field.end);
    if (end < 0) break;
    spans.push({ start, end });
    start = end;
  }
  return spans;
}

/** A varint as the field's type reads it, which may drop high bits. */
export function integerOf(bytes: Uint8Array, { start, end }: Span, desc?: DescField): bigint {
  const raw = varintValue(bytes, start, end);
  if (desc?.enum) return BigInt.asIntN(32, raw);
  if (desc?.scalar === ScalarType.BOOL) return BigInt(BigInt.asUintN(64, raw) !== 0n);
  if (desc?.scalar === ScalarType.INT64) return BigInt.asIntN(64, raw);
  return BigInt.asUintN(desc?.scalar === ScalarType.UINT32 ? 32 : 64, raw);
}

export function fixedOf(bytes: Uint8Array, field: WireField): number | bigint {
  const view = new DataView(bytes.buffer, bytes.byteOffset + field.valueStart, field.end - field.valueStart);
  if (field.wireType === WireType.Bit32) return view.getUint32(0, true);
  return field.desc?.scalar === ScalarType.DOUBLE ? view.getFloat64(0, true) : view.getBigUint64(0, true);
}
