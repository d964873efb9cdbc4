import { type ListedObject, listedHeader } from '../files/entries.ts';
import { currentVersions, walkCurrent } from '../files/listing/list.ts';
import { foldersTo, isFolderPath, parentOf } from '../files/paths.ts';
import { forEachParallel } from '../lib/parallel.ts';
import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import { isMissing, isRemoved, UnreachableError } from '../neofs/errors.ts';
import { headObject } from '../neofs/objects/head.ts';
import type { VerifiedHeader } from '../neofs/objects/verify.ts';
import { mayLackObjects } from '../neofs/search/container-search.ts';
import type { LinkedFile } from './content.ts';

/** What a person chose to share: a folder, or with `objectId` one file. */
export interface Source {
  /** A tree path. Unset for an object that has no name. */
  path?: string;
  objectId?: string;
  /** Whose file it is. Known once it has been gathered. */
  owner?: string;
}

export interface Gathered {
  /** The folder that the files' paths start from. */
  base: string;
  /** No more than the limit. */
  files: LinkedFile[];
  /** How many there are in all. */
  count: number;
  /** The sources as they were found, without the files that are gone. */
  sources: Source[];
  mayLack: boolean;
}

interface GatherOptions extends Abortable {
  limit: number;
  /** Stops at the first file past the limit, so that `count` says only that there are more. */
  stopPastLimit?: boolean;
  /** Takes the current version of each chosen file, in place of the one that was chosen. */
  latest?: boolean;
  /** Gives what is in sight, where silent nodes could hide more. */
  partial?: boolean;
  onCount?: (count: number) => void;
}

/** The deepest folder that holds all of these paths. */
export const commonFolder = (paths: readonly string[]): string =>
  foldersTo(paths[0] ?? '').findLast((folder) => paths.every((path) => path.startsWith(folder))) ?? '';

/** One folder is shared as what is in it; anything else keeps its own name. */
export function baseOf(sources: readonly Source[]): string {
  const [only] = sources;
  if (only && sources.length === 1 && !only.objectId) return only.path ?? '';
  return commonFolder(sources.map(({ path = '' }) => parentOf(path)));
}

/** The headers of those objects that can be found, in the order given. One that is `onNotFound` may only be out of reach. */
export async function headExisting(
  client: NeoFSClient,
  containerId: string,
  objectIds: readonly string[],
  { signal, onNotFound }: Abortable & { onNotFound?: () => void } = {},
): Promise<VerifiedHeader[]> {
  const headers: (VerifiedHeader | undefined)[] = [];
  await forEachParallel(objectIds, async (objectId, index) => {
    try {
      headers[index] = await headObject(client, { containerId, objectId }, { signal });
    } catch (error) {
      if (!isMissing(error)) throw error;
      if (!isRemoved(error)) onNotFound?.();
    }
  });
  return headers.filter((header) => header !== undefined);
}

async function objectOf(
  client: NeoFSClient,
  containerId: string,
  { path, objectId = '', owner }: Source,
  { latest, signal }: GatherOptions,
): Promise<ListedObject | undefined> {
  if (latest && path !== undefined) {
    const versions = await currentVersions(client, containerId, path, { signal });
    return versions.find((version) => version.owner === owner);
  }
  const [header] = await headExisting(client, containerId, [objectId], { signal });
  return header && listedHeader(header);
}

/** The files that these sources stand for now. A trashed file is not among a folder's. */
export async function gatherFiles(
  client: NeoFSClient,
  containerId: string,
  sources: readonly Source[],
  options: GatherOptions,
): Promise<Gathered> {
  const { limit, stopPastLimit, signal, onCount } = options;
  const base = baseOf(sources);
  const folders = sources.filter(({ objectId }) => !objectId);
  const chosen = sources.filter(({ objectId }) => objectId);
  const gathered = { base, files: [] as LinkedFile[], sources: [...folders] };
  const seen = new Set<string>();
  let incomplete = false;
  const onIncomplete = (): unknown => (incomplete = true);

  function add(path: string | undefined, { objectId, size, modified }: ListedObject): void {
    if (seen.has(objectId)) return;
    seen.add(objectId);
    if (seen.size <= limit)
      gathered.files.push({ objectId, path: path?.slice(base.length) ?? objectId, size, modified });
  }

  // Files past the limit are only counted, which takes no call.
  for (const { objectId = '' } of chosen.length > limit ? chosen : []) seen.add(objectId);
  await forEachParallel(chosen.length > limit ? [] : chosen, async (source) => {
    const object = await objectOf(client, containerId, source, options);
    if (!object) return;
    add(source.path, object);
    gathered.sources.push({ path: source.path, objectId: object.objectId, owner: object.owner });
  });
  for (const { path: folder = '' } of folders) {
    for await (const { path, live } of walkCurrent(client, containerId, folder, { signal, onIncomplete })) {
      if (!isFolderPath(path)) add(path, live[0]);
      if (stopPastLimit && seen.size > limit) break;
      if (seen.size % 1000 === 0) onCount?.(seen.size);
    }
  }
  const mayLack = await mayLackObjects(client, containerId, incomplete, options);
  if (mayLack && !(options.partial && seen.size > 0)) throw new UnreachableError('Some of these files');
  return { ...gathered, count: seen.size, mayLack };
}

export interface Changes {
  added: number;
  replaced: number;
  removed: number;
}

type Named = Pick<LinkedFile, 'objectId' | 'path'>;

/** How the files of a link differ from those that its sources stand for now. */
export function changesSince(shared: readonly Named[], { files, count }: Gathered): Changes {
  const without = (these: readonly Named[], those: readonly Named[]): Named[] => {
    const ids = new Set(those.map(({ objectId }) => objectId));
    return these.filter(({ objectId }) => !ids.has(objectId));
  };
  const gone = without(shared, files);
  const come = without(files, shared);
  const replaced = gone.filter(({ path }) => come.some((file) => file.path === path)).length;
  return {
    added: Math.max(0, come.length - replaced) + count - files.length,
    replaced,
    removed: gone.length - replaced,
  };
}
