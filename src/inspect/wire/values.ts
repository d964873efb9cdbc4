import {
  type DescField,
  type DescMessage,
  fromBinary,
  type MessageShape,
  ScalarType,
} from '@bufbuild/protobuf';
import { WireType } from '@bufbuild/protobuf/wire';
import { fromUtf8, toHex } from '../../lib/bytes.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { aclHex } from '../../neofs/acl/basic.ts';
import { toBase58 } from '../../neofs/messages/ids.ts';
import { configNumber } from '../../neofs/network/info.ts';
import { looksLikeText, valueBytes, type WireField, type WireMessage } from './dissect.ts';
import { fieldName, shortName } from './fit.ts';
import { fixedOf, integerOf, isPacked, varintSpans } from './scalars.ts';

const SHOWN_BYTES = 128;
const SHOWN_CHARACTERS = 2048;
const SHOWN_NUMBERS = 64;
const UNIX_FIELDS = /^session\.TokenLifetime\.|\.valid_until$/;
const EPOCH_FIELDS = /\.Body\.TokenLifetime\.|Request\.Body\.expiration$/;
const UUID_FIELDS = /\.(nonce|split_id)$|(SessionToken|CreateResponse)\.Body\.id$/;
const UNIX_ATTRIBUTES = /^Timestamp$|__LOCK_UNTIL$/;
export const ID_TYPES = ['refs.ContainerID', 'refs.ObjectID', 'refs.OwnerID'];

/** A value as a person reads it. */
export interface ShownValue {
  text: string;
  /** The text is an ID or an address in Base58. */
  id?: boolean;
  /** Set when the value is a time. */
  unixSeconds?: number;
}

export function shownHex(value: Uint8Array): string {
  return toHex(value.subarray(0, SHOWN_BYTES)) + (value.length > SHOWN_BYTES ? '…' : '');
}

function shownText(value: Uint8Array): string {
  return fromUtf8(value.subarray(0, SHOWN_CHARACTERS)) + (value.length > SHOWN_CHARACTERS ? '…' : '');
}

/** The message that a part of a dissection holds; undefined when it cannot be decoded. */
export function decodedAs<Desc extends DescMessage>(
  schema: Desc,
  bytes: Uint8Array,
  { start, end }: Pick<WireMessage, 'start' | 'end'> = { start: 0, end: bytes.length },
): MessageShape<Desc> | undefined {
  return tryOrUndefined(() => fromBinary(schema, bytes.subarray(start, end)));
}

export const childNamed = (message: WireMessage | undefined, name: string): WireField | undefined =>
  message?.fields.findLast(({ desc }) => desc?.name === name);

function shownInteger(value: bigint, desc: DescField | undefined): ShownValue {
  const name = desc ? fieldName(desc) : '';
  if (desc?.enum) return { text: desc.enum.value[Number(value)]?.name ?? `${value} (not in the enum)` };
  if (desc?.scalar === ScalarType.BOOL) return { text: String(value === 1n) };
  if (name.endsWith('.basic_acl')) return { text: aclHex(Number(value)) };
  if (EPOCH_FIELDS.test(name)) return { text: `epoch ${value}` };
  return { text: String(value), unixSeconds: UNIX_FIELDS.test(name) ? Number(value) : undefined };
}

