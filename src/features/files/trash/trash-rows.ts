import type { TrashItem } from '../../../files/listing/trash.ts';
import { isFolderPath } from '../../../files/paths.ts';

/** One line of the trash: a file, or a folder that was trashed as a whole. */
export interface TrashRow {
  key: string;
  path: string;
  /** The most recently trashed first. */
  items: [TrashItem, ...TrashItem[]];
  size: bigint;
  files: number;
}

export function trashRows(items: readonly TrashItem[]): TrashRow[] {
  const rows = new Map<string, TrashRow>();
  const timesMet = new Map<string, number>();
  for (const item of items) {
    const { folder, history, newest, size } = item;
    // A folder that was trashed twice has the same files twice, and gets a line for each time.
    const file = `${folder}\0${history.path}\0${history.id}`;
    const time = (timesMet.get(file) ?? 0) + 1;
    timesMet.set(file, time);
    const key = folder === undefined ? newest.objectId : `${folder}\0${time}`;
    const row = rows.get(key) ?? { key, path: folder ?? history.path, items: [item], size: 0n, files: 0 };
    if (rows.has(key)) row.items.push(item);
    row.size += size;
    row.files += Number(!isFolderPath(history.path));
    rows.set(key, row);
  }
  return [...rows.values()];
}
