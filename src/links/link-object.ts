import { INTERNAL_KEY, lastEpochOfObject, listedObject, OWNER_KEY } from '../files/entries.ts';
import { InputError } from '../lib/input.ts';
import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import { hasStatus } from '../neofs/errors.ts';
import { MatchType } from '../neofs/gen/object/types_pb.ts';
import { type Attribute, attributeValue, systemKey, unixNow } from '../neofs/messages/attributes.ts';
import type { ObjectAddress } from '../neofs/messages/ids.ts';
import { headObject } from '../neofs/objects/head.ts';
import { deleteObject } from '../neofs/objects/remove.ts';
import { searchPages } from '../neofs/search/search.ts';
import * as Status from '../neofs/status/names.ts';

/** The value of the internal attribute on a link's object. */
export const LINK_MARK = 'link';

/** It has no name, so it is not listed as a file, and it ends with the link. */
export const linkAttributes = ({ capabilities }: NeoFSClient, lastEpoch: bigint): Attribute[] => [
  { key: INTERNAL_KEY, value: LINK_MARK },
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
    if (hasStatus(error, Status.OBJECT_ALREADY_REMOVED)) return { incomplete: false };
    throw error;
  }
  const { incomplete } = await deleteObject(client, address, options);
  return { incomplete };
}

export interface StandingLink extends ObjectAddress {
  /** In milliseconds. */
  madeAt?: number;
  lastEpoch?: bigint;
}

/** The links that the client's account has in a container, on any device. Without its URL, what a link covers cannot be read. */
export async function standingLinks(
  client: NeoFSClient,
  containerId: string,
  options?: Abortable,
): Promise<{ links: StandingLink[]; incomplete: boolean }> {
  const attributes = [
    INTERNAL_KEY,
    OWNER_KEY,
    'Timestamp',
    systemKey(client.capabilities, 'EXPIRATION_EPOCH'),
  ];
  const filters = [{ key: INTERNAL_KEY, matchType: MatchType.STRING_EQUAL, value: LINK_MARK }];
  const found = { links: [] as StandingLink[], incomplete: false };
  for await (const { rows, incomplete } of searchPages(
    client,
    { containerId, filters, attributes },
    options,
  )) {
    found.incomplete ||= incomplete;
    for (const { objectId, values } of rows) {
      const object = listedObject({
        objectId,
        values: new Map(attributes.map((key, at) => [key, values[at] ?? ''])),
      });
      if (object.owner === client.account)
        found.links.push({
          containerId,
          objectId,
          madeAt: object.timestamp,
          lastEpoch: lastEpochOfObject(object),
        });
    }
  }
  return found;
}
