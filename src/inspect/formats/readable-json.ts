import {
  type DescField,
  type DescMessage,
  fromJson,
  type JsonObject,
  type JsonValue,
  type MessageShape,
  ScalarType,
  toJson,
} from '@bufbuild/protobuf';
import { base64Decode } from '@bufbuild/protobuf/wire';
import { type Bytes, fromHex, toBase64, toHex, utf8 } from '../../lib/bytes.ts';
import { cleanPasted, InputError } from '../../lib/input.ts';
import { didYouMean, nearest } from '../../lib/nearest.ts';
import { aclHex } from '../../neofs/acl/basic.ts';
import { parseBasicAcl } from '../../neofs/acl/parse-basic.ts';
import { messageOf } from '../../neofs/errors.ts';
import { fromBase58, toBase58 } from '../../neofs/messages/ids.ts';
import { looksLikeText, utf8Text } from '../wire/dissect.ts';
import { fieldName, shortName } from '../wire/fit.ts';
import { ID_TYPES } from '../wire/values.ts';
import { isJsonObject } from './formats.ts';

/*
 * Readable JSON is protobuf JSON with shorter ways to write a few things: an ID in Base58, an address as
 * `container/object`, a version as `2.25`, a basic ACL in hex or by name, and bytes as `text:…`, `hex:…` or `zeros:COUNT`.
 */

const MAX_ID_BYTES = 64;
export const MAX_ZEROS = 4 * 2 ** 20;
const isAclTarget = (desc: DescField): boolean => fieldName(desc) === 'acl.EACLRecord.Target.keys';

/** Whether readable JSON may write this message as one string. */
export const hasShortForm = (schema: DescMessage): boolean =>
  [...ID_TYPES, 'refs.Version'].includes(shortName(schema));

export function readBytes(text: string): Bytes {
  if (text.startsWith('text:')) return utf8(text.slice(5));
  const zeros = Number(/^zeros:(\d+)$/.exec(text)?.[1]);
  if (zeros > MAX_ZEROS) throw new InputError(`There may be at most ${MAX_ZEROS} zeros.`);
  if (zeros >= 0) return new Uint8Array(zeros);
  try {
    return text.startsWith('hex:') ? fromHex(text.slice(4).replace(/\s/g, '')) : base64Decode(text);
  } catch (cause) {
    throw new InputError('Write bytes as Base64, as hex:0a1b or as text:hello.', { cause });
  }
}

export function writeBytes(bytes: Uint8Array): string {
  const text = looksLikeText(bytes) ? utf8Text(bytes) : undefined;
  if (text === '') return '';
  return text === undefined ? `hex:${toHex(bytes)}` : `text:${text}`;
}

export function parseVersion(text: string): { major: number; minor: number } {
  const [, major, minor] = /^v?(\d{1,9})\.(\d{1,9})$/i.exec(cleanPasted(text)) ?? [];
  if (!major) throw new InputError(`The version “${text}” is not written like 2.25.`);
  return { major: Number(major), minor: Number(minor) };
}

/** An ID of any length is let through, since sending a bad one is a fair test. */
function longForm(schema: DescMessage, text: string): JsonValue {
  const type = shortName(schema);
  if (ID_TYPES.includes(type)) return { value: toBase64(fromBase58(cleanPasted(text), 'ID')) };
  if (type === 'refs.Version') return parseVersion(text);
  if (type !== 'refs.Address') return text;
  const [containerID = '', objectID = ''] = text.split('/');
  return { containerID, objectID };
}

function longValue(desc: DescField, value: JsonValue, path: string): JsonValue {
  if (typeof value !== 'string') return desc.message ? expand(desc.message, value, path) : value;
  let long: JsonValue = value;
  try {
    if (desc.message) long = longForm(desc.message, value);
    else if (desc.enum) long = /^-?\d+$/.test(value) ? Number(value) : value.trim().toUpperCase();
    else if (desc.name === 'basic_acl') long = parseBasicAcl(value);
    else if (isAclTarget(desc) && /^N\w{33}$/.test(value)) long = toBase64(fromBase58(value, 'address'));
    else if (desc.scalar === ScalarType.BYTES) long = toBase64(readBytes(value));
    else if (desc.scalar !== ScalarType.STRING) long = value.trim();
  } catch (cause) {
    throw new InputError(`${path}: ${messageOf(cause)}`, { cause });
  }
  return desc.message ? expand(desc.message, long, path) : long;
}

export const fieldWritten = (schema: DescMessage, key: string): DescField | undefined =>
  schema.fields.find(({ jsonName, name, localName }) => [jsonName, name, localName].includes(key));

export function nearestField(schema: DescMessage, key: string): DescField | undefined {
  const names = schema.fields.map(({ jsonName }) => jsonName);
  return fieldWritten(schema, nearest(key, names) ?? '');
}

function expand(schema: DescMessage, json: JsonValue, path: string): JsonValue {
  if (!isJsonObject(json)) return json;
  const entries = Object.entries(json).map(([key, value]) => {
    const desc = fieldWritten(schema, key);
    const at = path ? `${path}.${key}` : key;
    if (!desc) {
      const meant = didYouMean(nearestField(schema, key)?.jsonName);
      throw new InputError(`${at}: there is no such field in ${shortName(schema)}.${meant}`);
    }
    const long = Array.isArray(value)
      ? value.map((item, index) => longValue(desc, item, `${at}.${index}`))
      : longValue(desc, value, at);
    return [desc.jsonName, long];
  });
  return Object.fromEntries(entries) as JsonObject;
}

/** Reads readable JSON, and so plain protobuf JSON too. An error starts with the path of the field. */
export function fromReadableJson<Desc extends DescMessage>(
  schema: Desc,
  json: JsonValue,
): MessageShape<Desc> {
  const long = expand(schema, json, '');
  try {
    return fromJson(schema, long);
  } catch (cause) {
    throw new InputError(`The JSON does not fit: ${messageOf(cause).replaceAll('neo.fs.v2.', '')}.`, {
      cause,
    });
  }
}

function shortValue(desc: DescField, value: JsonValue): JsonValue {
  if (Array.isArray(value)) return value.map((item) => shortValue(desc, item));
  if (desc.message && isJsonObject(value)) return collapse(desc.message, value);
  if (desc.name === 'basic_acl') return aclHex(Number(value));
  if (desc.scalar !== ScalarType.BYTES) return value;
  const bytes = base64Decode(value as string);
  return isAclTarget(desc) && bytes.length === 25 && bytes[0] === 0x35 ? toBase58(bytes) : writeBytes(bytes);
}

function collapse(schema: DescMessage, json: JsonObject): JsonValue {
  const type = shortName(schema);
  if (type === 'refs.Version') return `${Number(json.major ?? 0)}.${Number(json.minor ?? 0)}`;
  const id = ID_TYPES.includes(type) ? base64Decode((json.value as string | undefined) ?? '') : undefined;
  if (id?.length && id.length <= MAX_ID_BYTES) return toBase58(id);
  const short = (key: string, value: JsonValue) => shortValue(fieldWritten(schema, key) as DescField, value);
  return Object.fromEntries(Object.entries(json).map(([key, value]) => [key, short(key, value)]));
}

export function toReadableJson<Desc extends DescMessage>(
  schema: Desc,
  message: MessageShape<Desc>,
  { defaults = false } = {},
): JsonValue {
  return collapse(schema, toJson(schema, message, { alwaysEmitImplicit: defaults }) as JsonObject);
}
