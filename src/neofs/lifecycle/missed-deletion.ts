import type { Abortable, NeoFSClient } from '../client/client.ts';
import { unlessMissing } from '../errors.ts';
import { ObjectType } from '../gen/object/types_pb.ts';
import { systemValue } from '../messages/attributes.ts';
import { headObject } from '../objects/head.ts';
import { hasPassed } from '../objects/verify.ts';
import type { MissedDeletion } from '../search/container-search.ts';
import { presenceOf } from '../search/presence.ts';
import { deleteObject } from './remove.ts';

/** Several lists meet the same object at once. */
const ONE_TRY_MS = 2000;

/** Who signed the tombstone. Undefined if it does not bear out the search, which is only a node's word. */
export async function deleterOf(
  client: NeoFSClient,
  containerId: string,
  { objectId, tombstoneId }: MissedDeletion,
  options?: Abortable,
): Promise<string | undefined> {
  const head = await unlessMissing(headObject(client, { containerId, objectId: tombstoneId }, options));
  const isGenuine =
    head?.header.objectType === ObjectType.TOMBSTONE &&
    systemValue(head.header.attributes, 'ASSOCIATE') === objectId &&
    hasPassed(head, 'owner');
  return isGenuine ? head.owner : undefined;
}

/**
 * Puts a tombstone again for the node that missed it, if this account signed the first and no wallet has to be asked.
 * It never fails: the object stays hidden either way, and the next list tries again.
 */
export function repeatDeletion(
  base: NeoFSClient,
  containerId: string,
  missed: MissedDeletion,
): Promise<void> {
  const client = base.unprompting();
  const address = { containerId, objectId: missed.objectId };
  return client.connection
    .cached(`repeat/${client.account}/${missed.objectId}`, ONE_TRY_MS, async () => {
      // It may have been deleted only between the list and the search for tombstones.
      if (!(await presenceOf(client, address)).isListed) return;
      if ((await deleterOf(client, containerId, missed)) === client.account)
        await deleteObject(client, address);
    })
    .catch(() => {});
}
