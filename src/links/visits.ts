import { isFolderPath, numberedPath } from '../files/paths.ts';
import type { PickedFile } from '../files/picked-file.ts';
import { randomBytes, toHex } from '../lib/bytes.ts';
import type { LinkedFile } from './content.ts';
import { entriesIn } from './tree.ts';

export const MAX_SENDER_NAME = 60;

const VISIT_NAME = /^(\d{4}-\d\d-\d\d \d\d\.\d\d) (.*)\(([0-9a-f]{6})\)\/$/s;

/** Tells apart the visits that begin in one minute. */
export const newVisitCode = (): string => toHex(randomBytes(3));

/** Names the folder for one visit to an upload link, like `2026-03-01 14.05 Ann (3fa9c1)/`. The time is the sender's own. */
export function visitFolder(sender: string, now = new Date(), code = newVisitCode()): string {
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  const time = `${local.slice(0, 10)} ${local.slice(11, 16).replace(':', '.')}`;
  const name = [
    ...sender
      .normalize('NFC')
      .replace(/[\s\p{Cc}\p{Cs}\p{Bidi_Control}/\\]+/gu, ' ')
      .trim(),
  ];
  const parts = [time, name.slice(0, MAX_SENDER_NAME).join(''), `(${code})`];
  return `${parts.filter(Boolean).join(' ')}/`;
}

const storableName = (name: string): string =>
  /^\s*$|^\.\.?$/.test(name) ? 'Unnamed' : name.replace(/[\p{Cc}\p{Cs}/]/gu, '_');

/** A slash in a file's own name makes no folder. */
function storablePath({ file, relativePath }: PickedFile): string {
  const isInFolder = relativePath.endsWith(`/${file.name}`);
  if (relativePath !== file.name && isFolderPath(relativePath) && file.size === 0)
    return `${relativePath.slice(0, -1).split('/').map(storableName).join('/')}/`;
  const folders = isInFolder ? relativePath.slice(0, -file.name.length - 1).split('/') : [];
  return [...folders, file.name].map(storableName).join('/');
}

/** The owner's disk may not tell letter cases or Unicode forms apart. */
const folded = (path: string): string => path.normalize('NFD').toUpperCase().toLowerCase();

/**
 * A path of its own for each file, which none of `taken` has. A guest cannot see what is stored, and a second file at
 * one path would cover the first. A file keeps its name before another is given that name by numbering.
 */
export function freePaths(files: readonly PickedFile[], taken: readonly string[]): string[] {
  const used = new Set(taken.map(folded));
  const claim = (path: string): boolean => !used.has(folded(path)) && Boolean(used.add(folded(path)));
  const lastNumbers = new Map<string, number>();
  return files
    .map(storablePath)
    .map((path) => ({ path, isFree: claim(path) }))
    .map(({ path, isFree }) => {
      if (isFree) return path;
      let number = (lastNumbers.get(path) ?? 1) + 1;
      while (!claim(numberedPath(path, number))) number++;
      lastNumbers.set(path, number);
      return numberedPath(path, number);
    });
}

/** The folder of one visit. Its sender wrote all of this, and none of it is proved. */
export interface VisitFolder {
  path: string;
  files: LinkedFile[];
  /** Empty where they gave no name. */
  sender: string;
  /** Like `2026-03-01 14:05`, by the sender's clock. */
  time: string;
}

/** The visits among the files of an upload link's folder, the latest first. */
export function visitsAmong(files: readonly LinkedFile[]): VisitFolder[] {
  const visits = entriesIn(files, '').subfolders.flatMap((folder) => {
    const [, time, sender = '', code] = VISIT_NAME.exec(folder.path) ?? [];
    return time
      ? { ...folder, sender: sender.trim(), time: time.replace('.', ':'), id: `${time} ${code}` }
      : [];
  });
  // A name that was typed after the first files were sent stands for those too.
  const names = new Map(visits.filter(({ sender }) => sender).map(({ id, sender }) => [id, sender]));
  return visits
    .map(({ id, ...visit }) => ({ ...visit, sender: visit.sender || (names.get(id) ?? '') }))
    .reverse();
}
