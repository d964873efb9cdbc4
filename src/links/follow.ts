import type { LinkRecord } from '../files/listing/link-record.ts';
import type { StoredNote } from '../files/listing/linked.ts';
import { baseOf, type Source } from './gather.ts';

type Cover = Pick<LinkRecord, 'sources' | 'files'>;

/** A link's sources and files, with the IDs and paths that moves have given them. */
export interface Followed extends Cover {
  /** Every object that the link gives, and every copy that a move made of one. */
  objectIds: ReadonlySet<string>;
  /** The tree paths at which its files lie. */
  paths: ReadonlySet<string>;
}

/** The note that tells where each kept object's file is now, by that object's ID. */
function latestNotes(notes: readonly StoredNote[]): Map<string, StoredNote> {
  const kept = new Set(notes.map((note) => note.kept.objectId));
  const current = notes.filter(({ isStale, copy }) => !isStale && !kept.has(copy.objectId));
  return new Map(current.sort((a, b) => a.at - b.at).map((note) => [note.kept.objectId, note]));
}

/** A folder is where most of its files are. Each file is given by its path when it was shared, and its path now. */
function folderNow(folder: string, files: readonly { from: string; to: string }[]): string {
  const votes = new Map([[folder, 0]]);
  for (const { from, to } of files.filter((file) => file.from.startsWith(folder))) {
    const inside = from.slice(folder.length);
    const place = to.slice(0, -inside.length);
    if (to.endsWith(`/${inside}`)) votes.set(place, (votes.get(place) ?? 0) + 1);
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? folder;
}

export function follow({ sources, files }: Cover, notes: readonly StoredNote[]): Followed {
  const latest = latestNotes(notes);
  const now = (objectId: string): Source | undefined => {
    const { copy } = latest.get(objectId) ?? {};
    return copy?.path === undefined ? undefined : { objectId: copy.objectId, path: copy.path };
  };
  const base = baseOf(sources);
  const moves = files.map(({ objectId, path }) => ({
    objectId: now(objectId)?.objectId ?? objectId,
    from: base + path,
    to: now(objectId)?.path ?? base + path,
  }));
  const followed = sources.map((source) => {
    if (source.objectId) return { ...source, ...now(source.objectId) };
    return source.path ? { path: folderNow(source.path, moves) } : source;
  });
  const baseNow = baseOf(followed);
  const named = new Set(files.map(({ objectId }) => objectId));
  const copies = notes.filter(({ kept }) => named.has(kept.objectId)).map(({ copy }) => copy.objectId);
  return {
    sources: followed,
    files: moves.map(({ objectId, to }) => ({
      objectId,
      path: to.startsWith(baseNow) ? to.slice(baseNow.length) : to,
    })),
    objectIds: new Set([...named, ...copies]),
    paths: new Set(moves.map(({ to }) => to)),
  };
}
