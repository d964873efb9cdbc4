import { isMissing, isRemoved, unlessMissing } from '../../neofs/errors.ts';
import { putTombstone } from '../../neofs/lifecycle/remove.ts';
import { partsLeftBehind, writeLink } from '../../neofs/lifecycle/soundness.ts';
import { presenceOf } from '../../neofs/search/presence.ts';
import type { Step } from '../jobs/job.ts';
import { storedPath } from '../paths.ts';
import type { StepContext } from './context.ts';
import { KeptError, UNREACHABLE } from './errors.ts';
import type { OpenedContainer } from './opened-container.ts';

/** Puts a tombstone on each object in turn, and stops at a failure. */
export async function putTombstones(
  { attempt, transfer }: Pick<StepContext, 'attempt' | 'transfer'>,
  { client, id: containerId }: OpenedContainer,
  objectIds: readonly string[],
  { path, inPieces }: Pick<Step, 'path' | 'inPieces'> = {},
): Promise<void> {
  const filePath = path === undefined ? undefined : storedPath(path);
  const remove = (objectId: string): Promise<unknown> =>
    attempt((signal) => putTombstone(client, { containerId, objectId }, { filePath, signal }));
  for (const objectId of objectIds) {
    const address = { containerId, objectId };
    const parts = inPieces ? await attempt((signal) => partsLeftBehind(client, address, { signal })) : [];
    // Only with its link does a root take every coded part with it. A damaged one can get none.
    if (parts.length > 0) await attempt((signal) => writeLink(client, address, { signal }).catch(() => {}));
    try {
      // The root goes first: were it locked, its parts would have to stay.
      await remove(objectId);
    } catch (error) {
      if (!isMissing(error)) throw error;
      if (isRemoved(error)) continue;
      const { isListed, isComplete } = await attempt((signal) => presenceOf(client, address, { signal }));
      if (isListed || !isComplete) throw new KeptError(`${UNREACHABLE}, so it was not deleted.`);
      transfer.note = 'No node has it now. If one that is away does, it will come back.';
    }
    for (const part of parts) await unlessMissing(remove(part));
  }
}
