import type { JsonObject } from '@bufbuild/protobuf';
import { escapeVariables } from '../../inspect/console/variables.ts';
import { toReadableJson, writeBytes } from '../../inspect/formats/readable-json.ts';
import { aclHex } from '../../neofs/acl/basic.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { type ContainerInfo, getEacl } from '../../neofs/containers/read.ts';
import { hasStatus, unlessStatus } from '../../neofs/errors.ts';
import { type EACLRecord, EACLRecordSchema } from '../../neofs/gen/acl/types_pb.ts';
import { ObjectType } from '../../neofs/gen/object/types_pb.ts';
import { type Attribute, isSystemKey, systemKey } from '../../neofs/messages/attributes.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { readObject } from '../../neofs/objects/read.ts';
import { searchPage } from '../../neofs/search/search.ts';
import { equalTo, ROOT_FILTER } from '../../neofs/search/terms.ts';
import * as Status from '../../neofs/status/names.ts';
import type { Need, ObjectNeed } from './needs.ts';

/* Reads what is on a node, as needs from which a run can make the same again. */

export const MAX_COPIED_BYTES = 64 * 1024;
export const MAX_COPIED_OBJECTS = 50;
export const STAND_IN_PAYLOAD = 'text:stand-in';

/** System attributes name epochs and objects of one network. */
const ownAttributes = (attributes: readonly Attribute[]): Attribute[] =>
  escapeVariables(
    attributes.filter(({ key }) => !isSystemKey(key)).map(({ key, value }) => ({ key, value })),
  );

export const writtenRules = (records: readonly EACLRecord[]): JsonObject[] =>
  escapeVariables(records.map((record) => toReadableJson(EACLRecordSchema, record) as JsonObject));

export async function containerCopy(client: NeoFSClient, { id, container }: ContainerInfo): Promise<Need> {
  const table = client.capabilities.eacl ? await getEacl(client, id) : undefined;
  return {
    kind: 'container',
    basicACL: aclHex(container.basicAcl),
    attributes: ownAttributes(container.attributes),
    rules: table && writtenRules(table.records),
  };
}

async function isLocked(client: NeoFSClient, { containerId, objectId }: ObjectAddress): Promise<boolean> {
  const filters = [
    equalTo(systemKey(client.capabilities, 'ASSOCIATE'), objectId),
    equalTo('$Object:objectType', 'LOCK'),
  ];
  const page = await unlessStatus(
    searchPage(client, { containerId, filters, count: 1 }),
    Status.ACCESS_DENIED,
  );
  return Boolean(page?.rows.length);
}

/** Without a need, the ID stays as it is. `note` says how the copy differs from the object. */
export async function objectCopy(
  client: NeoFSClient,
  address: ObjectAddress,
  container: string,
): Promise<{ need?: ObjectNeed; note?: string }> {
  const standIn = { kind: 'object', in: container, payload: STAND_IN_PAYLOAD } as const;
  try {
    const { header } = await headObject(client, address);
    if (header.objectType !== ObjectType.REGULAR || header.split)
      return { note: 'is a tombstone, a lock or a piece of a file, which is not copied' };
    const reading = header.payloadLength <= MAX_COPIED_BYTES ? readObject(client, address) : undefined;
    const payload = reading && (await unlessStatus(reading, Status.ACCESS_DENIED))?.payload;
    const need: ObjectNeed = {
      ...standIn,
      attributes: ownAttributes(header.attributes),
      ...(payload && { payload: escapeVariables(writeBytes(payload)) }),
      state: (await isLocked(client, address)) ? 'locked' : undefined,
    };
    if (payload) return { need };
    return { need, note: `${reading ? 'may not be read' : 'is large'}, so its copy has another payload` };
  } catch (error) {
    if (hasStatus(error, Status.OBJECT_NOT_FOUND)) return {};
    // The attribute keeps two stand-ins from being one object.
    const need = { ...standIn, attributes: [{ key: 'StandsFor', value: address.objectId.slice(0, 8) }] };
    if (hasStatus(error, Status.OBJECT_ALREADY_REMOVED)) return { need: { ...need, state: 'removed' } };
    if (!hasStatus(error, Status.ACCESS_DENIED)) throw error;
    return { need, note: 'may not be read, so its copy has other attributes and another payload' };
  }
}

/** What a search of the container would look through. Undefined where it may not be listed. */
export async function objectsOf(
  client: NeoFSClient,
  containerId: string,
): Promise<{ ids: string[]; more: boolean } | undefined> {
  const request = { containerId, filters: [ROOT_FILTER], count: MAX_COPIED_OBJECTS };
  const page = await unlessStatus(searchPage(client, request), Status.ACCESS_DENIED);
  return page && { ids: page.rows.map(({ objectId }) => objectId), more: page.cursor !== '' };
}
