import { InputError } from '../../../lib/input.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { type FileEntry, objectsOf } from '../../../files/entries.ts';
import { walkFiles } from '../../../files/listing/list.ts';
import { foldersTo, isFolderPath, nameOf, numberedPath, storedPath } from '../../../files/paths.ts';
import type { Attribute } from '../../../neofs/messages/attributes.ts';
import { existingFiles, type Place } from '../../../transfers/clashes.ts';
import type { ClashChoice } from '../../../transfers/upload-batch.ts';
import type { Item } from './gather.ts';
import { rewriting, withChanges } from './rewrite.ts';
import type { Job } from './use-batch.ts';

export interface Placing {
  containerId: string;
  folder: string;
  /** Where an item goes, below `folder`. */
  relativeOf(item: Item): string;
  keepsSource: boolean;
}

/** A free name for each folder that is copied to where it is. Its files would otherwise be doubled inside it. */
async function namesBeside(
  { client, containerId, folder }: Place,
  folders: Set<string>,
): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  for (const name of folders)
    for (let number = 2; !names.has(name); number++) {
      const candidate = `${name.slice(0, -1)} (${number})/`;
      if ((await walkFiles(client, containerId, folder + candidate).next()).done) names.set(name, candidate);
    }
  return names;
}

/** The jobs for a rename, move or copy; or, while nobody has said what to do about them, the files in the way. */
export async function planPlacing(
  clientFor: (containerId: string) => NeoFSClient,
  all: readonly Item[],
  { containerId, folder, relativeOf: askedFor, keepsSource }: Placing,
  choice: ClashChoice | undefined,
): Promise<{ jobs: Job[] } | { clashes: FileEntry[] }> {
  const items = all.filter(({ newest }) => newest || !keepsSource);
  const place = { client: clientFor(containerId), containerId, folder };
  const staysPut = (item: Item): boolean =>
    item.containerId === containerId && item.path === folder + askedFor(item);
  if (!keepsSource && items.some(staysPut)) throw new InputError('It is there already, under that name.');

  const topOf = (item: Item): string => (staysPut(item) && foldersTo(askedFor(item))[0]) || '';
  const beside = await namesBeside(place, new Set(items.map(topOf).filter(Boolean)));
  const relativeOf = (item: Item): string =>
    (beside.get(topOf(item)) ?? '') + askedFor(item).slice(topOf(item).length);

  const stored = await existingFiles(place, items.map(relativeOf));
  // A file that is itself being moved or copied must never be buried to make room.
  const sources = new Set(items.flatMap(({ objects }) => objects.map(({ objectId }) => objectId)));
  const isSource = (file: FileEntry): boolean =>
    objectsOf(file).some(({ objectId }) => sources.has(objectId));
  const clashes = [...stored.values()].filter((file) => !isFolderPath(file.path) && !isSource(file));
  if (clashes.length > 0 && !choice) return { clashes };

  const reserved = new Set(items.map(relativeOf));
  async function freeName(relative: string): Promise<string> {
    for (let number = 2; ; number++) {
      const candidate = numberedPath(relative, number);
      if (reserved.has(candidate) || (await existingFiles(place, [candidate])).size > 0) continue;
      reserved.add(candidate);
      return candidate;
    }
  }

  const jobs: Job[] = [];
  const given = new Set<string>();
  for (const item of items) {
    let relative = relativeOf(item);
    const existing = item.newest && stored.get(folder + relative);
    const inTheWay = existing && !isFolderPath(relative) && !isSource(existing) ? existing : undefined;
    if (inTheWay && choice === 'skip') continue;
    const twinned = given.has(relative) || (existing && (inTheWay ? choice === 'keep both' : keepsSource));
    if (twinned && !isFolderPath(relative)) relative = await freeName(relative);
    given.add(relative);
    const path = folder + relative;
    const naming = new Map([
      ['FilePath', storedPath(path)],
      ['FileName', isFolderPath(path) ? undefined : nameOf(path)],
    ]);
    const attributes = (old: readonly Attribute[]): Attribute[] => withChanges(old, naming);
    const replaces = inTheWay && !twinned ? objectsOf(inTheWay) : [];
    jobs.push(rewriting(clientFor, item, { to: containerId, attributes, replaces, keepsSource }));
  }
  return { jobs };
}
