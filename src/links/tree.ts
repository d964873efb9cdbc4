import type { LinkedFile } from './content.ts';

export interface Subfolder {
  /** Ends in a slash. */
  path: string;
  files: LinkedFile[];
}

const byName = new Intl.Collator(undefined, { numeric: true });
const byPath = (a: { path: string }, b: { path: string }): number => byName.compare(a.path, b.path);

export const totalSize = (files: readonly LinkedFile[]): bigint =>
  files.reduce((sum, { size }) => sum + size, 0n);

/** What lies directly in one folder of a list of files. Each subfolder has all the files below it. */
export function entriesIn(
  all: readonly LinkedFile[],
  folder: string,
): { subfolders: Subfolder[]; files: LinkedFile[] } {
  const subfolders = new Map<string, Subfolder>();
  const files: LinkedFile[] = [];
  for (const file of all.filter(({ path }) => path.startsWith(folder))) {
    const path = file.path.slice(0, file.path.indexOf('/', folder.length) + 1);
    if (path && !subfolders.has(path)) subfolders.set(path, { path, files: [] });
    (subfolders.get(path)?.files ?? files).push(file);
  }
  return { subfolders: [...subfolders.values()].sort(byPath), files: files.sort(byPath) };
}
