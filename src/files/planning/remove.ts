import { forEachParallel } from '../../lib/parallel.ts';
import { soundnessOf } from '../../neofs/lifecycle/soundness.ts';
import { PHYSICAL_KEY } from '../../neofs/search/terms.ts';
import { isInPieces, type ListedObject } from '../entries.ts';
import { canTrash, idsOf, includesId, type LiveHistory } from '../history.ts';
import type { DeleteStep } from '../jobs/job.ts';
import { findKept } from '../listing/kept.ts';
import type { Links } from '../listing/linked.ts';
import { walkCurrent } from '../listing/list.ts';
import { newTrashing, type TrashItem } from '../listing/trash.ts';
import { isFolderPath, nameOf } from '../paths.ts';
import { KeptError } from '../steps/errors.ts';
import { CANNOT_TRASH } from '../steps/trash.ts';
import { type FileRef, type Item, labelOfRef } from './gather.ts';
import { type Change, emptyPlan, type Plan, type Planning, subjectOf } from './plan.ts';
import { allowed, gatherWithLocks, loadLinks, loadLocks, type LockCheck, openAll } from './selection.ts';

async function planTrash(planning: Planning, refs: readonly FileRef[]): Promise<Plan> {
  const plan = emptyPlan();
  const [items, lockOn] = await gatherWithLocks(planning, plan, refs);
  const trashing = newTrashing();
  for (const item of items) {
    const { containerId, relative: name, path, object, history, whole, folder } = item;
    const { writer, rules } = await planning.open(containerId);
    const reasons = [
      path === undefined &&
        'Only a file with a name can go to the trash. Rename it first, or delete it for good.',
      !history && 'The trash needs the right to search this container.',
      history && !includesId(history.live, object.objectId) && 'It is in the trash already.',
      !whole && 'It is an older version. The trash takes whole files; a version can be deleted for good.',
      history && !canTrash(writer, history, rules) && CANNOT_TRASH,
      lockOn(containerId, [object.objectId]),
    ];
    const reason = reasons.find(Boolean);
    if (reason) plan.refusals.push({ name, reason });
    else
      plan.steps.push({
        kind: 'trash',
        containerId,
        path: path ?? '',
        objectId: object.objectId,
        folder,
        trashing,
      });
  }
  return plan;
}

/** Covers each file with a marker. Nothing is deleted. */
export const trashChange = (refs: readonly FileRef[]): Change => ({
  action: 'trash',
  subject: subjectOf(refs.map(labelOfRef)),
  plan: (planning) => planTrash(planning, refs),
});

interface Deletion extends Pick<DeleteStep, 'containerId' | 'path' | 'seenAs'> {
  relative: string;
  /** Newest first. */
  versions: readonly ListedObject[];
  /** They are all that is left of a file, rather than part of its history. */
  whole: boolean;
  records?: readonly ListedObject[];
}

/** A file with any locked version is left out whole, so that a refusal never comes after its history is gone. */
function addDeletions(plan: Plan, deletions: readonly Deletion[], lockOn: LockCheck): Plan {
  const tally = { files: 0, olderVersions: 0, bytes: 0n };
  const unlocked = allowed(plan, deletions, ({ containerId, versions }) =>
    lockOn(containerId, idsOf(versions)),
  );
  for (const { containerId, path, seenAs, versions, whole, records = [] } of unlocked) {
    const objectIds = [...idsOf(versions).reverse(), ...idsOf(records)];
    plan.steps.push({
      kind: 'delete',
      containerId,
      path,
      objectIds,
      seenAs,
      inPieces: versions.some(isInPieces),
    });
    const bytes = versions.reduce((sum, { size }) => sum + size, 0n);
    if (isFolderPath(path ?? '') && bytes === 0n) continue;
    tally.files += Number(whole);
    tally.olderVersions += versions.length - Number(whole);
    tally.bytes += bytes;
  }
  return { ...plan, destroys: plan.steps.length > 0 ? tally : undefined };
}

/** What the containers of these hold about links, by their IDs. */
async function linksIn(
  planning: Planning,
  targets: readonly { containerId: string }[],
): Promise<Map<string, Links>> {
  const links = new Map<string, Links>();
  for (const [id, container] of await openAll(planning, targets))
    links.set(id, await planning.attempt(() => container.links()));
  return links;
}

/** A file that is deleted for good takes along the objects that its moves have left behind for links. */
async function addKept(
  planning: Planning,
  plan: Plan,
  links: Map<string, Links>,
  leftovers: readonly string[] = [],
): Promise<Plan> {
  const stepFor = new Map(
    plan.steps.flatMap((step, index) =>
      step.kind === 'delete' ? step.objectIds.map((id) => [id, index] as const) : [],
    ),
  );
  for (const objectId of leftovers) stepFor.delete(objectId);
  for (const [containerId, { notes }] of links) {
    if (!notes.some(({ copy }) => stepFor.has(copy.objectId))) continue;
    const { client } = await planning.open(containerId);
    const { kept } = await planning.attempt((signal) => findKept(client, containerId, notes, { signal }));
    const leftBehind = new Set(kept.filter(({ left }) => left).map(({ objectId }) => objectId));
    for (const { objectId, path, left, notes: own } of kept) {
      const copies = own.filter(({ isStale, copy }) => !isStale && !leftBehind.has(copy.objectId));
      const steps = copies.map(({ copy }) => stepFor.get(copy.objectId));
      if (left?.as !== 'trashed' || stepFor.has(objectId) || steps.length === 0 || steps.includes(undefined))
        continue;
      const removal = { objectIds: [objectId], inPieces: isInPieces(left.object), waitsFor: steps[0] };
      plan.steps.push({ kind: 'delete', containerId, path, seenAs: 'trashed', ...removal });
    }
  }
  return plan;
}

