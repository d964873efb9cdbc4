import { HASH_KEY } from '../entries.ts';
import { idsOf, includesId } from '../history.ts';
import type { CopyStep, UploadStep } from '../jobs/job.ts';
import { withFailureNote, type StepContext } from './context.ts';
import { INCOMPLETE } from './errors.ts';
import type { OpenedContainer } from './opened-container.ts';
import { putTombstones } from './removal.ts';
import type { Written } from './write-current.ts';

/** Whether the old object may go: the new one is confirmed as current, with all its replicas. */
export const isSafeCopy = ({ incomplete, isConfirmed }: Written): boolean =>
  Boolean(isConfirmed) && !incomplete;

/** What to say of one file. That nodes are silent is not among it: that is said once, for the container. */
export function warningFor({ incomplete, listedIn, isConfirmed, isOvertaken }: Written): string | undefined {
  if (isOvertaken) return 'Someone else saved it at the same moment. Yours is in the file’s history.';
  if (incomplete && isConfirmed !== false)
    return 'Stored with fewer copies than the policy asks for. The network makes the rest later.';
  return listedIn ? undefined : 'Stored, but the nodes could not confirm that it is the current version.';
}

/** Once a version is safe, removes the step's own earlier copies of it, and what the person chose to delete with it. */
export async function tidyAfterWrite(
  step: UploadStep | CopyStep,
  run: StepContext,
  container: OpenedContainer,
  written: Written,
): Promise<void> {
  const { objectId, listedIn: history } = written;
  if (!history || !isSafeCopy(written)) {
    if (step.thenDelete) run.transfer.note ??= `${INCOMPLETE}, so its older versions were kept.`;
    return;
  }
  const hash = history.objects.find((each) => each.objectId === objectId)?.values.get(HASH_KEY);
  const duplicates = history.live.filter(
    (each) =>
      each.objectId !== objectId &&
      run.progress().written?.includes(each.objectId) &&
      each.values.get(HASH_KEY) === hash,
  );
  const unwanted = (step.thenDelete ?? []).filter((id) => includesId(history.live, id));
  await withFailureNote(
    run,
    'The new version is stored, but older ones could not be removed.',
    putTombstones(run, container, [...unwanted, ...idsOf(duplicates)], { path: step.path, inPieces: true }),
  );
}
