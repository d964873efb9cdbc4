import { forEachParallel } from '../../lib/parallel.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { systemKey } from '../../neofs/messages/attributes.ts';
import { TYPE_KEY } from '../../neofs/search/terms.ts';
import { widePages } from '../../neofs/search/wide.ts';
import { lastEpochOfObject, listedObject } from '../entries.ts';

/** The last epoch of a lock that never ends. */
export const ENDLESS = 2n ** 64n - 1n;

/** The last locked epoch of each locked object of a container. A node leaves out the locks that have ended. */
export async function listLocks(
  client: NeoFSClient,
  containerId: string,
  options?: Abortable,
): Promise<Map<string, bigint>> {
  const targetKey = systemKey(client.capabilities, 'ASSOCIATE');
  const request = {
    containerId,
    filters: [{ key: TYPE_KEY, matchType: MatchType.STRING_EQUAL, value: 'LOCK' }],
    attributes: [targetKey, systemKey(client.capabilities, 'EXPIRATION_EPOCH')],
  };
  const locked = new Map<string, bigint>();
  async function membersOf(objectId: string): Promise<string[]> {
    const { readLock } = await import('../../neofs/compat/lock-members.ts');
    return (await readLock(client, { containerId, objectId }, options)).members;
  }
  for await (const { rows } of widePages(client, request, options))
    await forEachParallel(rows, async (row) => {
      const lastEpoch = lastEpochOfObject(listedObject(row)) ?? ENDLESS;
      const target = row.values.get(targetKey);
      for (const objectId of target ? [target] : await membersOf(row.objectId))
        if (lastEpoch >= (locked.get(objectId) ?? 0n)) locked.set(objectId, lastEpoch);
    });
  return locked;
}
