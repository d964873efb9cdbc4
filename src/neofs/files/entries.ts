import { compareBytes } from '../../lib/bytes.ts';
import { timestampMs } from '../messages/attributes.ts';
import { idBytes } from '../messages/ids.ts';
import type { WideRow } from '../search/wide.ts';

export const SIZE_KEY = '$Object:payloadLength';
export const OWNER_KEY = '$Object:ownerID';

/** With the path, these fill the eight attributes of one call. */
export const LISTED_KEYS = [
  SIZE_KEY,
  'Timestamp',
  'Content-Type',
  OWNER_KEY,
  'S3-Meta-DeleteMarker',
  'S3-MetaType',
  'S3-Encryption-Meta',
];

/** An object as a search describes it. This is the node's word: only a Head verifies it. */
export interface ListedObject extends WideRow {
  size: bigint;
  /** In milliseconds. */
  timestamp?: number;
  contentType?: string;
  owner: string;
  /** By the S3 gateway, with a key that only its client has. */
  encrypted: boolean;
  /** What the S3 gateway wrote for itself: the mark that a key was deleted, or its tags and multipart records. */
  bookkeeping?: 'delete-marker' | 'metadata';
}

export interface FileEntry {
  kind: 'file';
  /** A tree path. An object with only a `FileName` has that. */
  path: string;
  /** Newest first. */
  versions: ListedObject[];
  /** The S3 gateway's bookkeeping under the same path. */
  companions: ListedObject[];
}

export interface FolderEntry {
  kind: 'folder';
  path: string;
}

export type Entry = FileEntry | FolderEntry;

export function listedObject({ objectId, values }: WideRow): ListedObject {
  const size = values.get(SIZE_KEY) ?? '';
  const metadata = values.has('S3-MetaType') ? 'metadata' : undefined;
  return {
    objectId,
    values,
    size: /^\d{1,20}$/.test(size) ? BigInt(size) : 0n,
    timestamp: timestampMs(values.get('Timestamp')),
    contentType: values.get('Content-Type'),
    owner: values.get(OWNER_KEY) ?? '',
    encrypted: values.has('S3-Encryption-Meta'),
    bookkeeping: values.has('S3-Meta-DeleteMarker') ? 'delete-marker' : metadata,
  };
}

/** The highest `Timestamp` comes first, then the highest ID, as the gateways have it. */
export const newestFirst = (a: ListedObject, b: ListedObject): number =>
  (b.timestamp ?? -1) - (a.timestamp ?? -1) || compareBytes(idBytes(b.objectId), idBytes(a.objectId));

export function fileEntry(path: string, objects: readonly ListedObject[]): FileEntry {
  const sorted = [...new Map(objects.map((object) => [object.objectId, object])).values()].sort(newestFirst);
  return {
    kind: 'file',
    path,
    versions: sorted.filter(({ bookkeeping }) => !bookkeeping),
    companions: sorted.filter(({ bookkeeping }) => bookkeeping),
  };
}

export const objectsOf = ({ versions, companions }: FileEntry): ListedObject[] => [
  ...versions,
  ...companions,
];

/** False for a key that an S3 client has deleted, and for bookkeeping with no file. */
export function isLive({ versions: [newest], companions }: FileEntry): boolean {
  const marker = companions.find(({ bookkeeping }) => bookkeeping === 'delete-marker');
  return newest !== undefined && (!marker || newestFirst(newest, marker) < 0);
}

/** Two finds of one path as one entry. */
export const mergeEntries = (a: Entry, b: Entry): Entry =>
  a.kind === 'file' && b.kind === 'file' ? fileEntry(a.path, [...objectsOf(a), ...objectsOf(b)]) : a;
