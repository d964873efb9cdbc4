import type { Abortable, NeoFSClient } from '../client/client.ts';
import { ObjectType } from '../gen/object/types_pb.ts';
import { type Attribute, systemKey } from '../messages/attributes.ts';
import type { ObjectAddress } from '../messages/ids.ts';
import { epochsIn } from '../network/epochs.ts';
import { recentNetworkInfo } from '../network/info.ts';
import { putObject } from '../objects/prepare.ts';
import type { PutResult } from '../objects/put.ts';
import { folderMarks } from '../search/gc-backlog.ts';
import { FOLDERS_KEY } from '../search/tombstones.ts';

/** A node that missed a tombstone brings its target back once it ends, so it lives long enough to be put again. */
const TOMBSTONE_SECONDS = 30 * 86_400;

async function putAssociated(
  client: NeoFSClient,
  type: ObjectType,
  target: ObjectAddress,
  lastEpoch: bigint,
  options?: Abortable,
  more: readonly Attribute[] = [],
): Promise<PutResult> {
  const attributes = [
    { key: systemKey(client.capabilities, 'EXPIRATION_EPOCH'), value: String(lastEpoch) },
    { key: systemKey(client.capabilities, 'ASSOCIATE'), value: target.objectId },
    ...more,
  ];
  const payload = client.capabilities.associatedObjects
    ? undefined
    : await (await import('../compat/member-lists.ts')).memberList(client, type, target, lastEpoch, options);
  return putObject(client, { containerId: target.containerId, type, attributes }, payload, options);
}

interface TombstoneOptions extends Abortable {
  /** The target's `FilePath`, with which searches in other folders know that it is not in their way. */
  filePath?: string;
  epochs?: bigint;
}

export async function putTombstone(
  client: NeoFSClient,
  target: ObjectAddress,
  { filePath, epochs, signal }: TombstoneOptions = {},
): Promise<PutResult> {
  const clock = await recentNetworkInfo(client);
  const lastEpoch = clock.epoch + (epochs ?? epochsIn(clock, TOMBSTONE_SECONDS));
  const marks = filePath === undefined ? [] : [{ key: FOLDERS_KEY, value: folderMarks(filePath).join() }];
  return putAssociated(client, ObjectType.TOMBSTONE, target, lastEpoch, { signal }, marks);
}

/** Puts a tombstone that lives for about 30 days, and returns its ID. The Delete call would need a key that the node holds. */
export const deleteObject = (
  client: NeoFSClient,
  target: ObjectAddress,
  { signal }: Abortable = {},
): Promise<PutResult> => putTombstone(client, target, { signal });

/** Keeps an object from being deleted or expiring through `lastEpoch`. A lock cannot be lifted. */
export function lockObject(
  client: NeoFSClient,
  target: ObjectAddress,
  lastEpoch: bigint,
  options?: Abortable,
): Promise<PutResult> {
  return putAssociated(client, ObjectType.LOCK, target, lastEpoch, options);
}
