import { createPacer } from '../lib/pacer.ts';

/** What macOS and Windows keep in a folder for themselves. Picked by itself, such a file is stored like any other. */
export const SYSTEM_FILE = /\/(\.DS_Store|Thumbs\.db|desktop\.ini|\.localized)$/i;

/** A file with its place in what was chosen. An empty folder is an empty file whose path ends in `/`. */
export interface PickedFile {
  file: File;
  relativePath: string;
}

/** The first look at a file's size waits on the disk, which would hold the page for seconds over a large folder. */
export async function sizesOf(files: readonly PickedFile[]): Promise<number[]> {
  const sizes: number[] = [];
  const pace = createPacer();
  for (const { file } of files) {
    sizes.push(file.size);
    await pace();
  }
  return sizes;
}
