import type { VerifiedHeader } from '../../neofs/objects/verify.ts';
import { TYPE_KEY } from '../../neofs/search/terms.ts';
import { type Entry, listedHeader, type ListedObject } from '../entries.ts';
import { type FileRules, liveFilesOf, type LiveHistory } from '../history.ts';
import type { FolderTotals } from '../index/space.ts';
import { comparing, type Sort, type SortFields } from '../order.ts';
import { nameOf, treePath } from '../paths.ts';
import type { FileRef } from '../planning/gather.ts';

/** What tells files from parts, links, locks and tombstones. */
export const KIND_KEYS = [TYPE_KEY, '$Object:ROOT'];

/** One line of a list. A `file` stands for one owner's versions at a path, and an `object` for one ID. */
export interface Row {
  key: string;
  kind: 'folder' | 'file' | 'object';
  containerId: string;
  /** Empty where there is none. */
  name: string;
  /** A tree path. Unset for an object with no name, and for one that is no file. */
  path?: string;
  /** Newest first. Empty for a folder. */
  versions: readonly ListedObject[];
  /** Another owner has a file at the same path. */
  hasNamesake?: boolean;
  /** What a folder holds, once the container's index has been read. */
  totals?: FolderTotals;
  /** How well it fits a search; the lowest is the best. */
  rank?: number;
}

export const folderRow = (containerId: string, path: string): Row => ({
  key: `${containerId} folder ${path}`,
  kind: 'folder',
  containerId,
  path,
  name: nameOf(path),
  versions: [],
});

export const fileRow = (
  containerId: string,
  folder: string,
  { path, id, live }: LiveHistory,
  hasNamesake: boolean,
): Row => ({
  key: `${containerId} file ${path}\0${id}`,
  kind: 'file',
  containerId,
  path,
  name: path.slice(folder.length),
  versions: live,
  hasNamesake,
});

/** A folder's row, or a row for each owner's file at a path. */
export function entryRows(containerId: string, folder: string, entry: Entry, rules: FileRules): Row[] {
  if (entry.kind === 'folder') return [folderRow(containerId, entry.path)];
  // The empty object that makes a folder exist is the folder itself.
  const files = liveFilesOf(entry, rules).filter(
    ({ live }) => !folder || entry.path !== folder || live[0].size > 0n,
  );
  return files.map((file) => fileRow(containerId, folder, file, files.length > 1));
}

export const refOf = ({ containerId, kind, name, path, versions: [newest] }: Row): FileRef => ({
  containerId,
  kind,
  name,
  path,
  objectId: newest?.objectId,
});

/** What an object is, when it is not a file. Only known where `KIND_KEYS` were asked for. */
export function specialKind({ values }: ListedObject): string | undefined {
  const type = values.get(TYPE_KEY);
  if (type === undefined || values.has('$Object:ROOT')) return undefined;
  return type === 'REGULAR' ? 'Part' : type.charAt(0) + type.slice(1).toLowerCase().replace('_', ' ');
}

export function objectRow(containerId: string, object: ListedObject): Row {
  const stored = object.values.get('FilePath');
  const fileName = object.values.get('FileName');
  const path = stored === undefined ? fileName : treePath(stored);
  return {
    key: `${containerId}/${object.objectId}`,
    kind: 'object',
    containerId,
    name: stored === undefined ? (fileName ?? '') : nameOf(stored),
    path: specialKind(object) || object.bookkeeping ? undefined : path,
    versions: [object],
  };
}

export const headerRow = (head: VerifiedHeader): Row => objectRow(head.containerId, listedHeader(head));

export const hasMixedOwners = ({ versions }: Row): boolean =>
  versions.some(({ owner }) => owner !== versions[0]?.owner);

const ROW_FIELDS: SortFields<Row> = {
  isFolder: ({ kind }) => kind === 'folder',
  name: ({ name }) => name,
  rank: ({ rank = 0 }) => rank,
  size: ({ totals, versions: [newest] }) => Number(newest?.size ?? totals?.current ?? 0),
  date: ({ versions: [newest] }) => newest?.modified ?? 0,
  stored: ({ versions: [newest] }) => newest?.timestamp ?? 0,
  attribute: ({ versions: [newest] }, key) => newest?.values.get(key) ?? '',
};

export const sortRows = (rows: readonly Row[], sort: Sort | undefined): Row[] =>
  rows.toSorted(comparing(ROW_FIELDS, sort));

/** A change between two pages can bring a row twice. */
export const uniqueRows = (rows: readonly Row[]): Row[] => [
  ...new Map(rows.map((row) => [row.key, row])).values(),
];
