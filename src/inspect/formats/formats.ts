import {
  type DescMessage,
  fromBinary,
  fromJson,
  type JsonObject,
  type JsonValue,
  type MessageShape,
  toBinary,
  toJson,
} from '@bufbuild/protobuf';
import { base64Decode } from '@bufbuild/protobuf/wire';
import { fromHex } from '../../lib/bytes.ts';
import { cleanDocument, cleanPasted, decodeTextFile, InputError, tryOrUndefined } from '../../lib/input.ts';
import { syntaxMistake } from '../../lib/json-mistakes.ts';
import { messageOf } from '../../neofs/errors.ts';
import { MAX_DEPTH, MAX_MESSAGE_BYTES } from '../wire/dissect.ts';
import { fitOf, scoreOf } from '../wire/fit.ts';
import { bytesOfDump } from './byte-dumps.ts';
import { bytesOfList } from './byte-lists.ts';

/** What a person pasted, or the bytes of a file that they chose. */
export type Input = string | Uint8Array;

export type Form =
  { form: 'json'; json: JsonValue } | { form: 'binary' | 'hex' | 'base64'; bytes: Uint8Array };

export function checkInputSize(size: number, limit = MAX_MESSAGE_BYTES): void {
  if (size > limit) throw new InputError(`The input has ${size} bytes; the limit is ${limit / 2 ** 20} MiB.`);
}

