import type { PickedFile } from '../files/picked-file.ts';

export const filesFromInput = (files: Iterable<File>): PickedFile[] =>
  [...files].map((file) => ({ file, relativePath: file.webkitRelativePath || file.name }));

/** A reader gives at most a hundred entries at a time, and none when it is through. */
async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (some.length === 0) return children;
    children.push(...some);
  }
}

async function walk(entry: FileSystemEntry, parent: string, found: PickedFile[]): Promise<void> {
  const path = parent + entry.name;
  const unreadable = (cause: unknown): never => {
    throw new Error(`“${path}” cannot be read, so nothing was uploaded.`, { cause });
  };
  if (entry.isFile) {
    const reading = new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    found.push({ file: await reading.catch(unreadable), relativePath: path });
    return;
  }
  const children = await childrenOf(entry as FileSystemDirectoryEntry).catch(unreadable);
  if (children.length === 0) found.push({ file: new File([], entry.name), relativePath: `${path}/` });
  for (const child of children) await walk(child, `${path}/`, found);
}

/** The files and whole folders of a drop or a paste. Call it during the event: afterwards the browser empties the list. */
export async function filesFromDrop({ items }: DataTransfer): Promise<PickedFile[]> {
  const dropped = [...items]
    .filter(({ kind }) => kind === 'file')
    .map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found: PickedFile[] = [];
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await walk(entry, '', found);
    else if (file) found.push({ file, relativePath: file.name });
  }
  return found;
}