function shownBytes(value: Uint8Array, desc: DescField | undefined): ShownValue {
  const name = desc ? fieldName(desc) : '';
  const isAccount = value.length === 25 && name === 'acl.EACLRecord.Target.keys';
  if (isAccount || (desc && ID_TYPES.includes(shortName(desc.parent)) && value.length <= 64))
    return { text: toBase58(value), id: true };
  if (value.length === 16 && UUID_FIELDS.test(name))
    return { text: toHex(value).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-') };
  const isText = desc?.scalar === ScalarType.STRING || looksLikeText(value);
  return { text: isText ? `"${shownText(value)}"` : shownHex(value) };
}

function shownParameter(key: string, value: Uint8Array): string {
  if (key === 'EigenTrustAlpha' && value.length === 8)
    return String(new DataView(value.buffer, value.byteOffset).getFloat64(0, true));
  return value.length <= 8 ? String(configNumber(value)) : shownHex(value);
}

/** One line that stands for a small message; undefined for the others. */
export function summaryOf(bytes: Uint8Array, message: WireMessage): ShownValue | undefined {
  const raw = (name: string) => {
    const field = childNamed(message, name);
    return field ? valueBytes(bytes, field) : new Uint8Array();
  };
  const text = (name: string, absent = '') => {
    const field = childNamed(message, name);
    return (field && shownValue(bytes, field)?.text) ?? absent;
  };
  const type = message.schema ? shortName(message.schema) : '';
  if (ID_TYPES.includes(type)) return { text: text('value'), id: raw('value').length > 0 };
  if (type === 'refs.Address') return { text: `${text('container_id')}/${text('object_id')}`, id: true };
  if (type === 'refs.Version') return { text: `v${text('major', '0')}.${text('minor', '0')}` };
  if (type === 'refs.Checksum') return { text: `${text('type')} ${shownHex(raw('sum'))}` };
  if (type === 'refs.Signature') return { text: text('scheme', 'ECDSA_SHA512') };
  if (type === 'status.Status') return { text: `${text('code', '0')} ${text('message')}` };
  if (type === 'acl.EACLRecord') return { text: `${text('action')} ${text('operation')}` };
  if (type === 'object.SearchFilter')
    return { text: `${text('key')} ${text('match_type')} ${text('value')}` };
  if (type === 'object.SearchV2Response.OIDWithMeta') return { text: text('id'), id: true };
  if (!/\.(Attribute|XHeader|Parameter)$/.test(type)) return undefined;
  const key = shownText(raw('key'));
  const value = shownText(raw('value'));
  if (type.endsWith('Parameter')) return { text: `${key} = ${shownParameter(key, raw('value'))}` };
  const isMoment = UNIX_ATTRIBUTES.test(key) && /^\d{1,12}$/.test(value);
  return { text: `${key} = ${value}`, unixSeconds: isMoment ? Number(value) : undefined };
}

/** Undefined for a message that has no one-line form. */
export function shownValue(bytes: Uint8Array, field: WireField): ShownValue | undefined {
  const { desc, wireType, message } = field;
  if (message) return summaryOf(bytes, message);
  if (wireType === WireType.Bit32 || wireType === WireType.Bit64)
    return { text: String(fixedOf(bytes, field)) };
  if (wireType === WireType.LengthDelimited && !isPacked(field))
    return shownBytes(valueBytes(bytes, field), desc);
  const start = { ...field, end: Math.min(field.end, field.valueStart + SHOWN_NUMBERS) };
  const values = varintSpans(bytes, start).map((span) => shownInteger(integerOf(bytes, span, desc), desc));
  if (values.length === 1) return values[0];
  return { text: values.map(({ text }) => text).join(', ') + (start.end < field.end ? '…' : '') };
}

/** What a reader takes an absent field to hold. */
export function shownDefault(desc: DescField): string {
  if (desc.fieldKind === 'list') return 'none';
  if (desc.message || desc.oneof || desc.proto.proto3Optional) return 'unset';
  if (desc.enum) return desc.enum.values[0]?.name ?? '0';
  if (desc.scalar === ScalarType.STRING || desc.scalar === ScalarType.BYTES) return 'empty';
  return desc.scalar === ScalarType.BOOL ? 'false' : '0';
}

const WIRE_TYPE_NAMES: Record<number, string> = {
  0: 'varint',
  1: '64-bit',
  2: 'length-delimited',
  5: '32-bit',
};
export const wireTypeName = (wireType: WireType): string => WIRE_TYPE_NAMES[wireType] ?? String(wireType);

export function typeName(desc: DescField): string {
  const named = desc.message ?? desc.enum;
  return named ? shortName(named) : ScalarType[desc.scalar as ScalarType].toLowerCase();
}
