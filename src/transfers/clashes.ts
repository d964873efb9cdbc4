import type { NeoFSClient } from '../neofs/client/client.ts';
import { hasStatus } from '../neofs/errors.ts';
import type { FileEntry } from '../files/entries.ts';
import { findFile, type FolderPage, listFolder, walkFiles } from '../files/listing/list.ts';
import { foldersTo } from '../files/paths.ts';

const ACCESS_DENIED = 2048;
/** For more names than this, listing their folder takes fewer calls than asking for each. */
const MAX_ASKED_BY_NAME = 24;

export interface Place {
  client: NeoFSClient;
  containerId: string;
  /** A tree path that ends in a slash, or is empty. */
  folder: string;
}

async function* filesIn(
  { client, containerId, folder }: Place,
  signal?: AbortSignal,
): AsyncGenerator<FileEntry> {
  let after: FolderPage['next'];
  do {
    const page = await listFolder(client, { containerId, folder, after }, { signal });
    yield* page.entries.filter((entry) => entry.kind === 'file');
    after = page.next;
  } while (after);
}

/** What is stored already at these paths below a folder, by tree path. Someone who may write but not list meets nothing. */
export async function existingFiles(
  place: Place,
  relativePaths: readonly string[],
  signal?: AbortSignal,
): Promise<Map<string, FileEntry>> {
  const { client, containerId, folder } = place;
  const wanted = new Set(relativePaths.map((path) => folder + path));
  const loose = relativePaths.filter((path) => !path.includes('/'));
  const subfolders = new Set(relativePaths.flatMap((path) => foldersTo(path)[0] ?? []));
  const found = new Map<string, FileEntry>();
  const note = (file?: FileEntry): unknown => file && wanted.has(file.path) && found.set(file.path, file);
  try {
    if (loose.length > MAX_ASKED_BY_NAME) for await (const file of filesIn(place, signal)) note(file);
    else
      await Promise.all(
        loose.map((name) => findFile(client, containerId, folder + name, { signal }).then(note)),
      );
    for (const subfolder of subfolders)
      for await (const file of walkFiles(client, containerId, folder + subfolder, { signal })) note(file);
  } catch (error) {
    if (!hasStatus(error, ACCESS_DENIED)) throw error;
  }
  return found;
}
