import { type FileEntry, type ListedObject, objectsOf } from '../../../files/entries.ts';
import { findFile, listFolder, walkFiles } from '../../../files/listing/list.ts';
import { hasLiveFile } from '../../../files/listing/scan.ts';
import { isFolderPath, parentOf } from '../../../files/paths.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { hasStatus } from '../../../neofs/errors.ts';
import type { Row } from '../row.ts';

const ACCESS_DENIED = 2048;
const LOOKED_UP_AT_ONCE = 8;

/** One file that an action works on. */
export interface Item {
  containerId: string;
  /** Its path below the folder that holds the selected row. */
  relative: string;
  /** A tree path; unset where it has none. */
  path?: string;
  /** What a person sees under the name. Unset for a key that an S3 client has deleted. */
  newest?: ListedObject;
  /** All that must go with it, so that nothing older reappears. */
  objects: readonly ListedObject[];
}

export interface GatherOptions {
  signal?: AbortSignal;
  onIncomplete?: () => void;
}

const itemOf = (containerId: string, relative: string, file: FileEntry): Item => ({
  containerId,
  relative,
  path: file.path,
  newest: hasLiveFile(file, { containerOwner: '', bucket: true, versioned: false })
    ? file.versions[0]
    : undefined,
  objects: objectsOf(file),
});

async function single(client: NeoFSClient, row: Row, options: GatherOptions): Promise<Item> {
  const { containerId, path, versions, kind } = row;
  const relative = row.name || (versions[0]?.objectId ?? '');
  const stored =
    path === undefined
      ? undefined
      : await findFile(client, containerId, path, options).catch((error: unknown) => {
          if (!hasStatus(error, ACCESS_DENIED)) throw error;
        });
  // An older version that was picked by its ID stands for itself alone.
  const standsForPath = stored && (kind === 'file' || stored.versions[0]?.objectId === versions[0]?.objectId);
  return standsForPath
    ? itemOf(containerId, relative, stored)
    : { containerId, relative, path, newest: versions[0], objects: versions };
}

/** What the rows stand for now: each file inside a folder, and each version behind a file. */
export async function* gather(
  clientFor: (containerId: string) => NeoFSClient,
  rows: readonly Row[],
  options: GatherOptions,
): AsyncGenerator<Item> {
  const met = new Set<string>();
  function* once(item: Item): Generator<Item> {
    const objects = item.objects.filter(({ objectId }) => !met.has(objectId));
    for (const { objectId } of objects) met.add(objectId);
    if (objects.length > 0) yield { ...item, objects };
  }
  const files = rows.filter(({ kind }) => kind !== 'folder');
  while (files.length > 0) {
    const some = files.splice(0, LOOKED_UP_AT_ONCE);
    for (const item of await Promise.all(some.map((row) => single(clientFor(row.containerId), row, options))))
      yield* once(item);
  }
  for (const { containerId, path = '' } of rows.filter(({ kind }) => kind === 'folder'))
    for await (const file of walkFiles(clientFor(containerId), containerId, path, {
      ...options,
      deleted: true,
    }))
      yield* once(itemOf(containerId, file.path.slice(parentOf(path).length), file));
}

/** The empty object that makes a folder exist. */
export const isMarker = ({ relative, newest }: Item): boolean =>
  isFolderPath(relative) && newest?.size === 0n;

export async function folderExists(
  client: NeoFSClient,
  containerId: string,
  folder: string,
): Promise<boolean> {
  return (await listFolder(client, { containerId, folder, count: 1 })).entries.length > 0;
}
