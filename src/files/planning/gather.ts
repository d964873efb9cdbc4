import { forEachParallel } from '../../lib/parallel.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import { unlessMissing, unlessStatus } from '../../neofs/errors.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { PHYSICAL_KEY } from '../../neofs/search/terms.ts';
import * as Status from '../../neofs/status/names.ts';
import { listedHeader, type ListedObject, objectsOf, plannedKeys } from '../entries.ts';
import { fileRulesOf, historiesOf, type History, historyWith, isLive, liveFilesOf } from '../history.ts';
import { walkFiles } from '../listing/list.ts';
import { lookUp } from '../listing/look-up.ts';
import { parentOf } from '../paths.ts';

/** Something that a person has picked. */
export interface FileRef {
  containerId: string;
  /**
   * A `file` stands for its whole history, and a `version` for one object alone. An `object` is the file if it is the
   * current version, and otherwise a version.
   */
  kind: 'folder' | 'file' | 'object' | 'version';
  name: string;
  /** A tree path. Unset for an object with no name, and for one that is no file. */
  path?: string;
  /** The version that the person saw. Unset for a folder. */
  objectId?: string;
}

/** One file or version that an action works on. */
export interface Item {
  containerId: string;
  /** Its path below the folder that holds what was picked. */
  relative: string;
  path?: string;
  object: ListedObject;
  /** Unset where it has no path, or the person may not search. */
  history?: History;
  /** It stands for the whole file, with its older versions. */
  whole: boolean;
  /** The S3 gateway's records under the same path. */
  records: ListedObject[];
  /** The picked folder that it lies in. */
  folder?: string;
}

export interface Gathered {
  items: Item[];
  /** The names of what was not found. */
  gone: string[];
  /** Some nodes did not answer, so there may be more files or versions. */
  incomplete: boolean;
}

export const labelOfRef = ({ name, objectId }: FileRef): string => name || (objectId ?? '(no name)');

const recordsIn = (objects: readonly ListedObject[]): ListedObject[] =>
  objects.filter(({ bookkeeping }) => bookkeeping === 'metadata');

async function gatherIn(
  client: NeoFSClient,
  containerId: string,
  refs: readonly FileRef[],
  result: Gathered,
  { signal, onCount }: Abortable & { onCount?: (count: number) => void },
): Promise<void> {
  const rules = fileRulesOf(await recentContainer(client, containerId));
  const onIncomplete = (): void => {
    result.incomplete = true;
  };
  const walking = { signal, onIncomplete, columns: [PHYSICAL_KEY] };
  for (const ref of refs.filter(({ kind }) => kind === 'folder')) {
    const { path: folder = '' } = ref;
    const before = result.items.length;
    for await (const entry of walkFiles(client, containerId, folder, walking))
      for (const history of liveFilesOf(entry, rules)) {
        const { path, live } = history;
        const relative = path.slice(parentOf(folder).length);
        const records = recordsIn(objectsOf(entry));
        result.items.push({
          containerId,
          relative,
          path,
          object: live[0],
          history,
          whole: true,
          records,
          folder,
        });
        onCount?.(result.items.length);
      }
    if (result.items.length === before) result.gone.push(labelOfRef(ref));
  }

  const files = refs.filter(({ kind }) => kind !== 'folder');
  const paths = files.flatMap(({ path }) => path ?? []);
  const found = await unlessStatus(
    lookUp(client, containerId, paths, plannedKeys(client.capabilities), { signal }),
    Status.ACCESS_DENIED,
  );
  if (found?.incomplete) onIncomplete();
  const items: (Item | undefined)[] = [];
  await forEachParallel(files, async (ref, index) => {
    const { kind, path, objectId = '' } = ref;
    const base = { containerId, relative: labelOfRef(ref), path, records: [] };
    const objects = path === undefined ? [] : (found?.objects.get(path) ?? []);
    const history = historyWith(historiesOf(path ?? '', objects, rules), objectId);
    if (history && kind === 'file') {
      if (isLive(history))
        items[index] = {
          ...base,
          object: history.live[0],
          history,
          whole: true,
          records: recordsIn(objects),
        };
    } else if (history) {
      const object = history.objects.find((each) => each.objectId === objectId) as ListedObject;
      const whole = kind === 'object' && object === history.live[0];
      items[index] = { ...base, object, history, whole, records: whole ? recordsIn(objects) : [] };
    } else if (!found?.missed.get(path ?? '')?.some((deleted) => deleted.objectId === objectId)) {
      const head = await unlessMissing(headObject(client, { containerId, objectId }, { signal }));
      if (head) items[index] = { ...base, object: listedHeader(head), whole: false };
    }
    if (!items[index]) result.gone.push(base.relative);
  });
  for (const item of items) if (item) result.items.push(item);
}

/** What the picked rows stand for now: each file inside a folder, and the history behind each file. */
export async function gather(
  clientFor: (containerId: string) => NeoFSClient | Promise<NeoFSClient>,
  refs: readonly FileRef[],
  options: Abortable & { onCount?(count: number): void } = {},
): Promise<Gathered> {
  const result: Gathered = { items: [], gone: [], incomplete: false };
  for (const containerId of new Set(refs.map((ref) => ref.containerId))) {
    const inside = refs.filter((ref) => ref.containerId === containerId);
    await gatherIn(await clientFor(containerId), containerId, inside, result, options);
  }
  // A file may have been picked twice, as by its folder and by itself.
  const met = new Set<string>();
  return {
    ...result,
    items: result.items.filter(({ object }) => !met.has(object.objectId) && met.add(object.objectId)),
  };
}
