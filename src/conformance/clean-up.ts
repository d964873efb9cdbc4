import { pollUntil } from '../neofs/client/retry.ts';
import { findContainer } from '../neofs/containers/read.ts';
import { deleteContainer } from '../neofs/containers/write.ts';
import { hasStatus } from '../neofs/errors.ts';
import * as Status from '../neofs/status/names.ts';
import type { World } from './world.ts';

/** Longer than the longest lock that a case sets, with time for the chain's clock to catch up. */
const TIMEOUT_MS = 90_000;

/** Deletes every container of a run, and returns the IDs of those that may still be there. */
export async function removeContainers(world: World): Promise<string[]> {
  const owner = world.uncancellable(world.owner);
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
  const ids = [...world.containerIds];
  const removed = await Promise.all(ids.map(remove));
  return ids.filter((_, index) => !removed[index]);
}
