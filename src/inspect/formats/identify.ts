import { type DescMessage, type JsonValue, toBinary } from '@bufbuild/protobuf';
import { p256 } from '@noble/curves/nist.js';
import { base58 } from '@scure/base';
import { concat } from '../../lib/bytes.ts';
import { cleanPasted, InputError, tryOrUndefined } from '../../lib/input.ts';
import { parsePrivateKey } from '../../neofs/crypto/keys.ts';
import {
  addressOfScriptHash,
  type ObjectAddress,
  parseObjectAddress,
  parseOwner,
  toBase58,
} from '../../neofs/messages/ids.ts';
import { dissect } from '../wire/dissect.ts';
import { type BodyFrame, MAX_FRAMES, splitFrames, startsAsFrames } from '../wire/grpc-web-body.ts';
import type { WireFault } from '../wire/scan.ts';
import { bytesOfText, type Input, isJsonObject, parseJson, printedBytes, textOf } from './formats.ts';
import { isPrintedTable, readPrintedTable } from './printed-table.ts';
import { messageOfJson, schemasFitting } from './schemas.ts';

/** Base58 takes quadratic time. */
export const MAX_BASE58_BYTES = 2048;
const BASE58 = /^[1-9A-HJ-NP-Za-km-z]{1,2700}$/;

export type Value =
  | { kind: 'id' | 'public-key' | 'private-key' | 'bytes'; bytes: Uint8Array }
  | { kind: 'account'; address: string }
  | { kind: 'object-address'; address: ObjectAddress }
  /** `schemas` lists the types that fit equally well, and is empty for unknown protobuf. */
  | { kind: 'message'; bytes: Uint8Array; schemas: DescMessage[] }
  | { kind: 'grpc-web'; bytes: Uint8Array; frames: BodyFrame[]; fault?: WireFault };

/** One way to understand an input: what it is, and the form that it came in. */
export type Reading = Value & { form: string };

function valuesOf(bytes: Uint8Array, form: string): Value[] {
  if (bytes.length === 32) {
    // Keys are usually written in hex and IDs in Base58, so 64 hex digits are treated as a secret first.
    const id: Value = { kind: 'id', bytes };
    return form === 'hex' && p256.utils.isValidSecretKey(bytes) ? [{ kind: 'private-key', bytes }, id] : [id];
  }
  const address = bytes.length === 25 && tryOrUndefined(() => parseOwner(toBase58(bytes)));
  if (address) return [{ kind: 'account', address }];
  if ([33, 65].includes(bytes.length) && p256.utils.isValidPublicKey(bytes))
    return [{ kind: 'public-key', bytes: p256.Point.fromBytes(bytes).toBytes(true) }];
  if (startsAsFrames(bytes)) return [{ kind: 'grpc-web', bytes, ...splitFrames(bytes) }];
  const { fault } = dissect(bytes);
  if (fault?.kind === 'limit') throw new InputError(fault.message);
  const schemas = schemasFitting(bytes);
  if (fault?.kind === 'malformed' && schemas.length === 0) return [{ kind: 'bytes', bytes }];
  return [{ kind: 'message', bytes, schemas }];
}

const readingsOf = (bytes: Uint8Array, form: string): Reading[] =>
  valuesOf(bytes, form).map((value) => ({ ...value, form }));

const isRecognised = (reading: Reading): boolean =>
  reading.kind === 'message' ? reading.schemas.length > 0 : reading.kind !== 'bytes';

function jsonReading(json: JsonValue, form: string): Reading {
  if (isJsonObject(json) && 'accounts' in json && 'scrypt' in json)
    throw new InputError(
      'This is a NEP-6 wallet file, which holds encrypted private keys. It was not stored. To use it, sign in with it.',
    );
  if (isJsonObject(json) && typeof json.format === 'string' && json.format.startsWith('neofs-explorer-'))
    throw new InputError(
      'This file was exported by NeoFS Explorer. Logs and collections open in the Inspector.',
    );
  const { schema, message } = messageOfJson(json);
  return { kind: 'message', bytes: toBinary(schema, message), schemas: [schema], form };
}

/** Reads text whose shape alone gives its type, such as a WIF. A typo in one throws, and is not read as bytes. */
function namedReading(text: string): Reading | undefined {
  if (/^[KL]\w{51}$/.test(text)) return { kind: 'private-key', bytes: parsePrivateKey(text), form: 'WIF' };
  if (/^6P\w{56}$/.test(text))
    throw new InputError(
      'This is a private key under a password (NEP-2). It was not stored. To use it, sign in with it.',
    );
  if (/^N\w{33}$/.test(text)) return { kind: 'account', address: parseOwner(text), form: 'Base58' };
  if (/^\w{43,44}\/\w{43,44}$/.test(text))
    return { kind: 'object-address', address: parseObjectAddress(text), form: 'Base58' };
  if (!/^0x[0-9a-f]{40}$/i.test(text)) return undefined;
  const address = addressOfScriptHash(bytesOfText(text).bytes.toReversed());
  return { kind: 'account', address, form: 'script hash' };
}

/** In the text mode of grpc-web each frame is padded by itself. */
function encodedReadings(text: string): Reading[] {
  const pieces = /^(AA|gA)/.test(text) ? text.split(/(?<==)(?=[^=])/, MAX_FRAMES) : [text];
  const forms = pieces.map(bytesOfText);
  return readingsOf(concat(forms.map(({ bytes }) => bytes)), forms[0]?.form === 'hex' ? 'hex' : 'Base64');
}

/** Works out what was pasted or dropped. The likeliest reading is first; the same text may have a second. */
export function identify(input: Input): Reading[] {
  const whole = textOf(input);
  if (whole === undefined) return readingsOf(input as Uint8Array, 'binary');
  if (whole === '') throw new InputError('There is nothing to read: the input is empty.');
  const printed = printedBytes(whole);
  if (printed) return valuesOf(printed, 'hex').map((value) => ({ ...value, form: 'printed bytes' }));
  if (/^[{[]/.test(whole)) return [jsonReading(parseJson(whole), 'JSON')];
  if (isPrintedTable(whole)) return [jsonReading(readPrintedTable(whole), 'a table printed by neofs-cli')];
  const text = cleanPasted(whole);
  const linked = /#(?:[^#]{0,4096}&)?bearer=([\w-]+)/.exec(text.slice(0, 2 ** 16))?.[1];
  if (linked) return readingsOf(bytesOfText(linked).bytes, 'a link');
  const named = namedReading(text);
  if (named) return [named];

  const isHex = !/[^0-9a-f]/i.test(text);
  const asBase58 =
    BASE58.test(text) && !isHex ? readingsOf(base58.decode(text), 'Base58').filter(isRecognised) : [];
  if (asBase58.length === 0) return encodedReadings(text);
  return [...asBase58, ...(tryOrUndefined(() => encodedReadings(text))?.filter(isRecognised) ?? [])];
}
