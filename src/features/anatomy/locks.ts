import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { readLock } from '../../neofs/compat/lock-members.ts';
import { systemKey, systemValue } from '../../neofs/messages/attributes.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { searchPage } from '../../neofs/search/search.ts';
import { equalTo } from '../../neofs/search/terms.ts';

export const MAX_LOCKS = 100;
const LOCKS = equalTo('$Object:objectType', 'LOCK');

export interface ObjectLock {
  objectId: string;
  owner: string;
  /** The last epoch in which the lock applies. Unset if it never expires. */
  lastEpoch?: string;
}

/** Before API 2.18 a lock names its targets in its payload, so every lock of the container must be read. */
export async function findLocks(
  client: NeoFSClient,
  { containerId, objectId }: ObjectAddress,
  options?: Abortable,
): Promise<{ locks: ObjectLock[]; complete: boolean }> {
  const target = equalTo(systemKey(client.capabilities, 'ASSOCIATE'), objectId);
  const filters = client.capabilities.associatedObjects ? [target, LOCKS] : [LOCKS];
  const page = await searchPage(client, { containerId, filters, count: MAX_LOCKS }, options);
  const locks: ObjectLock[] = [];
  for (const { objectId: lockId } of page.rows) {
    const { header, owner, members } = await readLock(client, { containerId, objectId: lockId }, options);
    if ([systemValue(header.attributes, 'ASSOCIATE'), ...members].includes(objectId))
      locks.push({ objectId: lockId, owner, lastEpoch: systemValue(header.attributes, 'EXPIRATION_EPOCH') });
  }
  return { locks, complete: !page.cursor && !page.incomplete };
}
