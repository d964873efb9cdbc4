import { WireType } from '@bufbuild/protobuf/wire';

const MAX_FIELD_NUMBER = 2 ** 29 - 1;
const MAX_VARINT_BYTES = 10;

/** A run of bytes; `end` is the first one after it. */
export interface Span {
  start: number;
  end: number;
}

/** One field as it lies on the wire: a tag, a length for wire type 2, and a value. */
export interface WireRecord extends Span {
  number: number;
  wireType: WireType;
  tagEnd: number;
  valueStart: number;
}

export interface WireFault {
  kind: 'truncated' | 'malformed' | 'limit';
  offset: number;
  message: string;
}

/** The offset after the varint at `start`; -1 when it does not end by `limit` or within ten bytes. */
export function varintEnd(bytes: Uint8Array, start: number, limit: number): number {
  for (let at = start; at < Math.min(limit, start + MAX_VARINT_BYTES); at++)
    if ((bytes[at] as number) < 0x80) return at + 1;
  return -1;
}

export function varintValue(bytes: Uint8Array, start: number, end: number): bigint {
  let value = 0n;
  for (let at = end - 1; at >= start; at--) value = (value << 7n) | BigInt((bytes[at] as number) & 0x7f);
  return value;
}

/** Exact up to 2^53, which is more than any tag or length that can be true. */
function varintNumber(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = end - 1; at >= start; at--) value = value * 128 + ((bytes[at] as number) & 0x7f);
  return value;
}

export const isPadded = (bytes: Uint8Array, start: number, end: number): boolean =>
  end - start > 1 && bytes[end - 1] === 0;

const malformed = (offset: number, problem: string): WireFault => ({
  kind: 'malformed',
  offset,
  message: `Not protobuf at offset ${offset}: ${problem}.`,
});

function overrun(bytes: Uint8Array, limit: number, problem: string): WireFault {
  if (limit < bytes.length) return malformed(limit, `the enclosing field ends here, but ${problem}`);
  return { kind: 'truncated', offset: limit, message: `Cut short at offset ${limit}: ${problem}.` };
}

function badVarint(bytes: Uint8Array, start: number, limit: number, what: string): WireFault {
  return limit - start >= MAX_VARINT_BYTES
    ? malformed(start, `${what} runs over ${MAX_VARINT_BYTES} bytes`)
    : overrun(bytes, limit, `${what} at offset ${start} is unfinished`);
}

/** Reads the field at `start`. One whose value is cut short comes with both the part that is there and the fault. */
export function scanRecord(
  bytes: Uint8Array,
  start: number,
  limit: number,
): { record?: WireRecord; fault?: WireFault } {
  const tagEnd = varintEnd(bytes, start, limit);
  if (tagEnd < 0) return { fault: badVarint(bytes, start, limit, 'the tag') };
  const tag = varintNumber(bytes, start, tagEnd);
  const number = Math.floor(tag / 8);
  const wireType: WireType = tag % 8;
  if (number === 0 || number > MAX_FIELD_NUMBER || tagEnd - start > 5)
    return { fault: malformed(start, 'the tag holds no valid field number') };

  let valueStart = tagEnd;
  let end: number;
  if (wireType === WireType.Bit32 || wireType === WireType.Bit64) {
    end = tagEnd + (wireType === WireType.Bit32 ? 4 : 8);
  } else if (wireType === WireType.Varint || wireType === WireType.LengthDelimited) {
    end = varintEnd(bytes, tagEnd, limit);
    const part = wireType === WireType.Varint ? 'value' : 'length';
    if (end < 0) return { fault: badVarint(bytes, tagEnd, limit, `the ${part} of field ${number}`) };
    if (wireType === WireType.LengthDelimited) {
      valueStart = end;
      end += varintNumber(bytes, tagEnd, valueStart);
    }
  } else {
    return {
      fault: malformed(start, `field ${number} has wire type ${wireType}, which proto3 does not use`),
    };
  }

  const record = { number, wireType, start, tagEnd, valueStart, end: Math.min(end, limit) };
  if (end <= limit) return { record };
  const problem = `field ${number} at offset ${start} needs ${end - valueStart} bytes and has ${limit - valueStart}`;
  return {
    record: wireType === WireType.LengthDelimited ? record : undefined,
    fault: overrun(bytes, limit, problem),
  };
}
