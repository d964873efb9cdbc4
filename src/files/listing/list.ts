import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import { UnreachableError } from '../../neofs/errors.ts';
import { ContainerSearch } from '../../neofs/search/container-search.ts';
import { MAX_PAGE_ROWS } from '../../neofs/search/terms.ts';
import type { Entry, FileEntry, ListedObject } from '../entries.ts';
import { type FileRules, liveFilesOf, type LiveHistory, fileRulesOf } from '../history.ts';
import { hasLiveFile, Scan, type ScanSpec, takeFirst } from './scan.ts';

/** Enough to fill a window. A page with this many does not wait for another call. */
const SCREENFUL = 60;

/** Which page of which folder to list. */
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
  /** Also lists the paths whose files are all in the trash. */
  deleted?: boolean;
}

/** Some of a folder's entries. */
export interface FolderPage {
  /** In the node's order, by the bytes of their paths. */
  entries: Entry[];
  /** Unset on the last page. */
  next?: Pick<Entry, 'kind' | 'path'>;
  /** Some nodes did not answer, so entries may be missing. */
  incomplete: boolean;
}

function scansOf(
  search: ContainerSearch,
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
    .map(({ key, lead }) => new Scan(search, { ...spec, key, lead }));
}

const fillAll = (scans: readonly Scan[]): Promise<unknown> => Promise.all(scans.map((scan) => scan.fill()));

const rulesMet = (scans: readonly Scan[]): FileRules | undefined => scans.find(({ rules }) => rules)?.rules;

/** An empty container with tombstones may be a node that gave up on them sooner than was estimated. */
function doubtsEmptiness(search: ContainerSearch, prefix: string): boolean {
  if (prefix || search.distrustsNode || search.tombstones.count === 0) return false;
  search.distrustsNode = true;
  return true;
}

/** One page of a folder, without a Head. Its cost does not grow with the folder or with what lies below it. */
export const listFolder = (
  client: NeoFSClient,
  request: FolderRequest,
  { signal }: Abortable = {},
): Promise<FolderPage> => folderPage(new ContainerSearch(client, request.containerId, { signal }), request);

export async function folderPage(search: ContainerSearch, request: FolderRequest): Promise<FolderPage> {
  const { folder, after, namePrefixes = [''], namedBy, count = MAX_PAGE_ROWS, deleted } = request;
  const scans = namePrefixes.flatMap((name) =>
    scansOf(search, { ...request, prefix: folder + name, count }, namedBy),
  );
  const entries: Entry[] = [];
  let last: Entry | undefined;
  while (entries.length < count) {
    if (scans.some(({ needsPage }) => needsPage)) {
      if (entries.length >= SCREENFUL) break;
      await fillAll(scans);
    }
    last = takeFirst(scans);
    if (!last) break;
    if (last.kind === 'folder' || deleted || hasLiveFile(last, rulesMet(scans))) entries.push(last);
  }
  if (entries.length === 0 && !after && doubtsEmptiness(search, folder + namePrefixes.join('')))
    return folderPage(search, request);
  const ended = scans.every(({ done, ready }) => done && ready.length === 0);
  return {
    entries,
    next: ended || !last ? undefined : { kind: last.kind, path: last.path },
    incomplete: search.incomplete,
  };
}

export interface WalkOptions extends Abortable {
  /** Also yields the paths whose files are all in the trash. */
  deleted?: boolean;
  /** Called when some nodes did not answer, so files may be missing. */
  onIncomplete?: () => void;
  /** More attributes to return for each file. */
  columns?: readonly string[];
}

async function* filesOf(
  search: ContainerSearch,
  spec: Pick<ScanSpec, 'prefix' | 'exact'>,
  options: WalkOptions,
): AsyncGenerator<FileEntry> {
  const scans = scansOf(search, { ...spec, columns: options.columns, count: MAX_PAGE_ROWS });
  let isEmpty = true;
  for (; ; isEmpty = false) {
    await fillAll(scans);
    const entry = takeFirst(scans);
    if (!entry) break;
    if (entry.kind === 'file' && (options.deleted || hasLiveFile(entry, rulesMet(scans)))) yield entry;
  }
  if (isEmpty && !spec.exact && doubtsEmptiness(search, spec.prefix)) yield* filesOf(search, spec, options);
  else if (search.incomplete) options.onIncomplete?.();
}

/** Every file whose tree path starts with `prefix`, at any depth. A path that ends in a slash marks a folder. */
export async function* walkFiles(
  client: NeoFSClient,
  containerId: string,
  prefix: string,
  options: WalkOptions = {},
): AsyncGenerator<FileEntry> {
  yield* filesOf(new ContainerSearch(client, containerId, { signal: options.signal }), { prefix }, options);
}

/** All that is stored under one tree path. Where silent nodes could hide a file, it throws rather than find none. */
export async function findFile(
  client: NeoFSClient,
  containerId: string,
  path: string,
  options: WalkOptions = {},
): Promise<FileEntry | undefined> {
  const search = new ContainerSearch(client, containerId, { signal: options.signal });
  let found: FileEntry | undefined;
  for await (const file of filesOf(search, { prefix: path, exact: true }, options))
    if (file.path === path) found = file;
  if (!found && (await search.mayLackObjects())) throw new UnreachableError(`“${path}”, if it exists,`);
  return found;
}

/** Every version at a tree path, whoever owns it, newest first. Empty where all of it is in the trash. */
export async function versionsOf(
  client: NeoFSClient,
  containerId: string,
  path: string,
  options?: Abortable,
): Promise<ListedObject[]> {
  return (await findFile(client, containerId, path, options))?.versions ?? [];
}

/** The current version of each owner's file at a tree path, newest first. A trashed file counts as missing. */
export async function currentVersions(
  client: NeoFSClient,
  containerId: string,
  path: string,
  options?: Abortable,
): Promise<ListedObject[]> {
  const [entry, container] = await Promise.all([
    findFile(client, containerId, path, options),
    recentContainer(client, containerId),
  ]);
  return entry ? liveFilesOf(entry, fileRulesOf(container)).map(({ live }) => live[0]) : [];
}

/** Each owner's file, outside the trash, whose tree path starts with `prefix`. */
export async function* walkCurrent(
  client: NeoFSClient,
  containerId: string,
  prefix: string,
  options?: WalkOptions,
): AsyncGenerator<LiveHistory> {
  const rules = fileRulesOf(await recentContainer(client, containerId));
  for await (const entry of walkFiles(client, containerId, prefix, options)) yield* liveFilesOf(entry, rules);
}

export async function folderExists(
  client: NeoFSClient,
  containerId: string,
  folder: string,
  signal?: AbortSignal,
): Promise<boolean> {
  return (await listFolder(client, { containerId, folder, count: 1 }, { signal })).entries.length > 0;
}
