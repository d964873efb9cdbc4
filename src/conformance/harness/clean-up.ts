import type { NeoFSClient } from '../../neofs/client/client.ts';
import { pollUntil } from '../../neofs/client/retry.ts';
import { findContainer } from '../../neofs/containers/read.ts';
import { deleteContainer } from '../../neofs/containers/write.ts';
import { hasStatus } from '../../neofs/errors.ts';
import * as Status from '../../neofs/status/names.ts';

/** Longer than the longest lock that a case sets, with time for the chain's clock to catch up. */
const TIMEOUT_MS = 90_000;

/** Deletes the containers that a run made, and returns the IDs of those that may still be there. */
export async function removeContainers(owner: NeoFSClient, ids: readonly string[]): Promise<string[]> {
  async function remove(id: string): Promise<boolean> {
    let removed = false;
    const isNoLongerLocked = async (): Promise<boolean> => {
      try {
        if (await findContainer(owner, id)) await deleteContainer(owner, id);
        removed = true;
      } catch (error) {
        if (hasStatus(error, Status.CONTAINER_LOCKED)) return false;
      }
      return true;
    };
    await pollUntil(isNoLongerLocked, TIMEOUT_MS);
    return removed;
  }
  const removed = await Promise.all(ids.map(remove));
  return ids.filter((_, index) => !removed[index]);
}
