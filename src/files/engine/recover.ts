import { once } from '../../neofs/client/retry.ts';
import { pendingSteps } from '../jobs/job.ts';
import type { Journal } from '../jobs/journal.ts';
import type { OpenContainer } from '../steps/opened-container.ts';
import { recoverRoot } from '../steps/parts.ts';
import type { Clock } from '../steps/context.ts';

/**
 * A tab that closed in the middle of a write may have left a root that cannot be read, listed as the file. That does
 * not wait for the person to finish or discard the job. Returns the containers that it has changed.
 */
export async function recoverInterrupted(
  journal: Journal,
  jobId: string,
  open: OpenContainer,
  clock: Clock,
): Promise<string[]> {
  const record = await journal.read(jobId);
  const changed: string[] = [];
  if (!record) return changed;
  for (const [index, step] of pendingSteps(record)) {
    const progress = record.progress.get(index);
    if (!progress?.parts?.rootId) continue;
    const { parts } = progress;
    const run = { attempt: once(), clock, transfer: { progress() {} } };
    const root = await open(step.containerId)
      .then((container) => recoverRoot(run, container, parts))
      .catch(() => 'none');
    if (root === 'none') continue;
    changed.push(step.containerId);
    const done = root === 'kept' && step.kind === 'upload' && !step.thenDelete;
    record.progress.set(index, {
      ...progress,
      done,
      parts: root === 'kept' ? undefined : { ...parts, draft: '' },
    });
  }
  if (changed.length > 0)
    await (pendingSteps(record).length > 0 ? journal.save(record) : journal.drop(jobId));
  return changed;
}
