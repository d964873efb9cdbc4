import { randomBytes, toHex } from '../../lib/bytes.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { ContainerSearch } from '../../neofs/search/container-search.ts';
import {
  type ListedObject,
  MARKER_KEY,
  MOVED_KEY,
  plannedKeys,
  TRASHED_FOLDER_KEY,
  TRASHING_KEY,
} from '../entries.ts';
import { historiesOf, type History, idsOf, fileRulesOf, type TrashedFile } from '../history.ts';
import { pathOf } from '../paths.ts';
import { lookUp } from './look-up.ts';

export interface TrashItem extends TrashedFile {
  history: History;
  /** The newest version: what a person sees, and what restoring brings back. */
  newest: ListedObject;
  /** The bytes of all its versions. */
  size: bigint;
  /** In milliseconds. */
  trashedAt?: number;
  /** The folder that it was trashed with. */
  folder?: string;
  /** Names the action that trashed it. Other tools and earlier releases give none. */
  trashing?: string;
  /** A move left it here, and the file lives on at another path. */
  moved: boolean;
}

export interface Trash {
  /** The most recently trashed first. */
  items: TrashItem[];
  /** Some nodes did not answer. */
  incomplete: boolean;
}

/** A `Timestamp` counts whole seconds and may run ahead, so the time in this name is what orders the trash. */
export const newTrashing = (): string => `${Date.now()}-${toHex(randomBytes(4))}`;

function trashItemsOf(history: History): TrashItem[] {
  return history.trashed.flatMap(({ markers, versions }) => {
    const [newest] = versions;
    const marker = markers.at(-1);
    if (!newest || !marker) return [];
    const size = versions.reduce((sum, version) => sum + version.size, 0n);
    const named = marker.values.get(TRASHED_FOLDER_KEY);
    const folder = named?.endsWith('/') && history.path.startsWith(named) ? named : undefined;
    const moved = marker.values.has(MOVED_KEY);
    const [trashing, time] = /^(\d{1,15})-[\da-f]{1,32}$/.exec(marker.values.get(TRASHING_KEY) ?? '') ?? [];
    const trashedAt = time === undefined ? marker.timestamp : Number(time);
    return { markers, versions, history, newest, size, trashedAt, folder, trashing, moved };
  });
}

/** Finds the markers, and then what lies under each. Its cost does not grow with the files that are not trashed. */
export async function listTrash(
  client: NeoFSClient,
  containerId: string,
  options?: Abortable,
): Promise<Trash> {
  const request = {
    filters: [{ key: MARKER_KEY, matchType: MatchType.COMMON_PREFIX, value: '' }],
    attributes: ['FilePath', 'FileName'],
  };
  const paths = new Set<string>();
  const search = new ContainerSearch(client, containerId, options);
  for await (const { rows } of search.pages(request))
    for (const path of rows.map(({ values }) => pathOf(values))) if (path !== undefined) paths.add(path);
  const { incomplete } = search;
  const keys = [...plannedKeys(client.capabilities), TRASHED_FOLDER_KEY, TRASHING_KEY, MOVED_KEY];
  if (paths.size === 0) return { items: [], incomplete };
  const [found, container] = await Promise.all([
    lookUp(client, containerId, paths, keys, options),
    recentContainer(client, containerId),
  ]);
  const rules = fileRulesOf(container);
  const items = [...found.objects]
    .flatMap(([path, objects]) => historiesOf(path, objects, rules))
    .flatMap(trashItemsOf)
    .sort((a, b) => (b.trashedAt ?? 0) - (a.trashedAt ?? 0));
  return { items, incomplete: incomplete || found.incomplete };
}

/** The ID of every version that is in the trash. */
export const trashedIds = ({ items }: Trash): Set<string> =>
  new Set(items.flatMap(({ versions }) => idsOf(versions)));
