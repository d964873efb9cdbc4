import { fileRulesOf, historyWrittenBy, isLive, liveFilesOf } from '../../src/files/history.ts';
import { walkFiles } from '../../src/files/listing/list.ts';
import { foldersTo } from '../../src/files/paths.ts';
import type { FileRef } from '../../src/files/planning/gather.ts';
import { recentContainer } from '../../src/neofs/containers/read.ts';
import { StartupError } from '../startup-error.ts';
import type { LocalFolder } from './read-folder.ts';
import { type CopyRequest, type Run, SILENT_NODES } from './run.ts';

/** A build that failed or a disk that is not mounted must not empty a site. */
export function requirePrunable({ files, failed: [unread] }: LocalFolder): void {
  if (unread)
    throw new StartupError(
      `Nothing was changed: --prune needs all of DIR, and “${unread.path}” fails. ${unread.reason}`,
    );
  if (files.every(({ path }) => path.endsWith('/')))
    throw new StartupError('Nothing was changed: DIR has no files, so --prune would trash everything.');
}

/** The account's own stored files that the folder no longer has. What was skipped is still there, and so stays. */
export async function findPruned(
  { client, signal }: Run,
  { containerId, folder }: CopyRequest,
  { files, folders, skipped }: LocalFolder,
): Promise<FileRef[]> {
  // A stored file keeps its spelling when one in the other Unicode form replaces it.
  const present = new Set(['', ...folders, ...files.map(({ path }) => path)].map((path) => path.normalize()));
  const spared = new Set(skipped.map(({ path }) => `${path.normalize()}/`));
  const rules = fileRulesOf(await recentContainer(client, containerId));
  const onIncomplete = (): never => {
    throw new Error(`${SILENT_NODES} The list may be incomplete, so nothing was moved to the trash.`);
  };
  const refs: FileRef[] = [];
  for await (const entry of walkFiles(client, containerId, folder, { signal, onIncomplete })) {
    const name = entry.path.slice(folder.length);
    const normal = name.normalize();
    if (present.has(normal) || foldersTo(`${normal}/`).some((each) => spared.has(each))) continue;
    const own = historyWrittenBy(client.account, liveFilesOf(entry, rules), rules);
    if (isLive(own) && own.live[0].owner === client.account)
      refs.push({ kind: 'file', containerId, name, path: entry.path, objectId: own.live[0].objectId });
  }
  return refs;
}
