import { createPacer } from '../lib/pacer.ts';
import type { PickedFile } from './picked-files.ts';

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
