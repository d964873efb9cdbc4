import { includesId } from '../../history.ts';
import type { DeleteStep } from '../job.ts';
import { changedMeanwhile, INCOMPLETE, KeptError } from '../kept.ts';
import { isStored } from '../parts.ts';
import { look, putTombstones, type StepRun } from '../step-run.ts';
import { idleMarkers } from './trash.ts';

/** Deletes exactly the objects that were planned. Markers that then cover nothing go last. */
export async function runDelete(step: DeleteStep, run: StepRun): Promise<void> {
  const { path, objectIds, seenAs, original } = step;
  const container = await run.open(step.containerId);
  if (original && !(await isStored(run, await run.open(original.containerId), original.objectId)))
    throw new KeptError('The original is gone, so its copy stays.');
  if (!seenAs || path === undefined) return putTombstones(run, container, objectIds);

  const { histories, incomplete } = await look(run, container, path);
  if (incomplete) throw new KeptError(`${INCOMPLETE}, so nothing was deleted.`);
  const holds = (objects: Parameters<typeof includesId>[0]): boolean =>
    objectIds.some((id) => includesId(objects, id));
  const history = histories.find(({ objects }) => holds(objects));
  if (!history) return;
  const { live, trashed } = history;
  const mustStay =
    seenAs === 'trashed'
      ? live
      : [live, ...trashed.map(({ versions }) => versions)].flatMap((versions) => versions.slice(0, 1));
  if (holds(mustStay)) throw changedMeanwhile();
  await putTombstones(run, container, [...objectIds, ...idleMarkers(history, objectIds)]);
}
