import { INTERNAL_KEY } from '../files/entries.ts';
import { LINK_MARK } from '../files/listing/has-links.ts';
import { LINK_KEY, RECORD_MARK, searchLinks, URL_ID } from '../files/listing/linked.ts';
import { InputError } from '../lib/input.ts';
import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import { isRemoved } from '../neofs/errors.ts';
import { deleteObject } from '../neofs/lifecycle/remove.ts';
import { type Attribute, attributeValue, systemKey } from '../neofs/messages/attributes.ts';
import type { ObjectAddress } from '../neofs/messages/ids.ts';
import { headObject } from '../neofs/objects/head.ts';
import { presenceOf } from '../neofs/search/presence.ts';

/** It has no name, so it is not listed as a file, and it ends with the link. */
export const linkAttributes = (
  { capabilities }: NeoFSClient,
  lastEpoch: bigint | undefined,
  mark = LINK_MARK,
  madeAt = Date.now(),
): Attribute[] => [
  { key: INTERNAL_KEY, value: mark },
  { key: 'Timestamp', value: String(Math.floor(madeAt / 1000)) },
  ...(lastEpoch === undefined
    ? []
    : [{ key: systemKey(capabilities, 'EXPIRATION_EPOCH'), value: String(lastEpoch) }]),
];

/** An ID is only a node's word until the object's signed header has shown what it is. */
async function headMarked(
  client: NeoFSClient,
  address: ObjectAddress,
  mark: string,
  options?: Abortable,
): Promise<readonly Attribute[]> {
  const { attributes } = (await headObject(client, address, options)).header;
  const isNamed = attributes.some(({ key }) => key === 'FilePath' || key === 'FileName');
  if (attributeValue(attributes, INTERNAL_KEY) !== mark || isNamed)
    throw new InputError('This object is not a link, so it was left alone.');
  return attributes;
}

async function recordsOf(
  client: NeoFSClient,
  containerId: string,
  linkId: string,
  options?: Abortable,
): Promise<string[]> {
  const { links } = await searchLinks(client, containerId, [client.account], options);
  const recordIds = links.find(({ id }) => id === linkId)?.recordIds ?? [];
  for (const objectId of recordIds)
    if (
      attributeValue(await headMarked(client, { containerId, objectId }, RECORD_MARK, options), LINK_KEY) !==
      linkId
    )
      throw new InputError('This object is another link’s record, so it was left alone.');
  return recordIds;
}

/** Deletes the record of a link that has no object, after which nothing is marked or kept for it. */
export async function dropRecord(client: NeoFSClient, containerId: string, linkId: string): Promise<void> {
  for (const objectId of await recordsOf(client, containerId, linkId))
    await deleteObject(client, { containerId, objectId });
}

/**
 * Deletes a link's object, so that nobody can open the link again. Whoever has opened it already may have kept the
 * token inside, which works until the link's end. `incomplete` means that some node may still serve the object.
 */
export async function withdrawLink(
  client: NeoFSClient,
  address: ObjectAddress,
  options?: Abortable,
): Promise<{ incomplete: boolean }> {
  const { containerId } = address;
  // A record that is left behind counts for nothing beside the link's tombstone, and ends with the link.
  const records = recordsOf(client.unprompting(), containerId, address.objectId, options).catch(() => []);
  try {
    await headMarked(client, address, LINK_MARK, options);
  } catch (error) {
    // The node that said so is not the only one, so the tombstone is put again.
    if (!isRemoved(error)) throw error;
  }
  const recordIds = await records;
  const { incomplete } = await deleteObject(client, address, options);
  // A Put answers OK although the tombstone has not reached every node.
  const after = await presenceOf(client, address, options).catch(() => undefined);
  const isDone = !incomplete && after?.isComplete === true && !after.isListed;
  if (isDone)
    await Promise.allSettled(
      recordIds.map((objectId) => deleteObject(client, { containerId, objectId }, options)),
    );
  return { incomplete: !isDone };
}

interface ListedLink extends ObjectAddress {
  /** In milliseconds. */
  madeAt?: number;
  lastEpoch?: bigint;
}

/** The objects of the links that the client's account has in a container. */
export async function listLinks(
  client: NeoFSClient,
  containerId: string,
  options?: Abortable,
): Promise<{ links: ListedLink[]; incomplete: boolean }> {
  const { links, incomplete } = await searchLinks(client, containerId, [client.account], options);
  const listed = links.filter(({ id, isListed }) => isListed && !id.startsWith(URL_ID));
  return {
    links: listed.map(({ id, madeAt, lastEpoch }) => ({ containerId, objectId: id, madeAt, lastEpoch })),
    incomplete,
  };
}
