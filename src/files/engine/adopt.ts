import { pendingSteps, type UploadStep } from '../jobs/job.ts';
import type { Journal } from '../jobs/journal.ts';
import type { Plan } from '../planning/plan.ts';

const fileKey = ({ containerId, path }: { containerId: string; path?: string }): string =>
  `${containerId}/${path}`;

const isSameUpload = (earlier: UploadStep, now: UploadStep): boolean =>
  earlier.size === now.size &&
  (earlier.modified ?? now.modified) === now.modified &&
  JSON.stringify(earlier.attributes) === JSON.stringify(now.attributes);

/**
 * Dropping the same files again is another way to finish an interrupted upload. The new plan takes over the stored
 * parts, and the steps that it makes needless are struck off.
 */
export async function adoptInterrupted(journal: Journal, scope: string, plan: Plan): Promise<void> {
  const planned = new Map(
    plan.steps.flatMap((step, index) => (step.kind === 'upload' ? [[fileKey(step), { step, index }]] : [])),
  );
  const unchanged = new Set(plan.unchanged.map(fileKey));
  for (const { job } of await journal.idle()) {
    const release = job.scope === scope && job.action === 'upload' && (await journal.claim(job.id));
    if (!release) continue;
    try {
      const record = await journal.read(job.id);
      if (!record) continue;
      for (const [index, earlier] of pendingSteps(record)) {
        const now = planned.get(fileKey(earlier));
        if (earlier.kind !== 'upload' || !(now || unchanged.has(fileKey(earlier)))) continue;
        const { parts } = record.progress.get(index) ?? {};
        if (parts) {
          if (!now || !isSameUpload(earlier, now.step) || plan.progress.has(now.index)) continue;
          plan.progress.set(now.index, { parts });
        }
        record.progress.set(index, { done: true });
      }
      await (pendingSteps(record).length > 0 ? journal.save(record) : journal.drop(job.id));
    } finally {
      release();
    }
  }
}
