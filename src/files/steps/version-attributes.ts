import { type Attribute, isSystemKey } from '../../neofs/messages/attributes.ts';
import { nonceAttribute } from '../attributes.ts';
import {
  COVERS_KEY,
  FIRST_STORED_KEY,
  MARKER_KEY,
  MODIFIED_KEY,
  MOVED_KEY,
  TRASHED_FOLDER_KEY,
  TRASHING_KEY,
} from '../entries.ts';
import type { History } from '../history.ts';
import { isFolderPath, nameOf, storedPath } from '../paths.ts';
import type { OpenedContainer } from './opened-container.ts';

const VERSIONING_KEY = 'S3-Meta-VersioningState';
const MARKER_VERSION: Attribute = { key: 'Trash-Version', value: '1' };

export type Changes = Iterable<readonly [key: string, value?: string]>;

/** Sets each key that has a value, in its old place if it had one, and drops each that has none. */
export function withChanges(old: readonly Attribute[], changes: Changes): Attribute[] {
  const merged = new Map<string, string | undefined>(old.map(({ key, value }) => [key, value]));
  for (const [key, value] of changes) merged.set(key, value);
  return [...merged].flatMap(([key, value]) => (value ? { key, value } : []));
}

export const asChanges = (attributes: readonly Attribute[]): [string, string][] =>
  attributes.map(({ key, value }) => [key, value]);

export const isExpiry = ({ key }: Pick<Attribute, 'key'>): boolean =>
  isSystemKey(key) && key.endsWith('__EXPIRATION_EPOCH');

/** The attributes that the engine or the S3 gateway sets on each object, as opposed to those that a person gave it. */
export const isManagedKey = (key: string): boolean =>
  isSystemKey(key) ||
  ['FilePath', 'FileName', 'Timestamp', MODIFIED_KEY, FIRST_STORED_KEY].includes(key) ||
  /^S3-(MP-|Meta-(?!Tag-)|MetaType$|Encryption-Meta$)/.test(key);

/** What a copy takes from its source: the person's attributes, the expiry, the names and the file's own time. */
export function carriedOver(source: readonly Attribute[]): Attribute[] {
  const values = new Map(asChanges(source));
  return withChanges(
    source.filter((each) => !isManagedKey(each.key) || isExpiry(each) || /^File(Path|Name)$/.test(each.key)),
    [[MODIFIED_KEY, values.get(MODIFIED_KEY) ?? values.get('Timestamp')]],
  );
}

/**
 * The `FilePath` for a new version. Gateways match it byte for byte, so a file that is there keeps its spelling,
 * and a new one follows its bucket or the file that it was copied from.
 */
export function spellingFor(
  { rules }: OpenedContainer,
  path: string,
  history: History | undefined,
  sourcePath?: string,
): string {
  const existing = history?.objects.find(({ values }) => values.has('FilePath'))?.values.get('FilePath');
  if (existing !== undefined) return existing;
  const unslashed = rules.bucket || (sourcePath !== undefined && !sourcePath.startsWith('/'));
  return unslashed && !path.startsWith('/') ? path : storedPath(path);
}

export const namesFor = (path: string, filePath: string): Changes => [
  ['FilePath', filePath],
  ['FileName', isFolderPath(path) ? undefined : nameOf(path)],
];

/** Adds what every new object of a file needs: its place in the order, a nonce, and a versioned bucket's mark. */
export function withVersionAttributes(
  { client, rules }: OpenedContainer,
  attributes: readonly Attribute[],
  timestamp: bigint,
): Attribute[] {
  return withChanges(attributes, [
    ['Timestamp', timestamp < 0n ? undefined : String(timestamp)],
    ...asChanges([nonceAttribute(client)]),
    [VERSIONING_KEY, rules.versioned ? 'Enabled' : undefined],
  ]);
}

/** A marker has the name of the version that it covers, in the same attribute and spelling. It never expires. */
export function markerAttributes(
  container: OpenedContainer,
  history: History,
  timestamp: bigint,
  { folder, trashing, moved }: { folder?: string; trashing?: string; moved?: boolean },
): Attribute[] {
  const filePath = history.live[0]?.values.get('FilePath');
  const coversAnother = !container.rules.bucket && history.id !== container.writer;
  const attributes = withChanges(
    [MARKER_VERSION],
    [
      filePath === undefined ? ['FileName', history.path] : ['FilePath', filePath],
      [MARKER_KEY, String(timestamp)],
      [COVERS_KEY, coversAnother ? history.id : undefined],
      [TRASHED_FOLDER_KEY, folder],
      [TRASHING_KEY, trashing],
      [MOVED_KEY, moved ? '1' : undefined],
    ],
  );
  return withVersionAttributes(container, attributes, timestamp);
}
