import { mayHideObjects } from '../../neofs/containers/reach.ts';
import { includesId } from '../history.ts';
import type { DeleteStep } from '../jobs/job.ts';
import { searchPath, type StepContext } from './context.ts';
import { changedMeanwhile, KeptError, ORIGINAL_UNREADABLE, UNREACHABLE } from './errors.ts';
import { hasHeader, isSound } from './parts.ts';
import { putTombstones } from './removal.ts';
import { unusedMarkers } from './trash.ts';

/** Deletes exactly the objects that were planned. Markers that then cover nothing go last. */
export async function runDelete(step: DeleteStep, run: StepContext): Promise<void> {
  const { path, objectIds, seenAs, original } = step;
  const container = await run.open(step.containerId);
  if (original && !(await isSound(run, await run.open(original.containerId), original.objectId)))
    throw new KeptError(ORIGINAL_UNREADABLE);
  if (!seenAs || path === undefined) return putTombstones(run, container, objectIds, step);

  const { histories, incomplete } = await searchPath(run, container, path);
  const holds = (objects: Parameters<typeof includesId>[0]): boolean =>
    objectIds.some((id) => includesId(objects, id));
  const history = histories.find(({ objects }) => holds(objects));
  const inDoubt = (): KeptError => new KeptError(`${UNREACHABLE}, so nothing was deleted.`);
  if (
    !history &&
    incomplete &&
    ((await hasHeader(run, container, objectIds[0] ?? '')) ||
      (await run.attempt((signal) => mayHideObjects(container.client, container.id, { signal }))))
  )
    throw inDoubt();
  if (!history) return;
  const { live, trashed } = history;
  const mustStay =
    seenAs === 'trashed'
      ? live
      : [live, ...trashed.map(({ versions }) => versions)].flatMap((versions) => versions.slice(0, 1));
  if (holds(mustStay)) throw incomplete ? inDoubt() : changedMeanwhile();
  await putTombstones(run, container, objectIds, step);
  // A marker may also cover versions that a silent node holds.
  if (!incomplete) await putTombstones(run, container, unusedMarkers(history, objectIds), { path });
}
