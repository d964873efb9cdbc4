import { InputError } from '../../lib/input.ts';
import { type JobRecord, pendingSteps, type UploadStep } from '../jobs/job.ts';
import { isFolderPath, nameOf } from '../paths.ts';
import type { PickedFile } from '../picked-file.ts';
import { requireClosed } from '../steps/opened-container.ts';
import type { ChosenFile } from '../steps/upload.ts';
import { type Change, emptyPlan, type Plan, type Planning } from './plan.ts';
import { loadLocks } from './selection.ts';

/** Files that the person has chosen again, or those that this tab still has. */
export type FilesAgain = readonly PickedFile[] | ReadonlyMap<number, ChosenFile>;

/** Finds each pending upload among the files: by its place in the folder, by its name, or as the only one. */
function matchFiles(
  plan: Plan,
  uploads: readonly [number, UploadStep][],
  files: readonly PickedFile[],
): void {
  const byPath = new Map(files.map(({ relativePath, file }) => [relativePath, file]));
  const nameCounts = new Map<string, number>();
  for (const [, { relativePath }] of uploads)
    nameCounts.set(nameOf(relativePath), (nameCounts.get(nameOf(relativePath)) ?? 0) + 1);
  const wanted = uploads.filter(([, { relativePath }]) => !isFolderPath(relativePath));
  const only = wanted.length === 1 && files.length === 1 ? files[0]?.file : undefined;
  const doubtful: string[] = [];
  for (const [index, { relativePath, size, modified }] of wanted) {
    const name = nameOf(relativePath);
    const file =
      byPath.get(relativePath) ?? (nameCounts.get(name) === 1 ? byPath.get(name) : undefined) ?? only;
    if (!file) continue;
    if (file.size !== size) {
      plan.refusals.push({ name: relativePath, reason: 'That is not the same file: its size differs.' });
      continue;
    }
    if (file.name !== name || file.lastModified !== (modified ?? file.lastModified)) doubtful.push(name);
    plan.files.set(index, { file, claimedSame: true });
  }
  if (plan.files.size === 0 && wanted.length > 0)
    throw new InputError(
      plan.refusals[0]?.reason ??
        `None of those files is part of this upload. It lacks “${wanted[0]?.[1].relativePath}”.`,
    );
  if (doubtful.length > 0) {
    const others = doubtful.length > 1 ? ` and ${doubtful.length - 1} more` : '';
    plan.cautions.push(
      `The file chosen for “${doubtful[0]}”${others} has another name or date than at first, so it may not be the same file.`,
    );
  }
  for (const [index, { relativePath }] of uploads)
    if (isFolderPath(relativePath)) plan.files.set(index, { file: new Blob() });
}

async function planFinish(planning: Planning, record: JobRecord, files: FilesAgain): Promise<Plan> {
  const { steps, keepFolders } = record.job;
  const plan: Plan = { ...emptyPlan(), steps, keepFolders, progress: record.progress };
  const pending = pendingSteps(record);
  const targets = pending.filter(([, { kind }]) => kind === 'upload' || kind === 'copy');
  for (const containerId of new Set(targets.map(([, step]) => step.containerId))) {
    const container = await planning.open(containerId);
    await planning.attempt(() => requireClosed(container));
  }

  const deletions = pending.flatMap(([index, step]) => (step.kind === 'delete' ? [{ ...step, index }] : []));
  const lockOn = await loadLocks(planning, deletions);
  for (const { index, containerId, path, objectIds } of deletions) {
    const reason = lockOn(containerId, objectIds);
    if (!reason) continue;
    plan.refusals.push({ name: path ?? objectIds[0] ?? '', reason });
    plan.progress.set(index, { done: true });
  }

  const uploads = pending.filter((entry): entry is [number, UploadStep] => entry[1].kind === 'upload');
  if ('get' in files) plan.files = new Map(files);
  else matchFiles(plan, uploads, files);
  return plan;
}

/** Goes on with the steps of a job that are not done. An upload needs its files again. */
export const finishChange = (record: JobRecord, files: FilesAgain = new Map()): Change => ({
  action: record.job.action,
  subject: record.job.subject,
  takesOver: record,
  plan: (planning) => planFinish(planning, planning.earlier ?? record, files),
});
