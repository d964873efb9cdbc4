import { type FileKind, kindOf } from '../kinds.ts';
import { firstInOrder } from '../order.ts';
import type { Folder } from './folder-tree.ts';
import type { ObjectTable, Role } from './object-table.ts';

const LARGEST_SHOWN = 50;

/** Bytes, by what they are to a person. */
export interface Space {
  current: number;
  older: number;
  trashed: number;
}

export interface FolderTotals extends Space {
  /** At any depth, outside the trash. */
  files: number;
  /** Something in it is outside the trash, if only its own marker. */
  exists: boolean;
}

export interface SpaceUser extends Space {
  name: string;
  /** A tree path; a folder's ends in a slash. */
  path: string;
  /** Set for a folder. */
  files?: number;
  /** The current version of a file. */
  objectId?: string;
  contentType?: string;
}

export interface SpaceReport {
  total: FolderTotals;
  /** What lies directly in the folder, the largest first. */
  largest: SpaceUser[];
  /** How many more there are. */
  others: number;
  /** Bytes of current files at any depth, the most first. */
  kinds: [FileKind, number][];
}

export const bytesOf = ({ current, older, trashed }: Space): number => current + older + trashed;

const takesSpace = (role: Role | undefined): role is keyof Space =>
  role === 'current' || role === 'older' || role === 'trashed';
const nothing = (): FolderTotals => ({ current: 0, older: 0, trashed: 0, files: 0, exists: false });

const known = new WeakMap<ObjectTable, { revision: number; totals: FolderTotals[] }>();

/** The totals of every folder, by its number. */
export function folderTotals(table: ObjectTable): readonly FolderTotals[] {
  const kept = known.get(table);
  if (kept?.revision === table.revision) return kept.totals;
  const totals = table.folders.all.map(nothing);
  for (let row = 0; row < table.length; row++) {
    const role = table.roleOf(row);
    const total = totals[table.folderOf(row).number];
    if (!total || !takesSpace(role)) continue;
    total[role] += Math.max(0, table.sizes.number(row));
    total.exists ||= role === 'current';
    if (role === 'current' && !table.isFolderMarker(row)) total.files++;
  }
  for (const { number, parent } of table.folders.all.toReversed()) {
    const own = totals[number];
    const above = parent && totals[parent.number];
    if (!own || !above) continue;
    for (const key of ['current', 'older', 'trashed', 'files'] as const) above[key] += own[key];
    above.exists ||= own.exists;
  }
  known.set(table, { revision: table.revision, totals });
  return totals;
}

/** What takes the space in one folder. */
export function spaceIn(table: ObjectTable, path: string): SpaceReport {
  const folder = table.folders.get(path);
  const totals = folderTotals(table);
  const inside = new Set<Folder | undefined>(folder ? [folder] : []);
  const users = new Map<string, SpaceUser & { row?: number }>();
  for (const each of table.folders.all) {
    if (inside.has(each.parent)) inside.add(each);
    const total = totals[each.number];
    if (folder && each.parent === folder && total)
      users.set(each.path, { ...total, name: each.name, path: each.path });
  }
  const kinds = new Map<FileKind, number>();
  for (let row = 0; row < table.length; row++) {
    const role = table.roleOf(row);
    const size = table.sizes.number(row);
    if (size <= 0 || !takesSpace(role) || !inside.has(table.folderOf(row))) continue;
    const name = table.names.at(row);
    const contentType = table.types.at(row);
    if (role === 'current') {
      const kind = kindOf(name, contentType);
      kinds.set(kind, (kinds.get(kind) ?? 0) + size);
    }
    if (table.folderOf(row) !== folder) continue;
    const key = name ? path + name : `\0${row}`;
    const user = users.get(key) ?? { name, path: path + name, contentType, current: 0, older: 0, trashed: 0 };
    users.set(key, user);
    user[role] += size;
    if (role === 'current') user.row = row;
  }
  const filled = [...users.values()].filter((user) => bytesOf(user) > 0);
  const largest = firstInOrder(filled, LARGEST_SHOWN, (a, b) => bytesOf(b) - bytesOf(a));
  return {
    total: (folder && totals[folder.number]) ?? nothing(),
    largest: largest.map(({ row, ...user }) => ({
      ...user,
      objectId: row === undefined ? undefined : table.objectAt(row).objectId,
    })),
    others: filled.length - largest.length,
    kinds: [...kinds].sort((a, b) => b[1] - a[1]),
  };
}
