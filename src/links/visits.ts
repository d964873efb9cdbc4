import { randomBytes, toHex } from '../lib/bytes.ts';
import type { LinkedFile } from './content.ts';
import { entriesIn, type Subfolder } from './tree.ts';

export const MAX_SENDER_NAME = 60;

const VISIT_NAME = /^\d{4}-\d\d-\d\d \d\d\.\d\d .*\([0-9a-f]{6}\)\/$/s;

/** Names the folder for one visit to an upload link, like `2026-03-01 14.05 Ann (3fa9c1)/`. The time is the sender's own. */
export function visitFolder(sender: string, now = new Date()): string {
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  const time = `${local.slice(0, 10)} ${local.slice(11, 16).replace(':', '.')}`;
  const name = [
    ...sender
      .normalize('NFC')
      .replace(/[\s\p{Cc}\p{Cs}\p{Bidi_Control}/\\]+/gu, ' ')
      .trim(),
  ];
  const parts = [time, name.slice(0, MAX_SENDER_NAME).join(''), `(${toHex(randomBytes(3))})`];
  return `${parts.filter(Boolean).join(' ')}/`;
}

/** The visits among the files of an upload link's folder, the latest first. */
export const visitsAmong = (files: readonly LinkedFile[]): Subfolder[] =>
  entriesIn(files, '')
    .subfolders.filter(({ path }) => VISIT_NAME.test(path))
    .reverse();
