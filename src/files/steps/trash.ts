import { EMPTY } from '../../lib/bytes.ts';
import { hasStatus } from '../../neofs/errors.ts';
import { draftHeader } from '../../neofs/objects/form.ts';
import { prepareObject } from '../../neofs/objects/prepare.ts';
import * as Status from '../../neofs/status/names.ts';
import { canTrash, type History, historyWith, idsOf, includesId } from '../history.ts';
import type { RestoreStep, TrashStep } from '../jobs/job.ts';
import { searchPath, type PathState, type StepContext, withFailureNote } from './context.ts';
import { changedMeanwhile, INCOMPLETE, KeptError } from './errors.ts';
import type { OpenedContainer } from './opened-container.ts';
import { putTombstones } from './removal.ts';
import { markerAttributes } from './version-attributes.ts';
import { timestampAbove, writeAsNewest, type Written } from './write-current.ts';

export const CANNOT_TRASH =
  'It belongs to another account. Only that account or the container’s owner can trash it.';

/** The markers that cover nothing once these versions are gone, oldest first. */
export function unusedMarkers({ trashed }: History, removedIds: readonly string[]): string[] {
  const emptied = trashed.filter(({ versions }) => idsOf(versions).every((id) => removedIds.includes(id)));
  return emptied.flatMap(({ markers }) => idsOf(markers)).reverse();
}

/** A denied action says what it needs. It is never replaced by one that is allowed, such as deleting. */
const isDenial = (error: unknown): boolean => hasStatus(error, Status.ACCESS_DENIED);

/** Covers a file whose current version is `objectId`. A version that has arrived since is never covered. */
export function putMarker(
  run: StepContext,
  container: OpenedContainer,
  before: PathState,
  { path, objectId, folder, trashing }: Pick<TrashStep, 'path' | 'objectId' | 'folder' | 'trashing'>,
  moved = false,
): Promise<Written> {
  const { client, id: containerId, writer, rules } = container;
  return writeAsNewest(run, container, path, before, async ({ histories }) => {
    const history = historyWith(histories, objectId);
    const newest = history?.objects[0];
    // Another marker got above ours, which has the same effect.
    if (newest && history.live.length === 0) return { objectId: newest.objectId, incomplete: false };
    if (history?.live[0]?.objectId !== objectId) throw changedMeanwhile();
    if (!canTrash(writer, history, rules)) throw new KeptError(CANNOT_TRASH);
    const attributes = markerAttributes(container, history, await timestampAbove(run, container, history), {
      folder,
      trashing,
      moved,
    });
    const marker = await run.attempt(async (signal) =>
      prepareObject(client, await draftHeader(client, { containerId, attributes }, { signal }), EMPTY),
    );
    await run.record({ markers: [...(run.progress().markers ?? []), marker.objectId] });
    const sending = run.attempt((signal) => marker.send({ signal }));
    const need = 'The trash needs the right to upload here. The file was not deleted.';
    return withFailureNote(run, need, sending, isDenial);
  });
}

export async function runTrash(step: TrashStep, run: StepContext): Promise<void> {
  const container = await run.open(step.containerId);
  const before = await searchPath(run, container, step.path);
  if (before.incomplete && !historyWith(before.histories, step.objectId))
    throw new KeptError(`${INCOMPLETE}, so the file stays where it is.`);
  const { listedIn } = await putMarker(run, container, before, step);
  if (!listedIn) run.transfer.note = 'The nodes could not confirm that it is in the trash.';
}

export async function runRestore(
  { containerId, path, objectId }: RestoreStep,
  run: StepContext,
): Promise<void> {
  const container = await run.open(containerId);
  const { histories, incomplete } = await searchPath(run, container, path);
  const before = historyWith(histories, objectId);
  const isTrashed = before?.trashed.some(({ versions }) => includesId(versions, objectId));
  // An incomplete search may have missed the marker, or the file itself.
  if (incomplete && !isTrashed && !(before && run.progress().removing))
    throw new KeptError(`${INCOMPLETE}, so it may still be in the trash.`);
  if (before?.live[0]?.objectId === objectId) return;
  const [latest] = before?.live.length === 0 ? before.trashed : [];
  if (latest?.versions[0]?.objectId !== objectId) throw changedMeanwhile();
  void run.record({ removing: true });
  const removing = putTombstones(run, container, idsOf(latest.markers).reverse(), { path });
  const need = 'Restoring needs the right to delete here. The file is still in the trash.';
  await withFailureNote(run, need, removing, isDenial);
  const after = await searchPath(run, container, path);
  if (after.histories.some(({ live }) => live[0]?.objectId === objectId)) return;
  if (!after.incomplete) throw changedMeanwhile();
  run.transfer.note = 'The nodes could not confirm that it is back.';
}
