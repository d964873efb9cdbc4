import type { ListedObject } from '../../files/entries.ts';
import { listTrash, type TrashItem } from '../../files/listing/trash.ts';
import { trashLines } from '../../files/listing/trash-lines.ts';
import { folderFrom, isFolderPath, nameOf, parentOf, storedPath } from '../../files/paths.ts';
import { moveOrCopyChange } from '../../files/planning/move-or-copy.ts';
import { deleteChange, trashChange } from '../../files/planning/remove.ts';
import { restoreChange } from '../../files/planning/restore.ts';
import type { Change } from '../../files/planning/plan.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { UnreachableError } from '../../neofs/errors.ts';
import { mayLackObjects } from '../../neofs/search/container-search.ts';
import type { Rule } from '../arguments.ts';
import { chooseByOwner, type FileAddress, fileAddress, FileNotFoundError, newPath, refAt } from './paths.ts';
import {
  type ChangeOptions,
  type ChangeResult,
  checkedChange,
  type IfExists,
  ifExists,
  runChange,
} from './run-change.ts';
import { inTurn } from './turns.ts';

type Request = FileAddress & { to?: string; ifExists?: IfExists };

/** Checks the arguments, waits for the path's turn, and runs the change that `prepare` makes of them. */
async function changeAt<Given extends Request>(
  call: string,
  args: [NeoFSClient, Given, ChangeOptions | undefined],
  rules: Record<string, Rule>,
  prepare: (given: Given, options?: ChangeOptions) => Promise<Change>,
): Promise<ChangeResult> {
  const { given, settings, cautions } = checkedChange(call, args, fileAddress(rules));
  const { containerId, path } = given;
  const to = rules.to ? (given.to ?? '') : path;
  const target = to === '' || isFolderPath(to) ? to + nameOf(path) : to;
  const { warnings } = await inTurn(containerId, [path, target], settings?.signal, async () =>
    runChange(call, args[0], await prepare(given, settings), given.ifExists, settings),
  );
  return { warnings: [...cautions, ...warnings] };
}

/**
 * Renames or moves a file or a folder within its container. `to` is the whole new path, except that a file goes
 * into a `to` that ends in a slash. Each file is written again with its older versions, so it gets a new ID, and
 * an old object is removed only once the new one is confirmed. While a node is silent or a link names it, it goes to
 * the trash instead. The type follows a new extension, unless someone set it. `ifExists` is `fail` by default.
 *
 * @example
 * await moveFile(client, { containerId, path: '/docs/a.txt', to: '/archive/b.txt' });
 */
export async function moveFile(
  client: NeoFSClient,
  file: FileAddress & { to: string; ifExists?: IfExists },
  options?: ChangeOptions,
): Promise<ChangeResult> {
  return changeAt('moveFile', [client, file, options], { to: newPath, ifExists }, async (given, settings) => {
    const { containerId, to } = given;
    const ref = await refAt('moveFile', client, given, settings);
    const keepsName = to === '' || (ref.kind === 'file' && isFolderPath(to));
    const target = keepsName ? { folder: to } : { folder: parentOf(to), name: nameOf(to) };
    return moveOrCopyChange({ mode: 'move', refs: [ref], containerId, ...target });
  });
}

const removeBy = (
  call: string,
  changeOf: typeof trashChange,
  ...args: [NeoFSClient, FileAddress, ChangeOptions | undefined]
): Promise<ChangeResult> =>
  changeAt(call, args, {}, async (given, settings) =>
    changeOf([await refAt(call, args[0], given, settings)]),
  );

/**
 * Moves a file or a folder to the trash. Nothing is deleted, so its links go on working and it still takes space.
 *
 * @example
 * await trashFile(client, { containerId, path: '/docs/a.txt' });
 * await restoreFile(client, { containerId, path: '/docs/a.txt' });
 */
export const trashFile = (
  client: NeoFSClient,
  file: FileAddress,
  options?: ChangeOptions,
): Promise<ChangeResult> => removeBy('trashFile', trashChange, client, file, options);

/** Deletes a file with its older versions, or a folder with all its files, for good. What is in the trash stays. */
export const deleteFile = (
  client: NeoFSClient,
  file: FileAddress,
  options?: ChangeOptions,
): Promise<ChangeResult> => removeBy('deleteFile', deleteChange, client, file, options);

/** Brings back the file that was last trashed at a path, or a folder as it was last trashed. */
export async function restoreFile(
  client: NeoFSClient,
  file: FileAddress & { ifExists?: IfExists },
  options?: ChangeOptions,
): Promise<ChangeResult> {
  return changeAt('restoreFile', [client, file, options], { ifExists }, (...args) =>
    restoring(client, ...args),
  );
}

async function restoring(client: NeoFSClient, given: FileAddress, options?: ChangeOptions): Promise<Change> {
  const { containerId, path } = given;
  const { items, incomplete } = await listTrash(client, containerId, options);
  const refTo = ({ history, newest }: TrashItem): ListedObject & { path: string } => ({
    ...newest,
    path: history.path,
  });
  const atPath = items.filter(
    ({ history, versions }) =>
      !isFolderPath(path) && history.path === path && history.trashed[0]?.versions === versions,
  );
  const one = await chooseByOwner('restoreFile', client, given, atPath.map(refTo));
  const folder = folderFrom(storedPath(path));
  const lastTrashed = trashLines(items)
    .filter((line) => line.trashing !== undefined && folder.startsWith(line.path))
    .map((line) => line.items.filter(({ history }) => history.path.startsWith(folder)))
    .find(({ length }) => length > 0);
  const chosen = one ? [one] : (lastTrashed ?? []).map(refTo);
  if (chosen.length === 0 && (await mayLackObjects(client, containerId, incomplete, options)))
    throw new UnreachableError(`restoreFile: “${storedPath(path)}”, if it is in the trash,`);
  if (chosen.length === 0)
    throw new FileNotFoundError(`restoreFile: there is no “${storedPath(path)}” in the trash.`);
  return restoreChange(containerId, chosen);
}
