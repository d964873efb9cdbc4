import { historyWith } from '../../history.ts';
import type { CopyStep } from '../job.ts';
import { INCOMPLETE, KeptError } from '../kept.ts';
import type { OpenedContainer } from '../opened-container.ts';
import { look, putTombstones, type StepRun } from '../step-run.ts';
import { idleMarkers, putMarker } from './trash.ts';

/** Removes a source whose copy is confirmed. Its older versions go to the trash first, or the newest would take its place. */
export async function removeMoved(step: CopyStep, run: StepRun, from: OpenedContainer): Promise<void> {
  const { path, objectId } = step.source;
  const seen = path === undefined || step.changes ? undefined : await look(run, from, path);
  if (seen?.incomplete) throw new KeptError(`${INCOMPLETE}, so the old file stays.`);
  const history = seen && historyWith(seen.histories, objectId);
  if (
    seen &&
    history &&
    step.removes === 'file' &&
    history.live[0]?.objectId === objectId &&
    history.live[1]
  ) {
    const { confirmedIn } = await putMarker(run, from, seen, { path: history.path, objectId });
    if (!confirmedIn)
      throw new KeptError('Its older versions are not confirmed in the trash, so the old file stays.');
  }
  await run.record({ removing: true });
  await putTombstones(run, from, [objectId, ...(history ? idleMarkers(history, [objectId]) : [])]);
}
