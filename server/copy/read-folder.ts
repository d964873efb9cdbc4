import { isUtf8 } from 'node:buffer';
import {
  accessSync,
  constants,
  lstatSync,
  readdirSync,
  readFileSync,
  realpathSync,
  type Stats,
  statSync,
} from 'node:fs';
import path from 'node:path';
import { SYSTEM_FILE } from '../../src/files/picked-file.ts';
import { compareUtf8, toHex } from '../../src/lib/bytes.ts';
import { tryOrUndefined } from '../../src/lib/input.ts';
import { createPacer } from '../../src/lib/pacer.ts';
import { toWif } from '../../src/neofs/crypto/keys.ts';
import { StartupError } from '../startup-error.ts';
import type { Snapshot } from './disk-file.ts';
import { REPOSITORY, SECRETS, TEMPORARY_NAME } from './names.ts';
import { type LeftOut, reasonOf } from './report.ts';

/** A file up to this size is searched for the key, which a bundler may have written into a script. */
const MAX_SEARCHED_BYTES = 8 * 1024 * 1024;

export interface LocalFile extends Snapshot {
  /** Below the folder, with slashes. An empty folder's ends in one. */
  path: string;
}

export interface LocalFolder {
  root: string;
  /** In the order of their paths. */
  files: LocalFile[];
  /** Every folder inside, each with its slash. */
  folders: string[];
  skipped: LeftOut[];
  failed: LeftOut[];
}

export interface Withheld {
  all?: boolean;
  /** The key that signs, and the file that it came from. */
  key?: { secret: Uint8Array; file?: string };
}

/** Finds what a push would store. It follows no link to a folder, and none that leads outside. */
export async function readFolder(
  directory: string,
  { all, key }: Withheld,
  signal?: AbortSignal,
): Promise<LocalFolder> {
  const root = tryOrUndefined(() => realpathSync(directory));
  // The name is not repeated, since a key may have been typed in its place.
  if (root === undefined || !statSync(root).isDirectory()) throw new StartupError('DIR is not a folder.');
  const found: LocalFolder = { root, files: [], folders: [], skipped: [], failed: [] };
  const keyFile = tryOrUndefined(() => statSync(key?.file ?? ''));
  const keyTexts = key ? [toWif(key.secret), toHex(key.secret), toHex(key.secret).toUpperCase()] : [];
  const isPrivate = (relative: string): boolean =>
    !all && (REPOSITORY.test(relative) || SECRETS.test(relative));
  const skip = (relative: string, reason: string): void =>
    void found.skipped.push({ path: relative, reason });
  const add = (relative: string, { ino, mtimeMs, ctimeMs }: Stats, size: number): void =>
    void found.files.push({ path: relative, ino, size, mtimeMs, ctimeMs });
  const pace = createPacer();

  function takeFile(relative: string, location: string, stats: Stats): void {
    if (stats.ino === keyFile?.ino && stats.dev === keyFile.dev) return skip(relative, 'It is the key file.');
    accessSync(location, constants.R_OK);
    const bytes = key && stats.size <= MAX_SEARCHED_BYTES ? readFileSync(location) : undefined;
    if (keyTexts.some((text) => bytes?.includes(text))) throw new Error('It holds your private key.');
    add(relative, stats, stats.size);
  }

  function takeLink(relative: string, location: string): void {
    const target = tryOrUndefined(() => realpathSync(location));
    if (target === undefined) return skip(relative, 'It is a link that leads nowhere.');
    if (!target.startsWith(path.join(found.root, path.sep)))
      return skip(relative, 'It is a link that leads outside the folder.');
    const stats = statSync(target);
    if (!stats.isFile()) return skip(relative, 'It is a link to something other than a file.');
    if (isPrivate(path.relative(found.root, target).replaceAll(path.sep, '/')))
      return skip(relative, 'It is a link to a private file. Add --all to store it.');
    takeFile(relative, target, stats);
  }

  async function take(relative: string, name: Buffer): Promise<void> {
    const location = path.join(found.root, relative);
    if (!isUtf8(name)) throw new Error('Its name is not UTF-8 text.');
    if (isPrivate(relative)) return skip(relative, 'It is usually private. Add --all to store it.');
    if (TEMPORARY_NAME.test(name.toString())) return skip(relative, 'It is an unfinished download.');
    if (SYSTEM_FILE.test(`/${relative}`)) return skip(relative, 'The system keeps it for itself.');
    const stats = lstatSync(location);
    if (stats.isSymbolicLink()) return takeLink(relative, location);
    if (stats.isFile()) return takeFile(relative, location, stats);
    if (!stats.isDirectory()) return skip(relative, 'It is a socket, a pipe or a device.');
    const before = found.files.length;
    await walk(`${relative}/`);
    found.folders.push(`${relative}/`);
    if (found.files.length === before) add(`${relative}/`, stats, 0);
  }

  async function walk(folder: string): Promise<void> {
    for (const name of readdirSync(path.join(found.root, folder), 'buffer')) {
      if (signal?.aborted) return;
      const relative = folder + name.toString();
      await take(relative, name).catch((error: unknown) =>
        found.failed.push({ path: relative, reason: reasonOf(error) }),
      );
      await pace();
    }
  }

  await walk('').catch((cause: unknown) => {
    throw new StartupError(`DIR cannot be read. ${reasonOf(cause)}`, { cause });
  });
  signal?.throwIfAborted();
  found.files.sort((a, b) => compareUtf8(a.path, b.path));
  return found;
}
