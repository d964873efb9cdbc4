import type { ListedObject } from '../entries.ts';
import type { ContainerIndex } from './container-index.ts';
import { find, type Found, type IndexQuery } from './find.ts';
import type { ObjectTable } from './object-table.ts';
import { folderTotals, type FolderTotals, spaceIn, type SpaceReport } from './space.ts';

/** The objects that have no `FilePath`. Those with a `FileName` include markers and older versions. */
type UnfiledObjects = Record<'named' | 'nameless', ListedObject[]> & { hasMore: boolean };

/** All that can be asked of an index. Arguments and answers can be posted between threads. */
export type IndexCalls = Pick<ContainerIndex, 'read' | 'stop' | 'apply'> & {
  find(query: IndexQuery, from: number, count: number): Found;
  /** Of each subfolder, by its path. */
  totals(folder: string): Map<string, FolderTotals>;
  unfiled(limit: number): UnfiledObjects;
  space(folder: string): SpaceReport;
};

function totalsIn(table: ObjectTable, folder: string): Map<string, FolderTotals> {
  const totals = folderTotals(table);
  const subfolders = table.folders.all.filter(({ parent }) => parent?.path === folder);
  return new Map(subfolders.map(({ path, number }) => [path, totals[number] as FolderTotals]));
}

function unfiledIn(table: ObjectTable, limit: number): UnfiledObjects {
  const found: UnfiledObjects = { named: [], nameless: [], hasMore: false };
  for (let row = 0; row < table.length; row++) {
    if (table.folderOf(row) !== table.folders.top || table.valueOf(row, 'FilePath')) continue;
    const role = table.roleOf(row);
    const isNamed = table.pathOf(row) !== undefined;
    if (isNamed ? role === 'gone' || role === 'deleted' : role !== 'current') continue;
    // A version without its marker would show a file that is in the trash, so it is all or nothing.
    if (found.named.length + found.nameless.length === limit)
      return { named: [], nameless: [], hasMore: true };
    found[isNamed ? 'named' : 'nameless'].push(table.objectAt(row));
  }
  return found;
}

export const indexCalls = (index: ContainerIndex): IndexCalls => ({
  read: (request) => index.read(request),
  stop: () => index.stop(),
  apply: (writes) => index.apply(writes),
  find: (query, from, count) => find(index.table, query, from, count),
  totals: (folder) => totalsIn(index.table, folder),
  unfiled: (limit) => unfiledIn(index.table, limit),
  space: (folder) => spaceIn(index.table, folder),
});
