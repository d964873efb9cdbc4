import { type Entry, fileEntry, mergeEntries } from '../entries.ts';
import type { FileRules } from '../history.ts';
import type { IndexQuery } from '../index/find.ts';
import type { FolderTotals } from '../index/space.ts';
import type { FolderPage } from '../listing/list.ts';
import { fold, Rank, wordMatcher } from '../query/words.ts';
import { entryRows, objectRow, type Row } from './row.ts';
import type { UnfiledState } from './unfiled-files.ts';

/** The rows of a node's pages. An object with only a `FileName` is one more version at the path of that name. */
export function rowsOfPages(
  { containerId, folder, rules }: { containerId: string; folder: string; rules: FileRules },
  pages: readonly FolderPage[] = [],
  unfiled: UnfiledState['pages'] = [],
): Row[] {
  const named = unfiled
    .flatMap((page) => page.named)
    .map((object) => fileEntry(object.values.get('FileName') ?? '', [object]));
  const entries = new Map<string, Entry>();
  for (const entry of [...pages.flatMap((page) => page.entries), ...named]) {
    const twin = entries.get(entry.kind + entry.path);
    entries.set(entry.kind + entry.path, twin ? mergeEntries(twin, entry) : entry);
  }
  return [
    ...[...entries.values()].flatMap((entry) => entryRows(containerId, folder, entry, rules)),
    ...unfiled.flatMap((page) => page.nameless).map((object) => objectRow(containerId, object)),
  ];
}

/** The rows whose names match, with the totals of subfolders. Only an index can test a condition on an attribute. */
export function matchingRows(
  rows: readonly Row[],
  { words = [], filters = [], typed = '' }: IndexQuery,
  totals: ReadonlyMap<string, FolderTotals> | undefined,
): Row[] {
  const byWords = wordMatcher(words);
  const literal = fold(typed);
  const rankOf = (name: string): number | undefined =>
    filters.length === 0 ? byWords(name, '') : name.includes(literal) ? Rank.whole : undefined;
  return rows.flatMap((row) => {
    const rank = rankOf(fold(row.name));
    if (rank === undefined) return [];
    return { ...row, rank, totals: row.kind === 'folder' ? totals?.get(row.path ?? '') : undefined };
  });
}
