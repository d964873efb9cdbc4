import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import { type ListedObject, MOVED_KEY, plannedKeys } from '../entries.ts';
import { fileRulesOf, historiesOf, type History, includesId } from '../history.ts';
import type { Links, StoredNote } from './linked.ts';
import { lookUp } from './look-up.ts';
import { listTrash } from './trash.ts';

/** An object that a move note names, as it lies now. */
export interface Kept {
  objectId: string;
  path: string;
  notes: StoredNote[];
  /** Unset unless it still lies where a move or an edit left it. Otherwise it is gone, or is a person's own again. */
  left?: { object: ListedObject; history: History; as: 'trashed' | 'older' };
}

function leftIn(histories: readonly History[], objectId: string, notes: readonly StoredNote[]): Kept['left'] {
  for (const history of histories)
    for (const { markers, versions } of [{ markers: [], versions: history.live }, ...history.trashed]) {
      const object = versions.find((each) => each.objectId === objectId);
      if (!object) continue;
      if (markers.length > 0 && markers.every(({ values }) => values.has(MOVED_KEY)))
        return { object, history, as: 'trashed' };
      if (object !== versions[0] && notes.some(({ copy }) => includesId(versions, copy.objectId)))
        return { object, history, as: 'older' };
    }
  return undefined;
}

/** Finds the objects that these notes name. */
export async function findKept(
  client: NeoFSClient,
  containerId: string,
  notes: Links['notes'],
  options?: Abortable,
): Promise<{ kept: Kept[]; incomplete: boolean }> {
  const byId = new Map<string, Kept>();
  for (const note of notes) {
    if (!byId.has(note.kept.objectId)) byId.set(note.kept.objectId, { ...note.kept, notes: [] });
    byId.get(note.kept.objectId)?.notes.push(note);
  }
  const paths = notes.map(({ kept }) => kept.path);
  const [info, { objects, incomplete }] = await Promise.all([
    recentContainer(client, containerId),
    lookUp(client, containerId, paths, [...plannedKeys(client.capabilities), MOVED_KEY], options),
  ]);
  const kept = [...byId.values()].map((each) => {
    const histories = historiesOf(each.path, objects.get(each.path) ?? [], fileRulesOf(info));
    return { ...each, left: leftIn(histories, each.objectId, each.notes) };
  });
  return { kept, incomplete };
}

export interface KeptObject {
  path: string;
  size: bigint;
  as: 'trashed' | 'older';
}

/** What is stored only because a link names it, or did until lately, by ID. */
export async function listKept(
  client: NeoFSClient,
  containerId: string,
  { notes, named }: Links,
  options?: Abortable,
): Promise<Map<string, KeptObject>> {
  const found = new Map<string, KeptObject>();
  if (notes.length + named.size === 0) return found;
  const [{ kept }, { items }] = await Promise.all([
    findKept(client, containerId, notes, options),
    listTrash(client, containerId, options),
  ]);
  for (const { objectId, path, left } of kept)
    if (left) found.set(objectId, { path, size: left.object.size, as: left.as });
  // A move by another account leaves no note.
  for (const { history, versions } of items.filter(({ moved }) => moved))
    for (const { objectId, size } of versions.filter((version) => named.has(version.objectId)))
      found.set(objectId, { path: history.path, size, as: 'trashed' });
  return found;
}
