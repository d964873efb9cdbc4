import { isFolderPath } from '../paths.ts';
import type { TrashItem } from './trash.ts';

/** A trashed file, or a folder with all that was trashed in it at one time. */
export interface TrashLine {
  /** Unique among the lines of one list. */
  key: string;
  path: string;
  /** For a folder: tells it from the other times that the same folder was trashed. */
  trashing?: string;
  items: [TrashItem, ...TrashItem[]];
}

/**
 * Markers that name no trashing are told apart by their order: one began anew where a file comes a second time, or
 * was stored after the last one began.
 */
function guessTrashings(items: readonly TrashItem[]): Map<TrashItem, string> {
  const latest = new Map<string, { number: number; began: number; files: Set<string> }>();
  const guesses = new Map<TrashItem, string>();
  for (const item of items.toReversed()) {
    const { folder, trashing, history, newest, trashedAt = 0 } = item;
    if (folder === undefined || trashing !== undefined) continue;
    const file = `${history.id}\0${history.path}`;
    const storedAt = newest.timestamp ?? 0;
    // A marker lies just one second above a version that is dated in the future.
    const isLater = (began: number): boolean => storedAt > began && trashedAt > storedAt + 1000;
    let last = latest.get(folder);
    if (!last || last.files.has(file) || isLater(last.began))
      last = { number: (last?.number ?? 0) + 1, began: trashedAt, files: new Set() };
    last.files.add(file);
    latest.set(folder, last);
    guesses.set(item, String(last.number));
  }
  return guesses;
}

function linesOf(
  items: readonly TrashItem[],
  lineFor: (item: TrashItem) => Omit<TrashLine, 'items'>,
): TrashLine[] {
  const lines = new Map<string, TrashLine>();
  for (const item of items) {
    const line = lineFor(item);
    if (lines.has(line.key)) lines.get(line.key)?.items.push(item);
    else lines.set(line.key, { ...line, items: [item] });
  }
  return [...lines.values()];
}

const fileLine = ({ newest, history }: TrashItem): Omit<TrashLine, 'items'> => ({
  key: newest.objectId,
  path: history.path,
});

const folderLine = (path: string, trashing?: string): Omit<TrashLine, 'items'> => ({
  key: `${trashing}/${path}`,
  path,
  trashing,
});

/** One line for each time that a file or a folder was trashed, in the order of the items: the latest first. */
export function trashLines(items: readonly TrashItem[]): TrashLine[] {
  const guesses = guessTrashings(items);
  return linesOf(items, (item) =>
    item.folder === undefined ? fileLine(item) : folderLine(item.folder, item.trashing ?? guesses.get(item)),
  );
}

/** What a trashed folder holds at `folder`, which is the line's own path or lies below it. Folders come first. */
export function linesInside({ items, trashing }: TrashLine, folder: string): TrashLine[] {
  const inside = items.filter(({ history: { path } }) => path.startsWith(folder) && path !== folder);
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return linesOf(inside, (item) => {
    const { path } = item.history;
    const slash = path.indexOf('/', folder.length);
    return slash < 0 ? fileLine(item) : folderLine(path.slice(0, slash + 1), trashing);
  }).sort((a, b) => Number(isFolderPath(b.path)) - Number(isFolderPath(a.path)) || compare(a.path, b.path));
}

/** The empty objects that make folders exist are not counted as files. */
export function totalsOf(lines: readonly TrashLine[]): { files: number; size: bigint } {
  const items = lines.flatMap((line) => line.items);
  return {
    files: items.filter(({ history }) => !isFolderPath(history.path)).length,
    size: items.reduce((sum, { size }) => sum + size, 0n),
  };
}
