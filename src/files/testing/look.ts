import type { NeoFSClient } from '../../neofs/client/client.ts';
import { readObject } from '../../neofs/objects/read.ts';
import type { ListedObject } from '../entries.ts';
import { walkCurrent } from '../listing/list.ts';
import { listTrash } from '../listing/trash.ts';
import { nameOf } from '../paths.ts';
import type { FileRef } from '../planning/gather.ts';

export const picked = (files: Record<string, string>, lastModified = 1_560_000_000_000) =>
  Object.entries(files).map(([relativePath, text]) => ({
    relativePath,
    file: new File([text], nameOf(relativePath), { lastModified }),
  }));

/** A folder if the path ends in a slash. */
export const refTo = (
  containerId: string,
  path: string,
  objectId?: string,
  kind: FileRef['kind'] = 'file',
): FileRef => ({
  containerId,
  kind: objectId ? kind : 'folder',
  name: nameOf(path),
  path,
  objectId,
});

export const textOf = async (
  client: NeoFSClient,
  containerId: string,
  { objectId }: Pick<ListedObject, 'objectId'>,
) => Buffer.from((await readObject(client, { containerId, objectId })).payload).toString();

/** What a person can reach, as `path: newest, older`, sorted. */
export async function reachable(client: NeoFSClient, containerId: string) {
  const line = async (path: string, versions: readonly ListedObject[]) =>
    `${path}: ${(await Promise.all(versions.map((version) => textOf(client, containerId, version)))).join(', ')}`;
  const files = [];
  for await (const { path, live } of walkCurrent(client, containerId, '')) files.push(await line(path, live));
  const { items } = await listTrash(client, containerId);
  const trash = await Promise.all(items.map(({ history, versions }) => line(history.path, versions)));
  return { files: files.sort(), trash: trash.sort() };
}
