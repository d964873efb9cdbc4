import type { Abortable, NeoFSClient } from '../client/client.ts';
import { MAX_PAGE_ROWS } from '../search/search.ts';
import { ROOT_FILTER } from '../search/terms.ts';
import { searchWide } from '../search/wide.ts';
import {
  type Entry,
  type FileEntry,
  isLive,
  LISTED_KEYS,
  listedObject,
  type ListedObject,
} from './entries.ts';
import { absent, Scan, type ScanSpec, takeFirst } from './scan.ts';

/** Enough to fill a window. A page with this many does not wait for another call. */
const SCREENFUL = 60;

export interface FolderRequest {
  containerId: string;
  /** A tree path that ends in a slash, or is empty. */
  folder: string;
  /** Keeps the names that start with any of these. */
  namePrefixes?: readonly string[];
  /** Which attribute names the entries. Objects with a `FileName` alone all lie in the top folder. Both by default. */
  namedBy?: ScanSpec['key'];
  /** The `next` of the page before. */
  after?: FolderPage['next'];
  /** More attributes to return for each file. */
  columns?: readonly string[];
  count?: number;
}

export interface FolderPage {
  /** In the node's order, by the bytes of their paths. */
  entries: Entry[];
  /** Unset on the last page. */
  next?: Pick<Entry, 'kind' | 'path'>;
  /** Some nodes did not answer, so entries may be missing. */
  incomplete: boolean;
}

function scansOf(
  client: NeoFSClient,
  spec: Omit<ScanSpec, 'key' | 'lead'>,
  namedBy?: ScanSpec['key'],
): Scan[] {
  const { prefix, exact, folder = exact ? undefined : prefix } = spec;
  const atTop = exact ? !prefix.includes('/') : folder === '';
  const spellings = [
    { key: 'FilePath', lead: '/', possible: true },
    { key: 'FilePath', lead: '', possible: !prefix.startsWith('/') && !(exact && !prefix) },
    { key: 'FileName', lead: '', possible: atTop && !(exact && !prefix) },
  ] as const;
  return spellings
    .filter(({ key, possible }) => possible && key === (namedBy ?? key))
    .map(({ key, lead }) => new Scan(client, { ...spec, key, lead }));
}

const fillAll = (scans: readonly Scan[]): Promise<unknown> => Promise.all(scans.map((scan) => scan.fill()));

/** One page of a folder, without a Head. Its cost does not grow with the folder or with what lies below it. */
export async function listFolder(
  client: NeoFSClient,
  { namePrefixes = [''], namedBy, count = MAX_PAGE_ROWS, ...request }: FolderRequest,
  { signal }: Abortable = {},
): Promise<FolderPage> {
  const scans = namePrefixes.flatMap((name) =>
    scansOf(client, { ...request, prefix: request.folder + name, count, signal }, namedBy),
  );
  const entries: Entry[] = [];
  let last: Entry | undefined;
  while (entries.length < count) {
    if (scans.some(({ hungry }) => hungry)) {
      if (entries.length >= SCREENFUL) break;
      await fillAll(scans);
    }
    last = takeFirst(scans);
    if (!last) break;
    if (last.kind === 'folder' || isLive(last)) entries.push(last);
  }
  const ended = scans.every(({ done, ready }) => done && ready.length === 0);
  return {
    entries,
    next: ended || !last ? undefined : { kind: last.kind, path: last.path },
    incomplete: scans.some(({ incomplete }) => incomplete),
  };
}

export interface WalkOptions extends Abortable {
  /** Also yields the paths that an S3 client has deleted. */
  deleted?: boolean;
  /** Called when some nodes did not answer, so files may be missing. */
  onIncomplete?: () => void;
}

async function* filesOf(
  scans: readonly Scan[],
  { deleted, onIncomplete }: WalkOptions,
): AsyncGenerator<FileEntry> {
  for (;;) {
    await fillAll(scans);
    const entry = takeFirst(scans);
    if (!entry) break;
    if (entry.kind === 'file' && (deleted || isLive(entry))) yield entry;
  }
  if (scans.some(({ incomplete }) => incomplete)) onIncomplete?.();
}

/** Every file whose tree path starts with `prefix`, at any depth. A path that ends in a slash marks a folder. */
export function walkFiles(
  client: NeoFSClient,
  containerId: string,
  prefix: string,
  options: WalkOptions = {},
): AsyncGenerator<FileEntry> {
  return filesOf(
    scansOf(client, { containerId, prefix, count: MAX_PAGE_ROWS, signal: options.signal }),
    options,
  );
}

/** All that is stored under one tree path. */
export async function findFile(
  client: NeoFSClient,
  containerId: string,
  path: string,
  options: WalkOptions = {},
): Promise<FileEntry | undefined> {
  const spec = { containerId, prefix: path, exact: true, count: MAX_PAGE_ROWS, signal: options.signal };
  let found: FileEntry | undefined;
  for await (const file of filesOf(scansOf(client, spec), options)) if (file.path === path) found = file;
  return found;
}

/** The versions of the file at a tree path, newest first. */
export async function versionsOf(
  client: NeoFSClient,
  containerId: string,
  path: string,
  options?: Abortable,
): Promise<ListedObject[]> {
  return (await findFile(client, containerId, path, options))?.versions ?? [];
}

/** One page of the objects with neither a path nor a name, by ID. A node may miss some among 10,000 named ones in a row. */
export async function listNameless(
  client: NeoFSClient,
  {
    columns = [],
    ...request
  }: Pick<FolderRequest, 'containerId' | 'columns' | 'count'> & { cursor?: string },
  options?: Abortable,
): Promise<{ objects: ListedObject[]; cursor: string; incomplete: boolean }> {
  const filters = [ROOT_FILTER, absent('FilePath'), absent('FileName')];
  const { rows, ...page } = await searchWide(
    client,
    { ...request, filters, attributes: [...LISTED_KEYS, ...columns] },
    options,
  );
  return { ...page, objects: rows.map(listedObject).filter(({ bookkeeping }) => !bookkeeping) };
}
