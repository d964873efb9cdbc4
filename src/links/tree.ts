import type { LinkedFile } from './content.ts';

type Placed = Pick<LinkedFile, 'path' | 'size'>;

export interface Subfolder<File = LinkedFile> {
  /** Ends in a slash. */
  path: string;
  files: File[];
}

const byName = new Intl.Collator(undefined, { numeric: true });
const byPath = (a: { path: string }, b: { path: string }): number => byName.compare(a.path, b.path);

export const totalSize = (files: readonly Placed[]): bigint =>
  files.reduce((sum, { size }) => sum + size, 0n);

/** What lies directly in one folder of a list of files. Each subfolder has all the files below it. */
export function entriesIn<File extends Placed = LinkedFile>(
  all: readonly File[],
  folder: string,
): { subfolders: Subfolder<File>[]; files: File[] } {
  const subfolders = new Map<string, Subfolder<File>>();
  const files: File[] = [];
  for (const file of all.filter(({ path }) => path.startsWith(folder))) {
    const path = file.path.slice(0, file.path.indexOf('/', folder.length) + 1);
    if (path && !subfolders.has(path)) subfolders.set(path, { path, files: [] });
    (subfolders.get(path)?.files ?? files).push(file);
  }
  return { subfolders: [...subfolders.values()].sort(byPath), files: files.sort(byPath) };
}
