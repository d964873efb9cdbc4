import { once } from '../../neofs/client/retry.ts';
import { pendingSteps } from '../jobs/job.ts';
import type { Journal } from '../jobs/journal.ts';
import type { Clock } from '../steps/context.ts';
import type { OpenContainer } from '../steps/opened-container.ts';
import { recoverRoot } from '../steps/parts.ts';

/**
 * A tab that closed in the middle of a write may have left a root that cannot be read, listed as the file. That does
 * not wait for the person to finish or discard the job.
 */
export async function recoverInterrupted(
  journal: Journal,
  jobId: string,
  open: OpenContainer,
  clock: Clock,
  onChanged?: (containerId: string) => void,
): Promise<void> {
  const record = await journal.read(jobId);
  if (!record) return;
  for (const [index, step] of pendingSteps(record)) {
    const progress = record.progress.get(index);
    if (!progress?.parts?.rootId) continue;
    const { parts } = progress;
    const run = { attempt: once(), clock, transfer: { progress() {} } };
    const root = await open(step.containerId)
      .then((container) => recoverRoot(run, container, parts))
      .catch(() => 'none');
    if (root === 'none') continue;
    onChanged?.(step.containerId);
    const done = root === 'kept' && step.kind === 'upload' && !step.thenDelete;
    const left = root === 'kept' ? undefined : { ...parts, draft: '' };
    record.progress.set(index, { ...progress, done, parts: left });
    await (pendingSteps(record).length > 0 ? journal.save(record) : journal.drop(jobId));
  }
}
