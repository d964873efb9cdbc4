import path from 'node:path';
import type { Step } from '../../src/files/jobs/job.ts';
import { isFolderPath, nameOf } from '../../src/files/paths.ts';
import { type Change, emptyPlan } from '../../src/files/planning/plan.ts';
import { trashChange } from '../../src/files/planning/remove.ts';
import { uploadChange } from '../../src/files/planning/upload.ts';
import { type SearchProblem, searchProblemListeners } from '../../src/neofs/search/container-search.ts';
import { applyChange, type StepResult } from './apply-change.ts';
import { DiskFile } from './disk-file.ts';
import { findPruned, requirePrunable } from './prune.ts';
import { type LocalFile, type LocalFolder, readFolder, type Withheld } from './read-folder.ts';
import { reasonOf, warn } from './report.ts';
import { type CopyRequest, type Run, SILENT_NODES } from './run.ts';
import { UnfinishedUploads } from './unfinished-uploads.ts';

/** Files in one job. The engine holds a job's whole plan in memory. */
const BATCH_FILES = 1000;

export interface PushRequest extends CopyRequest, Withheld {
  prune?: boolean;
  /** Where unfinished uploads are noted. */
  dataFolder: string;
}

interface Push extends Run {
  request: PushRequest;
  local: LocalFolder;
  /** The tree paths of all its files. */
  mirrored: ReadonlySet<string>;
  /** Unset in a dry run. */
  uploads?: UnfinishedUploads;
}

function* batchesOf<T>(items: readonly T[]): Generator<T[]> {
  for (let start = 0; start < items.length; start += BATCH_FILES)
    yield items.slice(start, start + BATCH_FILES);
}

const sizeOf = (files: readonly LocalFile[]): number => files.reduce((sum, { size }) => sum + size, 0);

/** Runs a change, and reports all but the steps that are done, which go to `onDone`. */
async function apply(
  push: Push,
  change: Change,
  onDone: (path: string, result: StepResult) => void,
): Promise<void> {
  const { report, request } = push;
  const { plan, results, stop } = await applyChange(push, change, push.uploads);
  report.unchanged += plan.unchanged.length;
  for (const { name, reason } of plan.refusals) report.failed.push({ path: name, reason });
  for (const result of results) {
    const { step, failure, note } = result;
    const relative = (step.path ?? '').slice(request.folder.length);
    if (failure === undefined) onDone(relative, result);
    else report.failed.push({ path: relative, reason: note ? `${failure} ${note}` : failure });
    if (note && failure === undefined) warn(report, `${relative}: ${note}`);
  }
  if (stop) throw stop.error;
}

async function upload(
  push: Push,
  files: readonly LocalFile[],
  onDone: Parameters<typeof apply>[2],
): Promise<void> {
  const { request, local, mirrored, progress, report } = push;
  for (const batch of batchesOf(files)) {
    let rest = batch;
    // A file that cannot be read fails the whole plan, so the others are planned again without it.
    while (rest.length > 0) {
      const picked = rest.map((each) => ({
        relativePath: each.path,
        file: isFolderPath(each.path)
          ? new File([], '', { lastModified: each.mtimeMs })
          : new DiskFile(path.join(local.root, each.path), each),
      }));
      try {
        await apply(push, uploadChange({ ...request, files: picked, choice: 'replace', mirrored }), onDone);
        break;
      } catch (error) {
        const unread = picked.filter(({ file }) => file instanceof DiskFile && file.failure);
        if (!unread.some(({ file }) => (file as DiskFile).failure === error)) throw error;
        for (const { relativePath, file } of unread)
          report.failed.push({ path: relativePath, reason: reasonOf((file as DiskFile).failure) });
        rest = rest.filter((each) => !unread.some(({ relativePath }) => relativePath === each.path));
      }
    }
    progress.files += batch.length;
    progress.bytes += sizeOf(batch);
  }
}

/** Pages go after all that they may load, and the top one last, so that a visitor never meets half a site. */
async function uploadAll(push: Push): Promise<void> {
  const { local, report } = push;
  const stageOf = ({ path }: LocalFile): number =>
    Number(nameOf(path) === 'index.html') + Number(path === 'index.html');
  for (const stage of [0, 1, 2]) {
    const files = local.files.filter((file) => stageOf(file) === stage);
    if (stage > 0 && report.failed.length > 0)
      await upload({ ...push, uploads: undefined }, files, (path) =>
        report.failed.push({ path, reason: 'It was held back, since it may need a file that failed.' }),
      );
    else
      await upload(push, files, (path, { step, objectId }) =>
        report.copied.push({ path, size: 'size' in step ? step.size : 0, objectId }),
      );
  }
}

/** Removes the parts of earlier uploads that no file needs any more. */
async function discardLeftovers(push: Push): Promise<void> {
  const { uploads, request, report } = push;
  const failed = new Set(report.failed.map(({ path }) => request.folder + path));
  const steps = [...(uploads?.byPath.values() ?? [])]
    .filter(({ path }) => !failed.has(path))
    .map(({ path, parts }): Step => ({ kind: 'discard', containerId: request.containerId, path, parts }));
  if (steps.length === 0) return;
  const change: Change = { action: 'discard', subject: '', plan: async () => ({ ...emptyPlan(), steps }) };
  const { results, stop } = await applyChange(push, change, uploads);
  for (const { step, failure } of results)
    if (failure)
      warn(report, `${step.path}: The parts of an earlier upload stay until the next run. ${failure}`);
  if (stop) throw stop.error;
}

async function prune(push: Push): Promise<void> {
  const { report, request, local } = push;
  // The pages that are still being served may need the old files.
  if (report.failed.length > 0)
    return warn(report, 'Nothing was moved to the trash, since some files failed.');
  for (const refs of batchesOf(await findPruned(push, request, local)))
    await apply(push, trashChange(refs), (path) => report.trashed.push(path));
}

/** Stores what is new or changed in a folder on the disk. Returns what the folder holds. */
export async function push(run: Run, request: PushRequest): Promise<LocalFolder> {
  const { client, report, progress, signal } = run;
  const { containerId, folder, dryRun, dataFolder } = request;
  const local = await readFolder(request.directory, request, signal);
  if (request.prune) requirePrunable(local);
  report.skipped = [...local.skipped];
  report.failed = [...local.failed];
  Object.assign(progress, { totalFiles: local.files.length, totalBytes: sizeOf(local.files) });

  const scope = [containerId, folder, client.account, local.root];
  const uploads = dryRun ? undefined : new UnfinishedUploads(dataFolder, scope, (text) => warn(report, text));
  const mirrored = new Set(local.files.map(({ path }) => folder + path));
  const pushing = { ...run, request, local, mirrored, uploads };
  const onSearchProblem = (problem: SearchProblem): unknown =>
    problem.incomplete && problem.containerId === containerId && warn(report, SILENT_NODES);
  searchProblemListeners.add(onSearchProblem);
  try {
    await uploadAll(pushing);
    await discardLeftovers(pushing);
    if (request.prune) await prune(pushing);
    return local;
  } finally {
    searchProblemListeners.delete(onSearchProblem);
    uploads?.close();
  }
}
