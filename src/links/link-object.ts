import { INTERNAL_KEY, lastEpochOfObject, listedObject } from '../files/entries.ts';
import { LINK_MARK } from '../files/listing/linked.ts';
import { InputError } from '../lib/input.ts';
import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import { isRemoved } from '../neofs/errors.ts';
import { deleteObject } from '../neofs/lifecycle/remove.ts';
import { type Attribute, attributeValue, systemKey, unixNow } from '../neofs/messages/attributes.ts';
import type { ObjectAddress } from '../neofs/messages/ids.ts';
import { headObject } from '../neofs/objects/head.ts';
import { ContainerSearch } from '../neofs/search/container-search.ts';
import { presenceOf } from '../neofs/search/presence.ts';
import { equalTo, OWNER_KEY } from '../neofs/search/terms.ts';

/** It has no name, so it is not listed as a file, and it ends with the link. */
export const linkAttributes = (
  { capabilities }: NeoFSClient,
  lastEpoch: bigint,
  mark = LINK_MARK,
): Attribute[] => [
  { key: INTERNAL_KEY, value: mark },
  { key: 'Timestamp', value: String(unixNow()) },
  { key: systemKey(capabilities, 'EXPIRATION_EPOCH'), value: String(lastEpoch) },
];

/**
 * Deletes a link's object, so that nobody can open the link again. Whoever has opened it already may have kept the
 * token inside, which works until the link's end. `incomplete` means that some node may still serve the object.
 */
export async function withdrawLink(
  client: NeoFSClient,
  address: ObjectAddress,
  options?: Abortable,
): Promise<{ incomplete: boolean }> {
  try {
    const { attributes } = (await headObject(client, address, options)).header;
    const isNamed = attributes.some(({ key }) => key === 'FilePath' || key === 'FileName');
    if (attributeValue(attributes, INTERNAL_KEY) !== LINK_MARK || isNamed)
      throw new InputError('This object is not a link, so it was left alone.');
  } catch (error) {
    // The node that said so is not the only one, so the tombstone is put again.
    if (!isRemoved(error)) throw error;
  }
  const { incomplete } = await deleteObject(client, address, options);
  // A Put answers OK although the tombstone has not reached every node.
  const after = await presenceOf(client, address, options).catch(() => undefined);
  return { incomplete: incomplete || !after?.isComplete || after.isListed };
}

export interface ListedLink extends ObjectAddress {
  /** In milliseconds. */
  madeAt?: number;
  lastEpoch?: bigint;
}

/** The links that the client's account has in a container, on any device. Without its URL, what a link covers cannot be read. */
export async function listLinks(
  client: NeoFSClient,
  containerId: string,
  options?: Abortable,
): Promise<{ links: ListedLink[]; incomplete: boolean }> {
  const attributes = [OWNER_KEY, 'Timestamp', systemKey(client.capabilities, 'EXPIRATION_EPOCH')];
  const search = new ContainerSearch(client, containerId, options);
  const links: ListedLink[] = [];
  for await (const { rows } of search.pages({ filters: [equalTo(INTERNAL_KEY, LINK_MARK)], attributes }))
    for (const object of rows.map(listedObject).filter(({ owner }) => owner === client.account)) {
      const { objectId, timestamp } = object;
      links.push({ containerId, objectId, madeAt: timestamp, lastEpoch: lastEpochOfObject(object) });
    }
  return { links, incomplete: search.incomplete };
}
