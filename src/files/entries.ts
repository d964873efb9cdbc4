import { compareBytes } from '../lib/bytes.ts';
import type { Capabilities } from '../neofs/capabilities.ts';
import { ObjectType } from '../neofs/gen/object/types_pb.ts';
import { isSystemKey, systemKey, timestampMs } from '../neofs/messages/attributes.ts';
import { idBytes } from '../neofs/messages/ids.ts';
import type { VerifiedHeader } from '../neofs/objects/verify.ts';
import { OWNER_KEY, PHYSICAL_KEY, TYPE_KEY } from '../neofs/search/terms.ts';
import type { WideRow } from '../neofs/search/wide.ts';

export const SIZE_KEY = '$Object:payloadLength';
export const HASH_KEY = '$Object:payloadHash';
/** The file's own modification time, in Unix seconds. `Timestamp` only orders the versions. */
export const MODIFIED_KEY = 'ModificationTime';
/** Makes an object a delete marker, in the S3 gateway's form. */
export const MARKER_KEY = 'S3-Meta-DeleteMarker';
/** On a marker: the owner whose file it covers, where that is not the marker's writer. */
export const COVERS_KEY = 'Trash-Covers';
/** On a marker: the folder that was trashed as a whole. */
export const TRASHED_FOLDER_KEY = 'Trash-Folder';
/** On a marker: it covers what a move left behind. */
export const MOVED_KEY = 'Trash-Moved';
/** On a marker: the same on all that one action wrote. It starts with the time in milliseconds. */
export const TRASHING_KEY = 'Trash-Batch';
/** On a moved version that could not keep its `Timestamp`: the one that it had, a space, and the one that it has. */
export const FIRST_STORED_KEY = 'Explorer-First-Stored';
/** Marks an object that this app stores for its own use. It is never listed as a file. */
export const INTERNAL_KEY = 'Explorer-Internal';
export const S3_METADATA_KEY = 'S3-MetaType';
/** Gateways up to 0.44 wrote the second. */
const ENCRYPTION_KEYS = ['S3-Encryption-Meta', 'S3-Meta-Algorithm'];

/** What it takes to tell which object at a path is the file. */
export const HISTORY_KEYS = ['Timestamp', OWNER_KEY, MARKER_KEY, COVERS_KEY, S3_METADATA_KEY];

/** All that a list shows of a file. With the path these take two calls, which go side by side. */
export const listedKeys = (capabilities: Pick<Capabilities, 'flavour'>): string[] => [
  ...HISTORY_KEYS,
  SIZE_KEY,
  'Content-Type',
  MODIFIED_KEY,
  FIRST_STORED_KEY,
  systemKey(capabilities, 'EXPIRATION_EPOCH'),
  ...ENCRYPTION_KEYS,
];

/** A plan also needs to know which objects are in pieces. */
export const plannedKeys = (capabilities: Pick<Capabilities, 'flavour'>): string[] => [
  ...listedKeys(capabilities),
  PHYSICAL_KEY,
];

export const isInPieces = ({ values }: ListedObject): boolean => !values.has(PHYSICAL_KEY);

/** An object as a search describes it. This is the node's word: only a Head verifies it. */
export interface ListedObject extends WideRow {
  size: bigint;
  /** When it was stored, in milliseconds. */
  timestamp?: number;
  /** The file's own modification time, in milliseconds; `timestamp` where it has none. */
  modified?: number;
  contentType?: string;
  owner: string;
  /** By the S3 gateway, with a key that only its client has. */
  encrypted: boolean;
  /** Not a file: a marker that puts a path in the trash, or the S3 gateway's tags and multipart records. */
  bookkeeping?: 'delete-marker' | 'metadata';
}

/** All that is stored at one path. */
export interface FileEntry {
  kind: 'file';
  /** A tree path. An object with only a `FileName` has that. */
  path: string;
  /** Newest first, whoever owns them. */
  versions: ListedObject[];
  /** Delete markers, and the S3 gateway's records under the same path. */
  companions: ListedObject[];
}

/** A prefix that some paths share. Its own path ends in a slash. */
export interface FolderEntry {
  kind: 'folder';
  path: string;
}

/** One row of a folder. */
export type Entry = FileEntry | FolderEntry;

export function listedObject({ objectId, values }: WideRow): ListedObject {
  const size = values.get(SIZE_KEY) ?? '';
  const metadata = values.has(S3_METADATA_KEY) ? 'metadata' : undefined;
  const timestamp = timestampMs(values.get('Timestamp'));
  return {
    objectId,
    values,
    size: /^\d{1,20}$/.test(size) ? BigInt(size) : 0n,
    timestamp,
    modified: timestampMs(values.get(MODIFIED_KEY)) ?? timestamp,
    contentType: values.get('Content-Type'),
    owner: values.get(OWNER_KEY) ?? '',
    encrypted: ENCRYPTION_KEYS.some((key) => values.has(key)),
    bookkeeping: values.has(MARKER_KEY) ? 'delete-marker' : metadata,
  };
}

/** A verified header in the form that a search gives. */
export function listedHeader({ objectId, header, owner }: VerifiedHeader): ListedObject {
  const values = new Map(header.attributes.map(({ key, value }) => [key, value]));
  values.set(SIZE_KEY, String(header.payloadLength)).set(OWNER_KEY, owner);
  values.set(TYPE_KEY, ObjectType[header.objectType] ?? 'UNKNOWN');
  if (!header.split && header.objectType === ObjectType.REGULAR) values.set('$Object:ROOT', '1');
  return listedObject({ objectId, values });
}

/** A version's date in its history, in Unix seconds. A note that another tool has copied to a new version is ignored. */
export function firstStored(values: ReadonlyMap<string, string>): string | undefined {
  const [first, redated] = values.get(FIRST_STORED_KEY)?.split(' ') ?? [];
  return redated !== undefined && redated === values.get('Timestamp') ? first : values.get('Timestamp');
}

/** The same in milliseconds. */
export const versionDate = ({ values }: ListedObject): number | undefined => timestampMs(firstStored(values));

/** The gateways read `Timestamp` as a signed 64-bit number. */
export const MAX_TIMESTAMP = 2n ** 63n - 1n;

/** The exact `Timestamp`, in seconds. It is -1 where a gateway could not read one. */
export function orderOf({ values }: ListedObject): bigint {
  const text = values.get('Timestamp') ?? '';
  return /^\d{1,19}$/.test(text) && BigInt(text) <= MAX_TIMESTAMP ? BigInt(text) : -1n;
}

/** The last epoch in which an object exists. Undefined if it never expires. */
export function lastEpochOfObject({ values }: ListedObject): bigint | undefined {
  for (const [key, value] of values)
    if (isSystemKey(key) && key.endsWith('__EXPIRATION_EPOCH') && /^\d{1,20}$/.test(value))
      return BigInt(value);
  return undefined;
}

/** The highest `Timestamp` comes first, then the highest ID, as the gateways have it. */
export const newestFirst = (a: ListedObject, b: ListedObject): number =>
  Number(orderOf(b) - orderOf(a)) || compareBytes(idBytes(b.objectId), idBytes(a.objectId));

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

/** Two finds of one path as one entry. */
export const mergeEntries = (a: Entry, b: Entry): Entry =>
  a.kind === 'file' && b.kind === 'file' ? fileEntry(a.path, [...objectsOf(a), ...objectsOf(b)]) : a;
