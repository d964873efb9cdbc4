import * as encodings from '../lib/bytes.ts';
import * as keys from '../neofs/crypto/keys.ts';
import * as attributes from '../neofs/messages/attributes.ts';
import * as ids from '../neofs/messages/ids.ts';
import * as is from './arguments.ts';
import { checked } from './arguments.ts';

/**
 * A signer for this private key, or for a throwaway one.
 *
 * @example
 * const signer = await createSigner(parsePrivateKey(process.env.WIF));
 */
export const createSigner: typeof keys.createSigner = async (...args) =>
  keys.createSigner(...checked('createSigner', args, { privateKey: is.optional(is.bytes) }));

/** Reads a private key from WIF or hex. An error never repeats the key. */
export const parsePrivateKey: typeof keys.parsePrivateKey = (...args) =>
  keys.parsePrivateKey(...checked('parsePrivateKey', args, { text: is.text }));

/** A private key as WIF, the text that wallets import. */
export const toWif: typeof keys.toWif = (...args) =>
  keys.toWif(...checked('toWif', args, { privateKey: is.bytes }));

/** Checks a container or object ID that a person supplied, and returns it clean. `what` names it in the error. */
export const parseId: typeof ids.parseId = (text, what) =>
  ids.parseId(...checked('parseId', [text] as [string], { text: is.text }), what);

/** Checks a Neo N3 address that a person supplied, and returns it clean. */
export const parseOwner: typeof ids.parseOwner = (...args) =>
  ids.parseOwner(...checked('parseOwner', args, { text: is.text }));

/** Reads `container/object`. */
export const parseObjectAddress: typeof ids.parseObjectAddress = (...args) =>
  ids.parseObjectAddress(...checked('parseObjectAddress', args, { text: is.text }));

/** The value of one attribute of a header or a container, or undefined. */
export const attributeValue: typeof attributes.attributeValue = (...args) =>
  attributes.attributeValue(...checked('attributeValue', args, { attributes: is.attributes, key: is.text }));

/** Decodes Base64. */
export const fromBase64: typeof encodings.fromBase64 = (...args) =>
  encodings.fromBase64(...checked('fromBase64', args, { text: is.text }));

/** Decodes hex. */
export const fromHex: typeof encodings.fromHex = (...args) =>
  encodings.fromHex(...checked('fromHex', args, { text: is.text }));

/** Encodes bytes as Base64. */
export const toBase64: typeof encodings.toBase64 = (...args) =>
  encodings.toBase64(...checked('toBase64', args, { bytes: is.bytes }));

/** Encodes bytes as lower-case hex. */
export const toHex: typeof encodings.toHex = (...args) =>
  encodings.toHex(...checked('toHex', args, { bytes: is.bytes }));
