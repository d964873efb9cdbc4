import { HASH_KEY } from '../../entries.ts';
import { idsOf, includesId } from '../../history.ts';
import type { CopyStep, UploadStep } from '../job.ts';
import type { OpenedContainer } from '../opened-container.ts';
import { explained, putTombstones, type StepRun } from '../step-run.ts';
import type { Written } from '../write-current.ts';

/** What keeps a new version from counting as a safe copy. Undefined if nothing does. */
export function doubtAbout({ incomplete, confirmedIn }: Written): string | undefined {
  if (incomplete)
    return 'Stored with fewer copies than the policy asks for. The network makes the rest later.';
  return confirmedIn ? undefined : 'Stored, but the nodes could not confirm that it is the current version.';
}

/** Once a version is safe, removes the step's own earlier copies of it, and what the person chose to delete with it. */
export async function tidyAfterWrite(
  step: UploadStep | CopyStep,
  run: StepRun,
  container: OpenedContainer,
  written: Written,
): Promise<void> {
  const { objectId, confirmedIn: history } = written;
  if (!history || doubtAbout(written)) return;
  const hash = history.objects.find((each) => each.objectId === objectId)?.values.get(HASH_KEY);
  const duplicates = history.live.filter(
    (each) =>
      each.objectId !== objectId &&
      run.progress().written?.includes(each.objectId) &&
      each.values.get(HASH_KEY) === hash,
  );
  const unwanted = (step.thenDelete ?? []).filter((id) => includesId(history.live, id));
  await explained(
    run,
    'The new version is stored, but older ones could not be removed.',
    putTombstones(run, container, [...unwanted, ...idsOf(duplicates)]),
  );
}