function deletionOf(item: Item): Deletion {
  const { object, history, whole } = item;
  if (history && whole)
    return { ...item, versions: history.live, records: history.trashed.length > 0 ? [] : item.records };
  const isTrashed = history?.trashed.some(({ versions }) => versions.includes(object));
  const isOlder = history?.live.slice(1).includes(object);
  const isAlone = !history || (history.live.length === 1 && history.live[0] === object);
  const seenAs = isTrashed ? 'trashed' : isOlder ? 'older' : undefined;
  return { ...item, versions: [object], whole: isAlone, seenAs };
}

async function planDelete(planning: Planning, refs: readonly FileRef[]): Promise<Plan> {
  const plan = emptyPlan();
  const [[items, lockOn], links] = await Promise.all([
    gatherWithLocks(planning, plan, refs),
    linksIn(planning, refs),
  ]);
  const covered = new Set(
    items.flatMap(({ whole, history }) => (whole && history ? idsOf(history.live) : [])),
  );
  const separate = items.filter(({ whole, object }) => whole || !covered.has(object.objectId));
  if (separate.some(({ whole, object, history }) => !whole && history?.live[0] === object && history.live[1]))
    plan.cautions.push('This is the current version. The one before it becomes the file.');
  return addKept(planning, addDeletions(plan, separate.map(deletionOf), lockOn), links);
}

/** Deletes files with their older versions, or single versions, once the person has seen what that covers. */
export const deleteChange = (refs: readonly FileRef[]): Change => ({
  action: 'delete',
  subject: subjectOf(refs.map(labelOfRef)),
  plan: (planning) => planDelete(planning, refs),
});

const deletionInTrash = (containerId: string, { history: { path }, versions }: TrashItem): Deletion => ({
  containerId,
  path,
  relative: path,
  versions,
  whole: true,
  seenAs: 'trashed',
});

const KEPT_FOR_LINK = 'A link still opens it. It can be deleted once that link ends or is withdrawn.';

/** Deletes exactly the trashed versions that were shown. One that has been restored since is kept. */
export const emptyTrashChange = (containerId: string, items: readonly TrashItem[]): Change => ({
  action: 'delete',
  subject: subjectOf(items.map(({ history }) => nameOf(history.path))),
  async plan(planning) {
    const plan = emptyPlan();
    const here = [{ containerId }];
    const hasMoved = items.some(({ moved }) => moved);
    const [lockOn, isLinked, links] = await Promise.all([
      loadLocks(planning, here),
      loadLinks(planning, hasMoved ? here : [], { isDeleting: true }),
      linksIn(planning, here),
    ]);
    const deletions = allowed(
      plan,
      items.map((item) => ({ ...deletionInTrash(containerId, item), item })),
      ({ item: { moved, versions } }) =>
        moved && idsOf(versions).some((id) => isLinked(containerId, id)) && KEPT_FOR_LINK,
    );
    // The file of what a move left here lives on.
    const leftovers = items.flatMap(({ moved, versions }) => (moved ? idsOf(versions) : []));
    return addKept(planning, addDeletions(plan, deletions, lockOn), links, leftovers);
  },
});

async function planDropOlder(planning: Planning, containerId: string, folder: string): Promise<Plan> {
  const { client } = await planning.open(containerId);
  const here = [{ containerId }];
  const [lockOn, isLinked] = await Promise.all([
    loadLocks(planning, here),
    loadLinks(planning, here, { isDeleting: true }),
  ]);
  const files = await planning.attempt(async (signal) => {
    const found: LiveHistory[] = [];
    for await (const file of walkCurrent(client, containerId, folder, { signal, columns: [PHYSICAL_KEY] }))
      if (file.live.length > 1) found.push(file);
    return found;
  });
  if (files.length === 0) throw new KeptError('No file here has older versions.');
  const plan = emptyPlan();
  const older: Deletion[] = [];
  await forEachParallel(files, async ({ path, live: [{ objectId }, ...versions] }) => {
    const current = await planning.attempt((signal) =>
      soundnessOf(client, { containerId, objectId }, { signal }),
    );
    if (current === 'damaged' || current === 'unreachable')
      plan.refusals.push({ name: path, reason: 'Its current version cannot be read.' });
    else
      for (const version of versions)
        if (isLinked(containerId, version.objectId))
          plan.refusals.push({ name: path, reason: KEPT_FOR_LINK });
        else
          older.push({
            containerId,
            path,
            relative: path,
            versions: [version],
            whole: false,
            seenAs: 'older',
          });
  });
  return addDeletions(plan, older, lockOn);
}

/** Deletes every version in a folder, at any depth, that is neither current nor in the trash. */
export const dropOlderVersionsChange = (containerId: string, folder = ''): Change => ({
  action: 'delete',
  subject: 'older versions',
  plan: (planning) => planDropOlder(planning, containerId, folder),
});
