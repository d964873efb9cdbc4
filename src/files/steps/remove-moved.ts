import type { PutResult } from '../../neofs/objects/put.ts';
import { historyWith } from '../history.ts';
import type { CopyStep } from '../jobs/job.ts';
import { searchPath, type StepContext } from './context.ts';
import { KeptError, UNREACHABLE } from './errors.ts';
import { keepForLink } from './keep-for-link.ts';
import type { OpenedContainer } from './opened-container.ts';
import { putTombstones } from './removal.ts';
import { unusedMarkers, putMarker } from './trash.ts';
import { isExpiry } from './version-attributes.ts';

/**
 * Takes a source out of the list once its copy is current. It is deleted only if that copy is safe, every node has
 * answered and no link names it. Otherwise it goes to the trash, or after an edit stays as an older version.
 */
export async function removeMoved(
  step: CopyStep,
  run: StepContext,
  from: OpenedContainer,
  copy?: PutResult,
  isCopySafe = true,
): Promise<void> {
  const { path, objectId } = step.source;
  const { removing } = run.progress();
  const [seen, isLinked] = await Promise.all([
    path === undefined || step.changes ? undefined : searchPath(run, from, path),
    keepForLink(step, run, from, copy),
  ]);
  const history = seen && historyWith(seen.histories, objectId);
  let keeps = !removing && (!isCopySafe || isLinked || Boolean(step.linked) || Boolean(seen?.incomplete));
  // A link that was made while this step stood interrupted finds the source still there.
  keeps ||= Boolean(copy && run.progress().isKeptForLink);
  if (keeps && seen?.incomplete && !history) throw new KeptError(`${UNREACHABLE}.`);

  const isCurrent = history?.live[0]?.objectId === objectId;
  const under = isCurrent ? history.live.slice(1) : [];
  const strays = under.filter((each) => step.older?.some((version) => version.objectId === each.objectId));
  // Older versions that are still here go to the trash, or the newest of them would take the file's place.
  const isWhole = step.removes === 'file' || strays.length === under.length;
  const goesToTrash = isCurrent && isWhole && (keeps || under.length > 0);
  // A marker would also hide the file that this one had replaced.
  keeps ||= !isWhole && strays.length > 0;
  if (seen && goesToTrash) {
    const { listedIn, isConfirmed } = await putMarker(
      run,
      from,
      seen,
      { path: history.path, objectId },
      true,
    );
    if (!listedIn) throw new KeptError('The old file is not confirmed in the trash, so it stays.');
    keeps ||= !isConfirmed;
  } else if (keeps && (isCurrent || path === undefined)) run.transfer.note = 'The old object was kept too.';
  else if (keeps && step.changes?.some(([key, value]) => value && isExpiry({ key })))
    run.transfer.note = 'The version before this change was kept, and may outlast it.';
  if (keeps) return;
  await run.record({ removing: true });
  await putTombstones(run, from, [objectId], { path, inPieces: step.inPieces });
  if (history && !seen.incomplete)
    await putTombstones(run, from, unusedMarkers(history, [objectId]), { path });
}
