import { type PickedFile, SYSTEM_FILE } from '../../files/picked-file.ts';
import { forEachParallel } from '../../lib/parallel.ts';

export const filesFromInput = (files: Iterable<File>): PickedFile[] =>
  [...files]
    .map((file) => ({ file, relativePath: file.webkitRelativePath || file.name }))
    .filter(({ relativePath }) => !SYSTEM_FILE.test(relativePath));

export interface Walking {
  signal?: AbortSignal;
  /** Told how many files have been met so far. */
  onCount?: (count: number) => void;
}

/** A reader gives at most a hundred entries at a time, and none when it is through. */
async function* childrenOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry[]> {
  const reader = folder.createReader();
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (some.length === 0) return;
    yield some;
  }
}

class Unreadable extends Error {}

async function walk(
  entry: FileSystemEntry,
  parent: string,
  found: PickedFile[],
  walking: Walking,
): Promise<void> {
  const path = parent + entry.name;
  walking.signal?.throwIfAborted();
  try {
    if (entry.isFile) {
      const file = await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      );
      found.push({ file, relativePath: path });
      walking.onCount?.(found.length);
      return;
    }
    let isEmpty = true;
    for await (const some of childrenOf(entry as FileSystemDirectoryEntry)) {
      const wanted = some.filter(({ name }) => !SYSTEM_FILE.test(`/${name}`));
      isEmpty &&= wanted.length === 0;
      await forEachParallel(wanted, (child) => walk(child, `${path}/`, found, walking));
    }
    if (isEmpty) found.push({ file: new File([], entry.name), relativePath: `${path}/` });
  } catch (cause) {
    if (cause instanceof Unreadable || walking.signal?.aborted) throw cause;
    throw new Unreadable(`“${path}” cannot be read, so nothing was uploaded.`, { cause });
  }
}

/** The files and whole folders of a drop or a paste. Call it during the event: afterwards the browser empties the list. */
export async function filesFromDrop({ items }: DataTransfer, walking: Walking = {}): Promise<PickedFile[]> {
  const dropped = [...items]
    .filter(({ kind }) => kind === 'file')
    .map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found: PickedFile[] = [];
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await walk(entry, '', found, walking);
    else if (file) found.push({ file, relativePath: file.name });
  }
  return found;
}
