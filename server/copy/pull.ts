import { mkdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { foldersTo } from '../../src/files/paths.ts';
import { CONCURRENCY } from '../../src/lib/concurrency.ts';
import { tryOrUndefined } from '../../src/lib/input.ts';
import { forEachParallel } from '../../src/lib/parallel.ts';
import { isTransient } from '../../src/neofs/errors.ts';
import { SMALL_PAYLOAD_BYTES } from '../../src/neofs/objects/send-payload.ts';
import { StartupError } from '../startup-error.ts';
import { folded } from './names.ts';
import { type Pull, pullFile, type PullRequest } from './pull-file.ts';
import { reasonOf } from './report.ts';
import type { Run } from './run.ts';
import { listStored, type StoredFile } from './stored-files.ts';
import { TargetFolder } from './target-folder.ts';

const isDiskFull = (error: unknown): boolean =>
  ['ENOSPC', 'EDQUOT'].includes((error as NodeJS.ErrnoException).code ?? '');

/** Reports one file. It throws only what would fail the other files too. */
async function settle(pull: Pull, file: StoredFile, check: () => void): Promise<void> {
  const { report, progress, signal } = pull;
  const { path, size, objectId } = file;
  try {
    signal.throwIfAborted();
    check();
    if (await pullFile(pull, file)) report.copied.push({ path, size, objectId });
    else report.unchanged++;
  } catch (error) {
    signal.throwIfAborted();
    report.failed.push({ path, reason: reasonOf(error) });
    if (isDiskFull(error) || isTransient(error)) throw error;
  }
  progress.files++;
  progress.bytes += size;
}

/** Only the disk knows whether two names are one to it. Then both lead to the same file. */
function requireOwnName(target: TargetFolder, { path }: StoredFile, twins: readonly string[]): void {
  const inodeOf = (each: string): number | undefined => tryOrUndefined(() => target.fileAt(each)?.ino);
  const inode = inodeOf(path);
  const twin = inode === undefined ? undefined : twins.find((each) => inodeOf(each) === inode);
  if (twin !== undefined) throw new Error(`This disk takes its name for “${twin}”.`);
}

/** `names` holds the paths so far, by their folded form. */
async function pullAll(
  pull: Pull,
  files: readonly StoredFile[],
  names: Map<string, string[]>,
): Promise<void> {
  const { client, target } = pull;
  const folders = new Set<string>();
  const small: StoredFile[] = [];
  const large: StoredFile[] = [];
  const twins: [StoredFile, string[]][] = [];
  for (const file of files) {
    for (const folder of foldersTo(file.path)) folders.add(folder);
    const earlier = names.get(folded(file.path));
    if (earlier) twins.push([file, earlier]);
    else (file.size > SMALL_PAYLOAD_BYTES ? large : small).push(file);
    names.set(folded(file.path), earlier ? [...earlier, file.path] : [file.path]);
  }
  const fetch = (file: StoredFile, earlier: string[] = []): Promise<void> =>
    settle(pull, file, () => {
      if (folders.has(`${file.path}/`)) throw new Error('A stored folder has the same name.');
      if (earlier.length > 0) requireOwnName(target, file, earlier);
    });
  await forEachParallel(small, (file) => fetch(file), client.connection.limiter.concurrency);
  await forEachParallel(large, (file) => fetch(file), CONCURRENCY.default);
  for (const [file, earlier] of twins) await fetch(file, earlier);
}

/** Fetches what differs into a folder on the disk. It removes nothing there. */
export async function pull(run: Run, request: PullRequest): Promise<void> {
  const root = path.resolve(request.directory);
  if (tryOrUndefined(() => statSync(root).isDirectory()) === false)
    throw new StartupError('DIR is not a folder.');
  const { trusted, others, mayLack } = await listStored(run, request);
  try {
    if (!request.dryRun) mkdirSync(root, { recursive: true });
  } catch (cause) {
    throw new StartupError(`DIR cannot be made. ${reasonOf(cause)}`, { cause });
  }
  const pulling = { ...run, request, target: new TargetFolder(root) };
  const names = new Map<string, string[]>();
  // Other accounts' files come second, so that none can take a name that a trusted one needs.
  for (const files of [trusted, others]) await pullAll(pulling, files, names);
  if (mayLack) throw new Error('The nodes that did not answer may hold more files, or newer versions.');
}
