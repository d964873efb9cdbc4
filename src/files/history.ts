import { tryOrUndefined } from '../lib/input.ts';
import type { ContainerInfo } from '../neofs/containers/read.ts';
import { attributeValue } from '../neofs/messages/attributes.ts';
import { COVERS_KEY, type FileEntry, type ListedObject, newestFirst, objectsOf } from './entries.ts';

/** What decides, in one container, which object is the file. */
export interface FileRules {
  containerOwner: string;
  /** An S3 gateway made it. There the newest object of a key is the file, whoever owns it. */
  bucket: boolean;
  /** A bucket with versioning on. */
  versioned: boolean;
}

export function fileRulesOf({ owner, container: { attributes } }: ContainerInfo): FileRules {
  const settings = tryOrUndefined(
    () => JSON.parse(attributeValue(attributes, 'S3_SETTINGS') ?? '') as { versioning?: unknown } | null,
  );
  return {
    containerOwner: owner,
    bucket: attributeValue(attributes, '.s3-location-constraint') !== undefined,
    versioned: settings?.versioning === 'Enabled',
  };
}

/** A file in the trash. Removing its markers brings back all its versions. */
export interface TrashedFile {
  /** Newest first. */
  markers: ListedObject[];
  /** Newest first. Empty where the markers cover nothing. */
  versions: ListedObject[];
}

/** One file: what one owner has stored at one path, or in a bucket all that is stored under one key. */
export interface History {
  path: string;
  /** Tells the files of one path apart: the owner's address, or in a bucket the key. */
  id: string;
  /** The versions and the markers that count, newest first. */
  objects: ListedObject[];
  /** The versions above the newest marker. The first is the current one. */
  live: ListedObject[];
  /** Each time that the path was trashed, the latest first. */
  trashed: TrashedFile[];
}

export const isMarker = ({ bookkeeping }: ListedObject): boolean => bookkeeping === 'delete-marker';

/** Undefined for an object that belongs to no file, such as a marker whose writer has no say over what it names. */
function historyIdOf(object: ListedObject, path: string, rules: FileRules): string | undefined {
  const { bookkeeping, owner, values } = object;
  if (bookkeeping === 'metadata') return undefined;
  if (rules.bucket) return values.get('FilePath') ?? `name:${path}`;
  if (!bookkeeping) return owner;
  const covered = values.get(COVERS_KEY) ?? owner;
  return owner === covered || owner === rules.containerOwner ? covered : undefined;
}

/** Sorts the objects of one path into files, the most recently changed first. */
export function historiesOf(path: string, objects: readonly ListedObject[], rules: FileRules): History[] {
  const histories = new Map<string, History>();
  for (const object of objects.toSorted(newestFirst)) {
    const id = historyIdOf(object, path, rules);
    if (id === undefined) continue;
    const history = histories.get(id) ?? { path, id, objects: [], live: [], trashed: [] };
    histories.set(id, history);
    history.objects.push(object);
    const trashed = history.trashed.at(-1);
    if (!isMarker(object)) (trashed?.versions ?? history.live).push(object);
    else if (trashed?.versions.length === 0) trashed.markers.push(object);
    else history.trashed.push({ markers: [object], versions: [] });
  }
  return [...histories.values()];
}

export interface LiveHistory extends History {
  live: [current: ListedObject, ...older: ListedObject[]];
}

export const isLive = (history: History | undefined): history is LiveHistory => Boolean(history?.live[0]);

/** The files of a listed path that are not in the trash. */
export const liveFilesOf = (entry: FileEntry, rules: FileRules): LiveHistory[] =>
  historiesOf(entry.path, objectsOf(entry), rules).filter(isLive);

export const includesId = (objects: readonly ListedObject[], objectId: string | undefined): boolean =>
  objects.some((object) => object.objectId === objectId);

export const idsOf = (objects: readonly ListedObject[]): string[] => objects.map(({ objectId }) => objectId);

export const historyWith = (histories: readonly History[], objectId: string): History | undefined =>
  histories.find(({ objects }) => includesId(objects, objectId));

/** The file that a write by this owner adds a version to. */
export function historyWrittenBy(
  writer: string,
  histories: readonly History[],
  rules: FileRules,
): History | undefined {
  if (!rules.bucket) return histories.find(({ id }) => id === writer);
  // A key with a leading slash is another key to S3 clients, so it is continued only while it is the only file there.
  const plain = histories.find(({ id, path }) => id === path);
  const slashed = histories.find(({ id, path }) => id === `/${path}`);
  return !isLive(plain) && isLive(slashed) ? slashed : plain;
}

/** Whether a marker by this owner would put the file in the trash. */
export const canTrash = (writer: string, { id }: History, rules: FileRules): boolean =>
  rules.bucket || writer === id || writer === rules.containerOwner;
