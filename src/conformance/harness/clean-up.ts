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
  const left = new Set(ids);
  /** Returns false while the container is locked, and so worth another try. */
  async function tryRemoving(id: string): Promise<boolean> {
    try {
      if (await findContainer(owner, id)) await deleteContainer(owner, id);
      left.delete(id);
      return true;
    } catch (error) {
      return !hasStatus(error, Status.CONTAINER_LOCKED);
    }
  }
  await Promise.all(ids.map((id) => pollUntil(() => tryRemoving(id), TIMEOUT_MS)));
  return [...left];
}
