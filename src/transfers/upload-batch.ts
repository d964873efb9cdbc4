import { type FileEntry, objectsOf } from '../files/entries.ts';
import { isFolderPath, numberedPath } from '../files/paths.ts';
import { checkAttributes } from '../neofs/messages/attributes.ts';
import { recentNetworkInfo } from '../neofs/network/info.ts';
import { checkExpiry } from '../neofs/objects/form.ts';
import { existingFiles } from './clashes.ts';
import { sizesOf } from './file-sizes.ts';
import { type Destination, FileUpload } from './file-upload.ts';
import type { PickedFile } from './picked-files.ts';
import type { Transfer, Work } from '../queue/transfer.ts';

export type ClashChoice = 'replace' | 'keep both' | 'skip';

export interface Clash {
  file: File;
  existing: FileEntry;
  /** How many more follow in this batch. */
  remaining: number;
}

export interface ClashAnswer {
  choice: ClashChoice;
  forAll: boolean;
}

export interface Batch extends Destination {
  folder: string;
  files: readonly PickedFile[];
  /** Unset, names are not looked at, and a file becomes a new version of its namesake. */
  ask?: (clash: Clash, signal?: AbortSignal) => Promise<ClashAnswer>;
}

async function plan(batch: Batch, transfer: Transfer): Promise<Work[]> {
  const { client, folder, files, attributes, ask } = batch;
  checkAttributes(attributes);
  checkExpiry(attributes, (await transfer.attempt(() => recentNetworkInfo(client))).epoch);
  const lookUp = (paths: string[]): Promise<Map<string, FileEntry>> =>
    transfer.attempt((signal) => existingFiles(batch, paths, signal));
  const taken = new Set(files.map(({ relativePath }) => relativePath));
  const stored = ask ? await lookUp([...taken]) : new Map<string, FileEntry>();

  async function freePath(path: string): Promise<string> {
    for (let number = 2; ; number++) {
      const candidate = numberedPath(path, number);
      if (taken.has(candidate) || (await lookUp([candidate])).size > 0) continue;
      taken.add(candidate);
      return candidate;
    }
  }

  // Each upload reads its file's size, which is at hand from here on.
  await sizesOf(files);
  let remaining = [...stored.keys()].filter((path) => !isFolderPath(path)).length;
  let answer: ClashAnswer | undefined;
  const uploads: Work[] = [];
  for (const { file, relativePath } of files) {
    const path = folder + relativePath;
    const existing = stored.get(path);
    if (!existing || !ask) uploads.push(new FileUpload(batch, file, path));
    else if (!isFolderPath(path)) {
      const clash = { file, existing, remaining: --remaining };
      if (!answer?.forAll) answer = await transfer.attempt((signal) => ask(clash, signal));
      // Only the versions that the person was told of: looking again could bury what another tab has just stored.
      if (answer.choice === 'replace') uploads.push(new FileUpload(batch, file, path, objectsOf(existing)));
      if (answer.choice === 'keep both')
        uploads.push(new FileUpload(batch, file, folder + (await freePath(relativePath))));
    }
  }
  // Waits out a pause, and fails if the batch was cancelled meanwhile.
  return transfer.attempt(async () => uploads);
}

/** Checks a batch and settles its name clashes, and then hands its uploads to `start`. */
export function planUploads(batch: Batch, start: (uploads: Work[]) => void): Work {
  const [first] = batch.files;
  return {
    direction: 'upload',
    lane: 'planning',
    name: batch.folder + (first?.relativePath ?? '') + (batch.files.length > 1 ? ' and more' : ''),
    async run(transfer) {
      transfer.activity = 'Checking the names';
      start(await plan(batch, transfer));
    },
  };
}
