import type { KeepFolderStep, StepProgress, UploadStep } from '../jobs/job.ts';
import { folderExists } from '../listing/list.ts';
import type { StepContext } from './context.ts';
import { requireClosed } from './opened-container.ts';
import { runUpload } from './upload.ts';
import { recoverFailedWrite } from './write-version.ts';

/**
 * A folder exists only while something is stored in it, so one that is left empty gets an empty object of its own.
 * In a bucket it does not: S3 clients expect the prefix to go. Returns whether it wrote.
 */
export async function keepFolder(
  { containerId, path }: KeepFolderStep,
  host: Pick<StepContext, 'attempt' | 'clock' | 'open'>,
): Promise<boolean> {
  const container = await host.open(containerId);
  const { client, rules } = container;
  if (rules.bucket || (await host.attempt((signal) => folderExists(client, containerId, path, signal))))
    return false;
  await host.attempt(() => requireClosed(container));
  // It looks before it writes, so it can be run again with no progress in the journal.
  const progress: StepProgress = {};
  const run: StepContext = {
    ...host,
    transfer: { progress() {} },
    progress: () => progress,
    record: async (change) => void Object.assign(progress, change),
  };
  const file = { path, relativePath: path, size: 0, modified: host.clock.now(), attributes: [] };
  const upload: UploadStep = { ...file, kind: 'upload', containerId, replaces: true };
  await runUpload(upload, run, { file: new Blob() }).catch(() => recoverFailedWrite(run, containerId));
  return true;
}
