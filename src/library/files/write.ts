import type { ListedObject } from '../../files/entries.ts';
import { listTrash, type TrashItem } from '../../files/listing/trash.ts';
import { trashLines } from '../../files/listing/trash-lines.ts';
import { folderFrom, isFolderPath, nameOf, parentOf, storedPath } from '../../files/paths.ts';
import { moveOrCopyChange } from '../../files/planning/move-or-copy.ts';
import { deleteChange, trashChange } from '../../files/planning/remove.ts';
import { restoreChange } from '../../files/planning/restore.ts';
import { uploadChange } from '../../files/planning/upload.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { UnreachableError } from '../../neofs/errors.ts';
import type { Attribute } from '../../neofs/messages/attributes.ts';
import { mayLackObjects } from '../../neofs/search/container-search.ts';
import * as is from '../arguments.ts';
import { checkedCall } from '../arguments.ts';
import {
  chooseByOwner,
  currentAt,
  type FileAddress,
  fileAddress,
  FileNotFoundError,
  newPath,
  refAt,
} from './paths.ts';
import {
  type ChangeOptions,
  changeOptions,
  type ChangeResult,
  type IfExists,
  ifExists,
  runChange,
} from './run-change.ts';

/** A file to store. */
export interface NewFile {
  containerId: string;
  /** Like `/docs/a.txt`. Folders need not exist first. */
  path: string;
  content: is.Content;
  /** By default the content's own type, or the usual one for the name. */
  contentType?: string;
  /** Added to the usual ones, and to those of the version that it replaces. */
  attributes?: is.Attributes;
  /** `replace` by default. */
  ifExists?: IfExists;
}

/** A file that is stored. */
export interface PutFileResult extends ChangeResult {
  containerId: string;
  /** Differs from the path that was asked for after `keep both`. */
  path: string;
  /** The version that is now current. */
  objectId: string;
}

/**
 * Stores a file of any size at a path, and makes it the current version there. Older versions stay. Nothing is
 * written if the same bytes and attributes are there already.
 *
 * @example
 * await putFile(client, { containerId, path: '/docs/a.txt', content: 'Hello' });
 */
export async function putFile(
  client: NeoFSClient,
  file: NewFile,
  options?: ChangeOptions,
): Promise<PutFileResult> {
  const [, given] = checkedCall('putFile', [client, file, options] as const, {
    file: is.fields({
      containerId: is.id,
      path: newPath,
      content: is.content,
      contentType: is.optional(is.text),
      attributes: is.optional(is.attributes),
      ifExists,
    }),
    options: changeOptions,
  });
  const { containerId, path, contentType } = given;
  if (!path || isFolderPath(path)) throw new InputError('putFile: file.path must end in the file’s name.');
  const content = given.content as Blob & { lastModified?: number };
  const name = nameOf(path);
  const named = new File([content], name, {
    type: contentType ?? content.type,
    lastModified: content.lastModified,
  });
  const change = uploadChange({
    containerId,
    folder: parentOf(path),
    files: [{ file: named, relativePath: name }],
    attributes: given.attributes as Attribute[] | undefined,
  });
  const choice = given.ifExists ?? 'replace';
  const { plan, record, warnings } = await runChange('putFile', client, change, choice, options);
  const [unchanged] = plan?.unchanged ?? [];
  const objectId =
    unchanged?.objectId ??
    record?.progress.get(0)?.stored?.objectId ??
    (await currentAt('putFile', client, { containerId, path }, options))?.objectId;
  if (!objectId) throw new FileNotFoundError(`putFile: “${storedPath(path)}” was removed meanwhile.`);
  return {
    containerId,
    path: storedPath(unchanged?.path ?? plan?.steps[0]?.path ?? path),
    objectId,
    warnings,
  };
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
  const [, given] = checkedCall('moveFile', [client, file, options] as const, {
    file: fileAddress({ to: newPath, ifExists }),
    options: changeOptions,
  });
  const { containerId, to } = given;
  const ref = await refAt('moveFile', client, given, options);
  const keepsName = to === '' || (ref.kind === 'file' && isFolderPath(to));
  const target = keepsName ? { folder: to } : { folder: parentOf(to), name: nameOf(to) };
  const change = moveOrCopyChange({ mode: 'move', refs: [ref], containerId, ...target });
  const { warnings } = await runChange('moveFile', client, change, given.ifExists, options);
  return { warnings };
}

async function removeBy(
  call: string,
  changeOf: typeof trashChange,
  ...args: [NeoFSClient, FileAddress, ChangeOptions | undefined]
): Promise<ChangeResult> {
  const [client, file, options] = checkedCall(call, args, { file: fileAddress(), options: changeOptions });
  const change = changeOf([await refAt(call, client, file, options)]);
  const { warnings } = await runChange(call, client, change, 'fail', options);
  return { warnings };
}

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
  const [, given] = checkedCall('restoreFile', [client, file, options] as const, {
    file: fileAddress({ ifExists }),
    options: changeOptions,
  });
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
  const change = restoreChange(containerId, chosen);
  const { warnings } = await runChange('restoreFile', client, change, given.ifExists, options);
  return { warnings };
}
