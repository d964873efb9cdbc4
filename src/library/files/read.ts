import { listedHeader } from '../../files/entries.ts';
import { fileRulesOf, liveFilesOf } from '../../files/history.ts';
import { type FolderPage, listFolder, walkCurrent } from '../../files/listing/list.ts';
import { folderFrom, isFolderPath, nameOf, pathOf, storedPath } from '../../files/paths.ts';
import type { Bytes } from '../../lib/bytes.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import { VerificationError } from '../../neofs/errors.ts';
import { readObject } from '../../neofs/objects/read.ts';
import * as is from '../arguments.ts';
import { checkedCall } from '../arguments.ts';
import { currentAt, type FileAddress, fileAddress, notFound, type StoredFile, storedFile } from './paths.ts';

/** The file at a path, or undefined. Pass it to `streamObject` to read one that is too large for `getFile`. */
export async function findFile(
  client: NeoFSClient,
  file: FileAddress,
  options?: Abortable,
): Promise<StoredFile | undefined> {
  const [, address, settings] = checkedCall('findFile', [client, file, options] as const, {
    file: fileAddress(),
  });
  const object = await currentAt('findFile', client, address, settings);
  return object && storedFile(address.containerId, address.path, object);
}

/**
 * Reads the current version of a file into memory, verified. It refuses one larger than `maxBytes`, which is
 * 256 MiB by default, and throws `FileNotFoundError` if there is none, or `UnreachableError` if silent nodes could hide one.
 *
 * @example
 * const file = await getFile(client, { containerId, path: '/docs/a.txt' });
 * console.log(await file.text());
 */
export async function getFile(
  client: NeoFSClient,
  file: FileAddress,
  options?: Abortable & { maxBytes?: number },
): Promise<File> {
  const [, address, settings] = checkedCall('getFile', [client, file, options] as const, {
    file: fileAddress(),
    options: is.optionsWith({}, 'maxBytes'),
  });
  const { containerId, path } = address;
  const listed = await currentAt('getFile', client, address, settings);
  if (!listed) throw notFound('getFile', path);
  const object = await readObject(client, { containerId, objectId: listed.objectId }, settings);
  const { values, owner, contentType, modified } = listedHeader(object);
  // The ID came from a search, which is only the node's word.
  if (pathOf(values) !== path || owner !== listed.owner)
    throw new VerificationError(
      'id',
      `ID check failed: the node offered another file as “${storedPath(path)}”.`,
    );
  return new File([object.payload as Bytes], nameOf(path), { type: contentType, lastModified: modified });
}

/** What a folder holds, apart from what is in the trash. */
export interface FileList {
  /** By path. Where several accounts have a file at one path, each is listed. */
  files: StoredFile[];
  /** The paths of the folders directly inside, like `/docs/`. Empty with `recursive`. */
  folders: string[];
  /** Some nodes did not answer, so files may be missing. */
  incomplete: boolean;
}

/**
 * Lists a whole folder; the top one by default. With `recursive` it lists the files at every depth.
 * `listFolder` gives a large folder page by page.
 *
 * @example
 * const { files, folders } = await listFiles(client, { containerId, folder: '/docs' });
 */
export async function listFiles(
  client: NeoFSClient,
  request: { containerId: string; folder?: string; recursive?: boolean },
  options?: Abortable,
): Promise<FileList> {
  const [, given, settings] = checkedCall('listFiles', [client, request, options] as const, {
    request: is.shape({ containerId: is.id, folder: is.optional(is.parsed(folderFrom)) }, 'recursive'),
  });
  const { containerId, folder = '', recursive } = given;
  const list: FileList = { files: [], folders: [], incomplete: false };
  if (recursive) {
    const onIncomplete = (): void => {
      list.incomplete = true;
    };
    for await (const { path, live } of walkCurrent(client, containerId, folder, {
      ...settings,
      onIncomplete,
    }))
      if (!isFolderPath(path)) list.files.push(storedFile(containerId, path, live[0]));
    return list;
  }
  const rules = fileRulesOf(await recentContainer(client, containerId));
  let after: FolderPage['next'];
  do {
    const page = await listFolder(client, { containerId, folder, after }, settings);
    for (const entry of page.entries) {
      if (entry.kind === 'folder') list.folders.push(storedPath(entry.path));
      else if (!isFolderPath(entry.path))
        for (const { live } of liveFilesOf(entry, rules))
          list.files.push(storedFile(containerId, entry.path, live[0]));
    }
    list.incomplete ||= page.incomplete;
    after = page.next;
  } while (after);
  return list;
}
