import type { Filter } from '../../neofs/search/terms.ts';
import type { ListedObject } from '../entries.ts';
import type { LiveHistory } from '../history.ts';
import { comparing, firstInOrder, type Sort, type SortFields } from '../order.ts';
import { meets } from '../query/compare.ts';
import { fold, Rank, wordMatcher } from '../query/words.ts';
import type { Folder } from './folder-tree.ts';
import type { ObjectTable } from './object-table.ts';
import { folderTotals, type FolderTotals } from './space.ts';

/** Beyond this many rows all the matches are put in order, once. */
const FIRST_ROWS = 2000;

export interface IndexQuery {
  /** Only what lies directly in this folder, matched by its name alone. Unset, the whole container. */
  folder?: string;
  words?: readonly string[];
  /** Conditions on attributes, which no folder meets. */
  filters?: readonly Filter[];
  /** The query as it was typed. A name that holds it matches, even if it reads as a condition, as `a=b.txt` does. */
  typed?: string;
  filesOnly?: boolean;
  sort?: Sort;
}

export type Hit = { rank: number } & (
  | { kind: 'folder'; path: string; totals: FolderTotals }
  | { kind: 'file'; file: LiveHistory; hasNamesake: boolean }
  | { kind: 'nameless'; object: ListedObject }
);

export interface Found {
  hits: Hit[];
  /** How many match in all. */
  total: number;
}

// A match is one small integer, since there may be a million: a row or a folder's number, whether it is a folder, and its rank.
const matchOf = (row: number, isFolder: boolean, rank: number): number =>
  (row << 3) | (isFolder ? 4 : 0) | rank;
const rowOf = (match: number): number => match >> 3;
const isFolder = (match: number): boolean => (match & 4) !== 0;
const rankOf = (match: number): number => match & 3;

function matchesOf(
  table: ObjectTable,
  { folder, words = [], filters = [], typed, filesOnly }: IndexQuery,
): number[] {
  const within = folder === undefined ? undefined : table.folders.get(folder);
  if (folder !== undefined && !within) return [];
  const matcher = wordMatcher(words);
  const literal = typed && filters.length > 0 ? fold(typed) : undefined;
  const rank = (name: string, parent: Folder): number | undefined =>
    matcher(name, within ? '' : parent.foldedPath);
  const matches: number[] = [];

  const totals = folderTotals(table);
  for (const { number, parent, foldedName } of filesOnly ? [] : table.folders.all) {
    if (!parent || (within && parent !== within) || !totals[number]?.exists) continue;
    const byWords =
      filters.length === 0 ? (rank(foldedName, parent) ?? rank(`${foldedName}/`, parent)) : undefined;
    const found = literal && foldedName.includes(literal) ? Rank.start : byWords;
    if (found !== undefined) matches.push(matchOf(number, true, found));
  }

  for (let row = 0; row < table.length; row++) {
    const parent = table.folderOf(row);
    if (table.roleOf(row) !== 'current' || (within && parent !== within)) continue;
    const name = table.foldedNames.at(row);
    if (!name && table.isFolderMarker(row)) continue;
    let found = rank(name, parent);
    const otherName = found === undefined && table.otherNameOf(row);
    if (otherName) found = rank(fold(otherName), parent);
    if (found !== undefined && !filters.every((filter) => meets(filter, table.valueOf(row, filter.key))))
      found = undefined;
    if (literal && name.includes(literal)) found = Rank.start;
    if (found !== undefined) matches.push(matchOf(row, false, found));
  }
  return matches;
}

/** A match with its name, which is costly to look up again for each comparison. */
interface Named {
  match: number;
  name: string;
}

function* withNames(table: ObjectTable, matches: readonly number[]): Generator<Named> {
  for (const match of matches) {
    const row = rowOf(match);
    yield { match, name: isFolder(match) ? (table.folders.all[row]?.name ?? '') : table.names.at(row) };
  }
}

function orderIn(table: ObjectTable, sort: Sort | undefined): (a: Named, b: Named) => number {
  const totals = folderTotals(table);
  const ofFile =
    (read: (row: number) => number) =>
    ({ match }: Named) =>
      isFolder(match) ? 0 : read(rowOf(match));
  const fields: SortFields<Named> = {
    isFolder: ({ match }) => isFolder(match),
    rank: ({ match }) => rankOf(match),
    name: ({ name }) => name,
    size: ({ match }) =>
      isFolder(match) ? (totals[rowOf(match)]?.current ?? 0) : table.sizes.number(rowOf(match)),
    date: ofFile((row) => (table.modified.number(row) < 0 ? table.timestamps : table.modified).number(row)),
    stored: ofFile((row) => table.timestamps.number(row)),
    attribute: ({ match }, key) => (isFolder(match) ? '' : table.valueOf(rowOf(match), key)),
  };
  const inOrder = comparing(fields, sort);
  // Pages must agree on the order of equals.
  return (a, b) => inOrder(a, b) || a.match - b.match;
}

function hitOf(table: ObjectTable, match: number): Hit {
  const rank = rankOf(match);
  const row = rowOf(match);
  const totals = folderTotals(table)[row];
  if (isFolder(match) && totals)
    return { rank, kind: 'folder', path: table.folders.all[row]?.path ?? '', totals };
  const object = table.objectAt(row);
  const files = table.filesAtPathOf(row);
  const file = files.find(({ live }) => live[0].objectId === object.objectId);
  return file
    ? { rank, kind: 'file', file, hasNamesake: files.length > 1 }
    : { rank, kind: 'nameless', object };
}

const lastOrdered = new WeakMap<ObjectTable, { key: string; matches: number[] }>();

/** Some of the files and folders that match, in order. Older versions and the trash never match. */
export function find(table: ObjectTable, query: IndexQuery, from: number, count: number): Found {
  const key = JSON.stringify([table.revision, query]);
  const kept = lastOrdered.get(table);
  const matches = kept?.key === key ? kept.matches : matchesOf(table, query);
  let ordered = matches;
  if (kept?.key !== key) {
    const isStart = from + count <= FIRST_ROWS;
    const named = withNames(table, matches);
    const compare = orderIn(table, query.sort);
    ordered = (isStart ? firstInOrder(named, from + count, compare) : [...named].sort(compare)).map(
      ({ match }) => match,
    );
    if (!isStart) lastOrdered.set(table, { key, matches: ordered });
  }
  return {
    hits: ordered.slice(from, from + count).map((match) => hitOf(table, match)),
    total: matches.length,
  };
}
