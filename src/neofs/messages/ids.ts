import { ripemd160 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { base58 } from '@scure/base';
import { type Bytes, concat, equalBytes } from '../../lib/bytes.ts';
import { cleanPasted, InputError } from '../../lib/input.ts';

/** IDs and account addresses are Base58 strings everywhere in the library's interface. */
export interface ObjectAddress {
  containerId: string;
  objectId: string;
}

const ID_LENGTH = 32;
const OWNER_LENGTH = 25;
const N3_PREFIX = 0x35;
const LEGACY_PREFIX = 0x17;
/** Base58 takes quadratic time, so longer text is refused before decoding. */
const MAX_BASE58_LENGTH = 128;

export const toBase58 = (bytes: Uint8Array): string => base58.encode(bytes);

export function fromBase58(text: string, what: string): Bytes {
  if (!text) throw new InputError(`The ${what} is empty.`);
  if (text.length > MAX_BASE58_LENGTH)
    throw new InputError(`The ${what} is too long: ${text.length} characters.`);
  const stray = /[^1-9A-HJ-NP-Za-km-z]/u.exec(text);
  if (stray) {
    throw new InputError(
      `The ${what} has “${stray[0]}” at position ${stray.index + 1}. It may hold only letters and digits, without 0, O, I and l.`,
    );
  }
  return base58.decode(text) as Bytes;
}

export const checksumOf = (bytes: Uint8Array): Uint8Array => sha256(sha256(bytes)).subarray(0, 4);

/** The 32 bytes of a container or object ID. */
export function idBytes(id: string, what = 'ID'): Bytes {
  const bytes = fromBase58(id, what);
  if (bytes.length === OWNER_LENGTH && bytes[0] === N3_PREFIX) {
    throw new InputError(`This is an account address, not the ${what}.`);
  }
  if (bytes.length !== ID_LENGTH) {
    const problem = bytes.length < ID_LENGTH ? 'short' : 'long';
    throw new InputError(`The ${what} is too ${problem}: ${id.length} characters, where 43 or 44 are usual.`);
  }
  if (bytes.every((byte) => byte === 0))
    throw new InputError(`The ${what} is all zeros, which no node accepts.`);
  return bytes;
}

/** The 25 bytes of an account address, as an `OwnerID` holds them. */
export function ownerBytes(address: string): Bytes {
  const bytes = fromBase58(address, 'address');
  if (bytes.length !== OWNER_LENGTH) {
    throw new InputError(`An address has 34 characters and starts with N; this has ${address.length}.`);
  }
  if (bytes[0] === LEGACY_PREFIX)
    throw new InputError('This is a Neo Legacy address. NeoFS needs an N3 one.');
  if (bytes[0] !== N3_PREFIX) throw new InputError('This is not a Neo N3 address: those start with N.');
  if (!equalBytes(bytes.subarray(21), checksumOf(bytes.subarray(0, 21)))) {
    throw new InputError('The address fails its checksum, so a character is wrong.');
  }
  return bytes;
}

/** Checks an ID that a person supplied, and returns it clean. */
export const parseId = (text: string, what = 'ID'): string => toBase58(idBytes(cleanPasted(text), what));

export const parseOwner = (text: string): string => toBase58(ownerBytes(cleanPasted(text)));

export function parseObjectAddress(text: string): ObjectAddress {
  const [container = '', object, ...rest] = cleanPasted(text).split('/');
  if (object === undefined || rest.length > 0) {
    throw new InputError('An object address is a container ID, a slash and an object ID.');
  }
  return { containerId: parseId(container, 'container ID'), objectId: parseId(object, 'object ID') };
}

/** The text of a `ContainerID`, `ObjectID` or `OwnerID` message; empty when it is unset or absurdly long. */
export const refText = (ref: { value: Uint8Array } | undefined): string =>
  ref && ref.value.length <= MAX_BASE58_LENGTH ? toBase58(ref.value) : '';

export const idRef = (id: string): { value: Bytes } => ({ value: idBytes(id) });
export const ownerRef = (address: string): { value: Bytes } => ({ value: ownerBytes(address) });

export function addressRef(address: ObjectAddress): Record<keyof ObjectAddress, { value: Bytes }> {
  return { containerId: idRef(address.containerId), objectId: idRef(address.objectId) };
}

/** The Neo script that accepts a signature by this compressed key. */
export const verificationScript = (publicKey: Uint8Array): Bytes =>
  concat([Uint8Array.of(0x0c, 0x21), publicKey, Uint8Array.of(0x41, 0x56, 0xe7, 0xb3, 0x27)]);

export function addressOfScriptHash(scriptHash: Uint8Array): string {
  const body = concat([Uint8Array.of(N3_PREFIX), scriptHash]);
  return toBase58(concat([body, checksumOf(body)]));
}

export const addressOfScript = (script: Uint8Array): string => addressOfScriptHash(ripemd160(sha256(script)));
export const addressOfKey = (publicKey: Uint8Array): string => addressOfScript(verificationScript(publicKey));

/** The 20-byte script hash inside an address. Neo shows it in hex with the bytes reversed. */
export const scriptHashOf = (address: string): Bytes => ownerBytes(address).slice(1, 21);
