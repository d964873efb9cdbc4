import * as usual from '../files/attributes.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';
import * as rangeHash from '../neofs/compat/range-hash.ts';
import * as remove from '../neofs/lifecycle/remove.ts';
import type { Attribute } from '../neofs/messages/attributes.ts';
import * as head from '../neofs/objects/head.ts';
import type { PutResult } from '../neofs/objects/put.ts';
import * as read from '../neofs/objects/read.ts';
import * as ranges from '../neofs/objects/read-range.ts';
import * as stream from '../neofs/objects/stream.ts';
import * as upload from '../neofs/objects/upload.ts';
import * as is from './arguments.ts';
import { checkedCall } from './arguments.ts';
import { slashedPath } from './slashed-path.ts';

const range: is.Rule = (...args) => is.fields({ offset: is.whole, length: is.whole })(...args);

/** An object to store. */
export interface NewObject {
  containerId: string;
  payload: is.Content;
  /** Written exactly as given. `fileAttributes` makes the usual ones. */
  attributes?: is.Attributes;
}

/**
 * Stores one object of any size, split or erasure-coded as its container demands. For a file at a path, prefer
 * `putFile`, which also makes it the current version.
 *
 * @example
 * const { objectId } = await uploadObject(client, { containerId, payload: 'Hello', attributes: { Tag: 'demo' } });
 */
export async function uploadObject(
  client: NeoFSClient,
  object: NewObject,
  options?: upload.UploadOptions,
): Promise<PutResult> {
  const args = [client, object, options] as Parameters<typeof upload.uploadObject>;
  return upload.uploadObject(
    ...checkedCall('uploadObject', args, {
      object: is.shape({ containerId: is.id, payload: is.content, attributes: is.optional(is.attributes) }),
      options: is.optionsWith(
        { onProgress: is.optional(is.callback), partSize: is.optional(is.count) },
        'attempt beforeSend rootDraft rootSigned',
      ),
    }),
  );
}

/** The usual attributes of a file at `path`: its path, name, time, type and a nonce. Custom ones win over them. */
export function fileAttributes(
  client: NeoFSClient,
  path: string,
  options?: { contentType?: string; custom?: is.Attributes },
): Attribute[] {
  const args = [client, path, options] as Parameters<typeof usual.fileAttributes>;
  return usual.fileAttributes(
    ...checkedCall('fileAttributes', args, {
      path: slashedPath,
      options: is.optional(is.shape({ custom: is.optional(is.attributes) }, 'contentType')),
    }),
  );
}

/** An object's header, checked against its ID and signature. */
export const headObject: typeof head.headObject = async (...args) =>
  head.headObject(...checkedCall('headObject', args, { address: is.address }));

/**
 * Reads a whole object into memory, verified. It refuses one larger than `maxBytes`, which is 256 MiB by default.
 *
 * @example
 * const { payload } = await readObject(client, { containerId, objectId });
 * console.log(new TextDecoder().decode(payload));
 */
export const readObject: typeof read.readObject = async (...args) =>
  read.readObject(
    ...checkedCall('readObject', args, { address: is.address, options: is.optionsWith({}, 'maxBytes') }),
  );

/**
 * Streams a verified payload of any size. A wrong payload throws before its last chunk.
 *
 * @example
 * const { payload } = await streamObject(client, { containerId, objectId });
 * await pipeline(payload, createWriteStream('copy.bin'));
 */
export const streamObject: typeof stream.streamObject = async (...args) =>
  stream.streamObject(
    ...checkedCall('streamObject', args, {
      address: is.address,
      options: is.optionsWith({}, 'attempt lend reuseBuffer'),
    }),
  );

/** Some bytes of a payload. No hash covers a part of one, so they are unverified. */
export const readRange: typeof ranges.readRange = async function* (...args) {
  yield* ranges.readRange(
    ...checkedCall('readRange', args, {
      address: is.address,
      range,
      options: is.optionsWith({}, 'keepOpen turn'),
    }),
  );
};

/** Has the node hash parts of a payload, one hash for each range in order. Newer nodes no longer do this. */
export const hashRanges: typeof rangeHash.hashRanges = async (...args) =>
  rangeHash.hashRanges(
    ...checkedCall('hashRanges', args, {
      address: is.address,
      ranges: is.listOf(range),
      options: is.optionsWith({}, 'salt type'),
    }),
  );

/** Deletes one object for good by storing a tombstone, and resolves to the tombstone's ID. */
export const deleteObject: typeof remove.deleteObject = async (...args) =>
  remove.deleteObject(...checkedCall('deleteObject', args, { address: is.address }));

/** Keeps an object from being deleted or expiring through `lastEpoch`. A lock cannot be lifted. */
export const lockObject: typeof remove.lockObject = async (...args) =>
  remove.lockObject(...checkedCall('lockObject', args, { address: is.address, lastEpoch: is.whole }));
