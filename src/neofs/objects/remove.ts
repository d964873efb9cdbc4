import type { Abortable, NeoFSClient } from '../client/client.ts';
import { ObjectType } from '../gen/object/types_pb.ts';
import { systemKey } from '../messages/attributes.ts';
import type { ObjectAddress } from '../messages/ids.ts';
import { recentNetworkInfo } from '../network/info.ts';
import { putObject } from './prepare.ts';
import type { PutResult } from './put.ts';

/** As long as a node's own tombstones live: time for every copy to learn of it. */
const TOMBSTONE_EPOCHS = 5n;

async function putAssociated(
  client: NeoFSClient,
  type: ObjectType,
  target: ObjectAddress,
  lastEpoch: bigint,
  options?: Abortable,
): Promise<PutResult> {
  const attributes = [
    { key: systemKey(client.capabilities, 'EXPIRATION_EPOCH'), value: String(lastEpoch) },
    { key: systemKey(client.capabilities, 'ASSOCIATE'), value: target.objectId },
  ];
  const payload = client.capabilities.associatedObjects
    ? undefined
    : await (await import('../compat/member-lists.ts')).memberList(client, type, target, lastEpoch, options);
  return putObject(client, { containerId: target.containerId, type, attributes }, payload, options);
}

/** Puts a tombstone, and returns its ID. The Delete call would need a key that the node holds. */
export async function deleteObject(
  client: NeoFSClient,
  target: ObjectAddress,
  options?: Abortable,
): Promise<PutResult> {
  const { epoch } = await recentNetworkInfo(client);
  return putAssociated(client, ObjectType.TOMBSTONE, target, epoch + TOMBSTONE_EPOCHS, options);
}

/** Keeps an object from being deleted or expiring through `lastEpoch`. A lock cannot be lifted. */
export function lockObject(
  client: NeoFSClient,
  target: ObjectAddress,
  lastEpoch: bigint,
  options?: Abortable,
): Promise<PutResult> {
  return putAssociated(client, ObjectType.LOCK, target, lastEpoch, options);
}
