import { sha256 } from '@noble/hashes/sha2.js';
import * as v from 'valibot';
import { toHex, utf8 } from '../../lib/bytes.ts';
import { persistedStore } from '../../lib/store.ts';

const MAX_FOLDERS = 200;

/** Hashes of the folders that a node could list by itself at the last visit. Knowing that saves a round trip. */
const plainFolders = persistedStore<string[]>('plain-folders', 1, [], (stored) =>
  v.parse(v.array(v.string()), stored),
);

const hashOf = (containerId: string, folder: string): string =>
  toHex(sha256(utf8(`${containerId}/${folder}`))).slice(0, 16);

export const wasPlain = (containerId: string, folder: string): boolean =>
  plainFolders.get().includes(hashOf(containerId, folder));

export function notePlain(containerId: string, folder: string, isPlain: boolean): void {
  const hash = hashOf(containerId, folder);
  if (isPlain !== wasPlain(containerId, folder))
    plainFolders.update((all) =>
      isPlain ? [hash, ...all].slice(0, MAX_FOLDERS) : all.filter((each) => each !== hash),
    );
}
