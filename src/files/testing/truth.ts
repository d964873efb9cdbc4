import type { NeoFSClient } from '../../neofs/client/client.ts';
import { idBytes } from '../../neofs/messages/ids.ts';
import { searchPage } from '../../neofs/search/search.ts';
import { equalTo, ROOT_FILTER } from '../../neofs/search/terms.ts';

export interface Stored {
  objectId: string;
  path: string;
  /** Whose file it is, or for a marker whose file it covers. */
  owner: string;
  timestamp: number;
  /** As its history shows it. */
  date: number;
  isMarker: boolean;
  text?: string;
}

/**
 * The rule for which object is the file, written again from its description and fed by raw searches: all that any
 * node lists, less what any tombstone names. `texts` has each file's text by its hash.
 */
export async function readTruth(client: NeoFSClient, containerId: string, texts: Map<string, string>) {
  const attributes = [
    '$Object:ROOT',
    'FilePath',
    '$Object:ownerID',
    'Timestamp',
    'S3-Meta-DeleteMarker',
    'Trash-Covers',
    '$Object:payloadHash',
    'Explorer-First-Stored',
  ];
  const [{ rows }, tombstones] = await Promise.all([
    searchPage(client, { containerId, filters: [ROOT_FILTER], attributes }),
    searchPage(client, {
      containerId,
      filters: [equalTo('$Object:objectType', 'TOMBSTONE')],
      attributes: ['$Object:objectType', '__NEOFS__ASSOCIATE'],
    }),
  ]);
  const removed = new Set(tombstones.rows.map(({ values }) => values[1]));
  const objects = rows
    .filter(({ objectId, values: [, path] }) => path && !removed.has(objectId))
    .map(({ objectId, values: [, path, owner, timestamp, marker, covers, hash, first] }): Stored => ({
      objectId,
      path: path!.slice(1),
      owner: covers || owner!,
      timestamp: Number(timestamp),
      date: Number((first || timestamp!).split(' ')[0]),
      isMarker: Boolean(marker),
      text: texts.get(hash!),
    }));
  objects.sort(
    (a, b) => a.timestamp - b.timestamp || Buffer.compare(idBytes(a.objectId), idBytes(b.objectId)),
  );
  const newest = new Map(objects.map((object) => [`${object.owner} ${object.path}`, object]));
  return {
    objects,
    current: [...newest.values()].filter(({ isMarker }) => !isMarker),
    /** How many deleted objects some node still lists. */
    stale: rows.filter(({ objectId }) => removed.has(objectId)).length,
  };
}

/** The versions of one file between its markers, newest first. The first run is outside the trash, and may be empty. */
export function runsOf({ objects }: Truth, { path, owner }: Pick<Stored, 'path' | 'owner'>) {
  const runs: Stored[][] = [[]];
  for (const object of objects.filter((each) => each.path === path && each.owner === owner).reverse())
    if (object.isMarker) runs.push([]);
    else runs.at(-1)!.push(object);
  return runs;
}

export type Truth = Awaited<ReturnType<typeof readTruth>>;
