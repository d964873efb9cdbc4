import { type ListedObject } from '../../files/entries.ts';
import { currentVersions, listFolder } from '../../files/listing/list.ts';
import { checkName, folderFrom, isFolderPath, nameOf, storedPath, treePath } from '../../files/paths.ts';
import type { FileRef } from '../../files/planning/gather.ts';
import { InputError } from '../../lib/input.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import { UnreachableError } from '../../neofs/errors.ts';
import { mayLackObjects } from '../../neofs/search/container-search.ts';
import * as is from '../arguments.ts';
import { slashedPath } from '../slashed-path.ts';

/** Where a file or a folder is. */
export interface FileAddress {
  containerId: string;
  /** Like `/docs/a.txt`; the first slash is optional. A folder's may end in a slash. */
  path: string;
  /** Whose file, where several accounts have one at this path. By default the client's, then the container owner's. */
  owner?: string;
}

/** A file as a list describes it. This is the node's word: only reading the file verifies it. */
export interface StoredFile {
  containerId: string;
  /** Starts with a slash. */
  path: string;
  name: string;
  /** The current version's. */
  objectId: string;
  size: number;
  contentType?: string;
  modified?: Date;
  owner: string;
}

/** There is no file or folder at a path. One that is in the trash counts as missing. */
export class FileNotFoundError extends InputError {
  override name = 'FileNotFoundError';
}

/** A path is taken, and `ifExists` does not allow that. */
export class FileExistsError extends InputError {
  override name = 'FileExistsError';
}

export const notFound = (call: string, path: string): FileNotFoundError =>
  new FileNotFoundError(`${call}: there is no “${storedPath(path)}” in this container.`);

/** Gives a tree path, and refuses the top folder. */
export const existingPath: is.Rule = (...args) =>
  is.parsed((text) => {
    if (treePath(text) === '') throw new InputError('It must name a file or a folder.');
    return treePath(text);
  })(...args);

/** The same for a path that is to be written, each part of which must be a name. */
export const newPath: is.Rule = (value, name) =>
  is.parsed((text) => {
    if (text.includes('//')) throw new InputError(`“${text}” has two slashes in a row.`);
    const path = treePath(text);
    for (const part of path ? path.replace(/\/$/, '').split('/') : []) {
      if (part.trim() === '') throw new InputError(`“${text}” has a name of nothing but spaces.`);
      checkName(part);
    }
    return path;
  })(slashedPath(value, name), name);

export const fileAddress = (more: Record<string, is.Rule> = {}): is.Rule =>
  is.shape({ containerId: is.id, path: existingPath, owner: is.optional(is.owner), ...more });

export function storedFile(containerId: string, path: string, object: ListedObject): StoredFile {
  const { objectId, size, contentType, modified, owner } = object;
  return {
    containerId,
    path: storedPath(path),
    name: nameOf(path),
    objectId,
    size: Number(size),
    contentType,
    modified: modified === undefined ? undefined : new Date(modified),
    owner,
  };
}

/** In a container that others may write to, a stranger's file at the same path must not be taken for one's own. */
export async function chooseByOwner<File extends { owner: string }>(
  call: string,
  client: NeoFSClient,
  { containerId, path, owner }: FileAddress,
  files: readonly File[],
): Promise<File | undefined> {
  const of = (account: string): File | undefined => files.find((file) => file.owner === account);
  if (owner) return of(owner);
  const owners = [...new Set(files.map((file) => file.owner))];
  if (owners.length <= 1) return files[0];
  const known = of(client.account) ?? of((await recentContainer(client, containerId)).owner);
  if (known) return known;
  throw new InputError(
    `${call}: several accounts have a file at “${storedPath(path)}”. Set owner to one of ${owners.slice(0, 10).join(', ')}.`,
  );
}

export async function currentAt(
  call: string,
  client: NeoFSClient,
  address: FileAddress,
  options?: Abortable,
): Promise<ListedObject | undefined> {
  if (isFolderPath(address.path)) return undefined;
  const versions = await currentVersions(client, address.containerId, address.path, options);
  return chooseByOwner(call, client, address, versions);
}

/** The file at a path, or else the folder. */
export async function refAt(
  call: string,
  client: NeoFSClient,
  address: FileAddress,
  options?: Abortable,
): Promise<FileRef> {
  const { containerId, path } = address;
  const name = nameOf(path);
  let outOfReach: UnreachableError | undefined;
  const file = await currentAt(call, client, address, options).catch((error: unknown) => {
    if (!(error instanceof UnreachableError)) throw error;
    outOfReach = error;
  });
  if (file) return { kind: 'file', containerId, path, name, objectId: file.objectId };
  const folder = folderFrom(storedPath(path));
  const { entries, incomplete } = await listFolder(client, { containerId, folder, count: 1 }, options);
  if (
    entries.length === 0 &&
    isFolderPath(path) &&
    (await mayLackObjects(client, containerId, incomplete, options))
  )
    throw new UnreachableError(`“${path}”, if it exists,`);
  if (entries.length === 0) throw outOfReach ?? notFound(call, path);
  if (address.owner) throw new InputError(`${call}: owner chooses among files, and “${name}” is a folder.`);
  return { kind: 'folder', containerId, path: folder, name };
}