/** What may stand before JSON: comments, and the heading that `neofs-cli container get-eacl` prints. */
const PREAMBLE_LINE = /(?:\/\/|#).*\s*|\/\*[^]*?\*\/\s*|eACL:\s*/iy;

/** JSON without what stands before it. Other text is unchanged. */
function withoutPreamble(text: string): string {
  let start = 0;
  for (PREAMBLE_LINE.lastIndex = 0; PREAMBLE_LINE.test(text);) start = PREAMBLE_LINE.lastIndex;
  return /^[{[]/.test(text.charAt(start)) ? text.slice(start) : text;
}

const MEMBER_NAME = /^["'“‘]?[\w.-]{1,64}["'”’]?\s*[:=]\s*(?=["'“‘{])/;
const QUOTED_VALUE = /^["'“‘]([^"'“”‘’]*)["'”’]\s*[,;]?$/;
/** A selection may have begun or ended inside the quotes. */
const WORD_VALUE = /^["'“‘]?([\w+/=-]+)["'”’]?\s*[,;]?$/;

/** A value that was copied out of JSON or code, without its name, its quotes, their escapes and the comma after it. */
function bareValue(text: string): string {
  const value = text.trim().replace(MEMBER_NAME, '');
  const quoted = (QUOTED_VALUE.exec(value) ?? WORD_VALUE.exec(value))?.[1];
  if (quoted !== undefined) return tryOrUndefined(() => JSON.parse(`"${quoted}"`) as string) ?? quoted;
  return value.startsWith('{') ? value.replace(/(?<=\}),$/, '') : text;
}

const cleanText = (text: string): string => withoutPreamble(cleanDocument(bareValue(text)));

/** The text of an input, in whichever encoding it was saved; undefined for a binary file. */
export function textOf(input: Input): string | undefined {
  checkInputSize(input.length);
  if (typeof input === 'string') return cleanText(input);
  const text = tryOrUndefined(() => decodeTextFile(input));
  if (text === undefined) return undefined;
  // Binary data often passes for UTF-16, but every text form starts in ASCII and holds no control codes.
  const cleaned = cleanText(text);
  return /^(?:[ -~\s]{8}|[ -~\s]*$)/.test(cleaned) && !/[^\P{Cc}\s]/u.test(text) ? cleaned : undefined;
}

function checkJsonDepth(text: string): void {
  let depth = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') quoted = !quoted;
    else if (quoted) at += Number(character === '\\');
    else if (character === '}' || character === ']') depth--;
    else if ((character === '{' || character === '[') && ++depth > MAX_DEPTH)
      throw new InputError(`At offset ${at} the JSON nests deeper than the limit of ${MAX_DEPTH}.`);
  }
}

/** A bare integer beyond 2^53 becomes a string, which protobuf JSON reads exactly. */
const quoteLongIntegers = (text: string): string =>
  /\d{16}/.test(text)
    ? text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
        /^-?\d{16,}$/.test(token) ? `"${token}"` : token,
      )
    : text;

/** Comments become spaces, so that an error's position still holds. */
const withoutComments = (text: string): string =>
  /(^|[\s,{[])\/[/*]/.test(text)
    ? text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (token) =>
        token.startsWith('"') ? token : token.replace(/./g, ' '),
      )
    : text;

/** Reads JSON, with or without comments, within the size and nesting limits. It keeps 64-bit integers exact. */
export function parseJson(written: string, maxBytes?: number): JsonValue {
  checkInputSize(written.length, maxBytes);
  const text = withoutComments(written);
  checkJsonDepth(text);
  try {
    JSON.parse(text);
    return JSON.parse(quoteLongIntegers(text)) as JsonValue;
  } catch {
    // An engine's own message quotes the text near the fault, and the text may hold a secret.
    throw new InputError(syntaxMistake(text));
  }
}

export const isJsonObject = (json: JsonValue | undefined): json is JsonObject =>
  typeof json === 'object' && json !== null && !Array.isArray(json);

const IN_COOKIE = /(?:^|[\s;:])Bearer=["']?([\w+/=%-]*)/i;
const HEADER_NAME = /^(?:(?:Authorization["']?\s*:\s*["']?)?Bearer\s|NeoFS-Bearer-Token\s*:)/i;

/** The token in a gateway's HTTP header or cookie, also as an argument of curl. Other text is unchanged. */
function withoutHeader(pasted: string): string {
  const text = cleanPasted(pasted.replace(/^\s*(-H|--header)\s+(?=["'])/, ''));
  const cookie = IN_COOKIE.exec(text)?.[1]?.replace(/%(2B|2F|3D)/gi, (escape) => decodeURIComponent(escape));
  return cookie ?? text.replace(HEADER_NAME, '');
}

/** Reads hex, or Base64 in either alphabet, however it was wrapped into lines or into an HTTP header. */
export function bytesOfText(pasted: string): Extract<Form, { bytes: Uint8Array }> {
  const text = withoutHeader(pasted);
  const digits = text.replace(/(?:^|[\s,])0x|\\x/gi, '').replace(/[\s:,]/g, '');
  if (!/[^0-9a-f]/i.test(digits)) {
    if (digits.length % 2 === 0) return { form: 'hex', bytes: fromHex(digits) };
    throw new InputError(
      `The hex is cut short at offset ${digits.length >> 1}: its last byte has one digit.`,
    );
  }
  const stray = /[^\w+/\s=-]/u.exec(text);
  if (stray)
    throw new InputError(
      `This is not JSON, hex or Base64: it has “${stray[0]}” at position ${stray.index + 1}.`,
    );
  const letters = text.replace(/\s/g, '').replace(/={1,2}$/, '');
  if (letters.includes('=')) throw new InputError('This is not Base64: it has “=” before its end.');
  if (letters.length % 4 === 1)
    throw new InputError(`The Base64 is cut short at offset ${Math.floor((letters.length * 3) / 4)}.`);
  return { form: 'base64', bytes: base64Decode(letters) };
}

/** Bytes as a dump tool or a programming language prints them. Undefined for any other text. */
export const printedBytes = (text: string): Uint8Array | undefined => bytesOfDump(text) ?? bytesOfList(text);

/** Works out which form an input is in. */
export function readForm(input: Input): Form {
  const text = textOf(input);
  if (text === '') throw new InputError('There is nothing to read: the input is empty.');
  if (text === undefined) return { form: 'binary', bytes: input as Uint8Array };
  const bytes = printedBytes(text);
  if (bytes) return { form: 'hex', bytes };
  return /^[{[]/.test(text) ? { form: 'json', json: parseJson(text) } : bytesOfText(text);
}

function encodeJson(schemas: readonly DescMessage[], json: JsonValue, what: string) {
  let failure: unknown;
  const readings = schemas.flatMap((schema) => {
    try {
      return [{ schema, bytes: toBinary(schema, fromJson(schema, json)) }];
    } catch (error) {
      failure ??= error;
      return [];
    }
  });
  if (readings.length > 0) return readings;
  throw new InputError(`This is not ${what}: ${messageOf(failure).replaceAll('neo.fs.v2.', '')}.`);
}

/**
 * Reads a message from binary, protobuf JSON, Base64 or hex. Given several schemas, it takes the one that fits.
 * `what` names it in errors, with its article: “a bearer token”.
 */
export function readMessage<Desc extends DescMessage>(
  schemas: Desc | readonly Desc[],
  input: Input,
  what: string,
): MessageShape<Desc> {
  const candidates = [schemas].flat() as Desc[];
  const form = readForm(input);
  const readings =
    form.form === 'json'
      ? encodeJson(candidates, form.json, what)
      : candidates.map((schema) => ({ schema, bytes: form.bytes }));
  const best = readings
    .map(({ schema, bytes }) => fitOf(bytes, schema))
    .reduce((a, b) => (scoreOf(b) > scoreOf(a) ? b : a));
  // Bytes with no control codes are text in a legacy code page. Decoding them throws the message that says so.
  if (
    best.fault &&
    form.form === 'binary' &&
    form.bytes.every((byte) => byte >= 0x20 || (byte >= 9 && byte <= 13))
  )
    decodeTextFile(form.bytes);
  if (best.fault) throw new InputError(`This cannot be read as ${what}. ${best.fault.message}`);
  if (best.mismatches[0]) throw new InputError(`This is not ${what}: ${best.mismatches[0]}.`);
  if (best.known <= best.unknown) throw new InputError(`This is not ${what}: it lacks the fields of one.`);
  try {
    return fromBinary(best.schema as Desc, best.bytes);
  } catch (cause) {
    throw new InputError(`This is not ${what}: ${messageOf(cause)}.`, { cause });
  }
}

function withNulls(schema: DescMessage, json: JsonObject): JsonObject {
  const entries = schema.fields.flatMap(({ jsonName, message, oneof }): [string, JsonValue][] => {
    const value = json[jsonName];
    if (value === undefined) return message && !oneof ? [[jsonName, null]] : [];
    const filled = (item: JsonValue) => (message && isJsonObject(item) ? withNulls(message, item) : item);
    return [[jsonName, Array.isArray(value) ? value.map(filled) : filled(value)]];
  });
  return Object.fromEntries(entries);
}

/** The JSON that neofs-cli writes and reads: defaults written out, and every ID in Base64. */
export function toCliJson<Desc extends DescMessage>(schema: Desc, message: MessageShape<Desc>): string {
  const json = toJson(schema, message, { alwaysEmitImplicit: true }) as JsonObject;
  return `${JSON.stringify(withNulls(schema, json), null, 2)}\n`;
}

/** Reads a file that a person chose, unless it is over `limit` bytes. */
export async function readInputFile(file: Blob, limit?: number): Promise<Uint8Array> {
  checkInputSize(file.size, limit);
  return new Uint8Array(await file.arrayBuffer());
}
