import { type DescField, type DescMessage, ScalarType } from '@bufbuild/protobuf';
import { WireType } from '@bufbuild/protobuf/wire';
import { tryOrUndefined } from '../../lib/input.ts';
import { scanRecord, type Span, type WireFault, type WireRecord } from './scan.ts';

export const MAX_MESSAGE_BYTES = 16 * 1024 * 1024;
export const MAX_DEPTH = 64;
export const MAX_FIELDS = 250_000;
const TEXT_SAMPLE_BYTES = 256;

export interface WireField extends WireRecord {
  /** Unset when the schema has no such field, or gives it another wire type. */
  desc?: DescField;
  /** Set when the value is a message: by the schema, or without one because it reads as one. */
  message?: WireMessage;
}

export interface WireMessage extends Span {
  schema?: DescMessage;
  fields: WireField[];
}

/** The fields that could be read, and the first fault that was met. */
export interface Dissection {
  bytes: Uint8Array;
  root: WireMessage;
  fault?: WireFault;
}

/** The wire type of one value of this field. */
export function wireTypeOf({ message, scalar }: DescField): WireType {
  if (message || scalar === ScalarType.STRING || scalar === ScalarType.BYTES) return WireType.LengthDelimited;
  if (scalar === ScalarType.DOUBLE || scalar === ScalarType.FIXED64) return WireType.Bit64;
  return scalar === ScalarType.FIXED32 ? WireType.Bit32 : WireType.Varint;
}

function describedBy(
  schema: DescMessage | undefined,
  { number, wireType }: WireRecord,
): DescField | undefined {
  const desc = schema?.fields.find((field) => field.number === number);
  const packed = desc?.fieldKind === 'list' && wireType === WireType.LengthDelimited;
  return desc && (packed || wireTypeOf(desc) === wireType) ? desc : undefined;
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Undefined when the bytes are not UTF-8. */
export const utf8Text = (bytes: Uint8Array): string | undefined =>
  tryOrUndefined(() => strictUtf8.decode(bytes));

/** Whether the start of these bytes reads as text. A leading line feed is more often the tag of field 1. */
export function looksLikeText(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, TEXT_SAMPLE_BYTES);
  const isControl = (byte: number) => byte < 0x20 && byte !== 9 && byte !== 10 && byte !== 13;
  if (sample[0] === 10 || sample.some(isControl)) return false;
  // Streaming lets the sample end inside a character.
  const stream = sample.length < bytes.length;
  return (
    sample.every((byte) => byte < 0x7f) || !new TextDecoder().decode(sample, { stream }).includes('\ufffd')
  );
}

/** Finds every field with its offsets. It never throws, and its time is linear in the input. */
export function dissect(bytes: Uint8Array, schema?: DescMessage): Dissection {
  let fault: WireFault | undefined;
  let fieldsLeft = MAX_FIELDS;
  const refuse = (offset: number, message: string): void => {
    if (fault?.kind !== 'limit') fault = { kind: 'limit', offset, message };
  };

  /** With `guess`, bytes that do not parse as a message are no fault: it returns undefined for plain bytes. */
  function read(span: Span, type: DescMessage | undefined, depth: number, guess: boolean) {
    const message: WireMessage = { ...span, schema: type, fields: [] };
    const { fields } = message;
    for (let at = span.start; at < span.end && fields.length <= fieldsLeft;) {
      const scanned = scanRecord(bytes, at, span.end);
      if (scanned.fault && guess) return undefined;
      if (scanned.record)
        fields.push(Object.assign(scanned.record, { desc: describedBy(type, scanned.record) }));
      fault ??= scanned.fault;
      at = scanned.record?.end ?? span.end;
    }
    fieldsLeft -= fields.length;
    if (fieldsLeft < 0 && guess) {
      fieldsLeft += fields.length;
      return undefined;
    }
    if (fieldsLeft < 0) refuse(span.start, `The message has over ${MAX_FIELDS} fields, which is the limit.`);
    if (depth > MAX_DEPTH)
      refuse(span.start, `At offset ${span.start} messages nest deeper than the limit of ${MAX_DEPTH}.`);
    for (const field of fields) {
      if (fault?.kind === 'limit') break;
      if (field.wireType !== WireType.LengthDelimited) continue;
      const value = { start: field.valueStart, end: field.end };
      if (field.desc?.message) field.message = read(value, field.desc.message, depth + 1, false);
      else if (!field.desc && value.end > value.start && !looksLikeText(valueBytes(bytes, field)))
        field.message = read(value, undefined, depth + 1, true);
    }
    return message;
  }

  const whole = { start: 0, end: bytes.length };
  if (bytes.length > MAX_MESSAGE_BYTES)
    refuse(MAX_MESSAGE_BYTES, `The message has ${bytes.length} bytes; the limit is ${MAX_MESSAGE_BYTES}.`);
  const root = (fault ? undefined : read(whole, schema, 1, false)) ?? { ...whole, schema, fields: [] };
  return { bytes, root, fault };
}

export const valueBytes = (bytes: Uint8Array, field: WireRecord): Uint8Array =>
  bytes.subarray(field.valueStart, field.end);

/** Visits each field of each message that has a schema, parents first. */
export function walkKnown(
  message: WireMessage,
  visit: (field: WireField, parent: WireMessage) => void,
): void {
  for (const field of message.fields) {
    visit(field, message);
    if (field.message?.schema) walkKnown(field.message, visit);
  }
}
