import {
  closeSync,
  fchmodSync,
  futimesSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  type Stats,
} from 'node:fs';
import path from 'node:path';
import { foldersTo } from '../../src/files/paths.ts';
import { isUntouched } from './disk-file.ts';
import { TEMPORARY_NAME, temporaryName } from './names.ts';
import { isRunning } from './run.ts';
import { writeChunks } from './write-chunks.ts';

const lookAt = (location: string): Stats | undefined => lstatSync(location, { throwIfNoEntry: false });

export interface Download {
  /** Throws, rather than end, if its bytes are wrong. */
  chunks: AsyncIterable<Uint8Array>;
  size: number;
  /** In milliseconds. */
  modified?: number;
}

/**
 * The folder that a pull writes to. Nothing below it is reached through a symbolic link. Its calls block, so that no
 * other download comes between a look and the change that rests on it. Paths must have passed `problemWithPath`.
 */
export class TargetFolder {
  readonly #swept = new Set<string>();

  constructor(readonly root: string) {}

  locate(relative: string): string {
    return path.join(this.root, relative.replace(/\/$/, ''));
  }

  /** Whether all the folders on a path are there. With `create` it makes them. */
  hasFolders(relative: string, create = false): boolean {
    for (const folder of foldersTo(relative)) {
      const stats = lookAt(this.locate(folder));
      const name = folder.slice(0, -1);
      if (stats?.isSymbolicLink()) throw new Error(`“${name}” is a symbolic link, which is not followed.`);
      if (stats && !stats.isDirectory()) throw new Error(`It needs a folder where the file “${name}” is.`);
      if (!stats && !create) return false;
      if (!stats) mkdirSync(this.locate(folder));
    }
    return true;
  }

  /** The plain file at a path, if there is one. */
  fileAt(relative: string): Stats | undefined {
    const stats = this.hasFolders(relative) ? lookAt(this.locate(relative)) : undefined;
    if (!stats || stats.isFile()) return stats;
    if (stats.isSymbolicLink()) throw new Error('A symbolic link has its name, and is not followed.');
    throw new Error(
      stats.isDirectory() ? 'A folder has its name.' : 'A socket, a pipe or a device has its name.',
    );
  }

  /** Removes what a killed pull has left beside a file. */
  sweep(relative: string): void {
    const folder = path.dirname(this.locate(relative));
    if (this.#swept.has(folder) || !this.hasFolders(relative)) return;
    this.#swept.add(folder);
    for (const name of readdirSync(folder)) {
      const writer = TEMPORARY_NAME.exec(name)?.[1];
      if (writer && !isRunning(Number(writer))) rmSync(path.join(folder, name), { force: true });
    }
  }

  /** Gives the download its name once it is whole, and only if what lies there is still `replaced`. */
  async write(
    relative: string,
    { chunks, size, modified }: Download,
    replaced: Stats | undefined,
  ): Promise<void> {
    this.hasFolders(relative, true);
    this.sweep(relative);
    const temporary = path.join(path.dirname(this.locate(relative)), temporaryName());
    const descriptor = openSync(temporary, 'wx');
    try {
      try {
        if (replaced) fchmodSync(descriptor, replaced.mode & 0o777);
        await writeChunks(descriptor, chunks, size);
        if (modified !== undefined) futimesSync(descriptor, Date.now() / 1000, modified / 1000);
      } finally {
        closeSync(descriptor);
      }
      const now = this.fileAt(relative);
      if (now && !(replaced && isUntouched(replaced, now))) throw new Error('It was changed here meanwhile.');
      renameSync(temporary, this.locate(relative));
    } catch (error) {
      rmSync(temporary, { force: true });
      throw error;
    }
  }
}
