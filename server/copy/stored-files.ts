import { objectsOf } from '../../src/files/entries.ts';
import { fileRulesOf, historiesOf, type History, isLive, isMarker } from '../../src/files/history.ts';
import { walkFiles } from '../../src/files/listing/list.ts';
import { recentContainer } from '../../src/neofs/containers/read.ts';
import { mayLackObjects } from '../../src/neofs/search/container-search.ts';
import { StartupError } from '../startup-error.ts';
import { problemWithPath, REPOSITORY } from './names.ts';
import { warn } from './report.ts';
import { type CopyRequest, type Run, SILENT_NODES } from './run.ts';

export interface Version {
  objectId: string;
  size: number;
  owner: string;
}

/** A file to fetch, on the node's word. */
export interface StoredFile extends Version {
  /** Below the folder. */
  path: string;
  /** The other versions in its history. */
  older?: Version[];
}

export interface StoredFiles {
  /** Those of the client and of the container's owner, or of the account that was asked for. */
  trusted: StoredFile[];
  /** Other accounts' files, at paths that the trusted ones have never used. */
  others: StoredFile[];
  /** Silent nodes could hold files that are not listed. */
  mayLack: boolean;
}

/** Lists a folder, with one file for each path. What cannot be fetched goes into the report. */
export async function listStored(
  { client, signal, report, progress }: Run,
  { containerId, folder, all, owner }: CopyRequest & { owner?: string },
): Promise<StoredFiles> {
  const rules = fileRulesOf(await recentContainer(client, containerId));
  const accounts = owner ? [owner] : [client.account, rules.containerOwner];
  const found: StoredFiles = { trusted: [], others: [], mayLack: false };
  let incomplete = false;
  let isEmpty = true;

  function take(path: string, histories: History[]): unknown {
    const live = histories.filter(isLive);
    const ownerOf = ({ objects }: History): string | undefined =>
      objects.find((each) => !isMarker(each))?.owner;
    const trustedIn = <T extends History>(among: T[]): T | undefined =>
      accounts.flatMap((account) => among.filter((each) => ownerOf(each) === account))[0];
    const trusted = rules.bucket && !owner ? live[0] : trustedIn(live);
    const chosen = trusted ?? (owner || trustedIn(histories) ? undefined : live[0]);
    if (!trusted && chosen && live.length > 1)
      return report.failed.push({
        path,
        reason: 'Several accounts have a file here. Choose one with --owner.',
      });
    for (const each of owner ? [] : live.filter((other) => other !== chosen))
      report.skipped.push({
        path,
        reason: `This one belongs to ${each.live[0].owner}. Fetch it with --owner.`,
      });
    if (!chosen) return;
    if (!all && REPOSITORY.test(path))
      return report.skipped.push({ path, reason: 'It is part of a repository. Add --all to fetch it.' });
    const [current] = chosen.live;
    const problem =
      problemWithPath(path) ??
      (current.encrypted ? 'The S3 gateway has encrypted it.' : undefined) ??
      (path.endsWith('/') && current.size > 0n ? 'It has content, but a folder’s name.' : undefined);
    if (problem) return report.failed.push({ path, reason: problem });
    const [version, ...older] = chosen.objects
      .filter((each) => !isMarker(each))
      .map(({ objectId, size, owner }) => ({ objectId, size: Number(size), owner }));
    const { objectId, size } = version as Version;
    const file = { path, objectId, size, owner: current.owner, older: older.length > 0 ? older : undefined };
    (trusted ? found.trusted : found.others).push(file);
    progress.totalFiles++;
    progress.totalBytes += size;
  }

  const onIncomplete = (): unknown => (incomplete = true);
  for await (const entry of walkFiles(client, containerId, folder, { signal, onIncomplete })) {
    isEmpty = false;
    if (entry.path !== folder)
      take(entry.path.slice(folder.length), historiesOf(entry.path, objectsOf(entry), rules));
  }
  if (incomplete) warn(report, SILENT_NODES);
  found.mayLack = await mayLackObjects(client, containerId, incomplete, { signal });
  if (isEmpty && folder && !found.mayLack) throw new StartupError(`The container has no folder “${folder}”.`);
  return found;
}
