import type { ListedObject } from '../entries.ts';
import { historyWith, historyWrittenBy, idsOf, includesId } from '../history.ts';
import { isFolderPath, nameOf } from '../paths.ts';
import { ENCRYPTED } from '../steps/write-copy.ts';
import { historiesAt } from './clashes.ts';
import { addCopies, type Copy, following, sizeWith } from './copies.ts';
import { type Change, emptyPlan, type Plan, type Planning, subjectOf } from './plan.ts';
import { loadLinks, loadLocks } from './selection.ts';

/** One version of the file at a path. */
export interface VersionRef {
  path: string;
  objectId: string;
}

/** Adds the steps that bring back the trashed files that hold these versions. */
export async function addRestores(
  planning: Planning,
  plan: Plan,
  containerId: string,
  refs: readonly VersionRef[],
): Promise<Plan> {
  const container = await planning.open(containerId);
  const paths = refs.map(({ path }) => path);
  const stored = await historiesAt(planning, container, paths);
  const copies: Copy[] = [];
  const inOwnFile = new Map<string, string[]>();
  const olderThan = new Map<ListedObject, ListedObject[]>();
  /** The step that restores each path. */
  const filled = new Map<string, number>();
  for (const { path, objectId } of refs) {
    const histories = stored(path);
    const history = historyWith(histories, objectId);
    const trashed = history?.trashed.find(({ versions }) => includesId(versions, objectId));
    const [object, ...older] = trashed?.versions ?? [];
    if (!history || !trashed || !object)
      plan.refusals.push({ name: path, reason: 'It is no longer in the trash.' });
    else if (history.live.length === 0 && trashed === history.trashed[0]) {
      filled.set(path, plan.steps.length);
      plan.steps.push({ kind: 'restore', containerId, path, objectId: object.objectId });
    } else if (filled.has(path) && isFolderPath(path) && trashed.versions.every(({ size }) => size === 0n)) {
      // Two empty folders of one name are one folder.
      const objectIds = idsOf(trashed.versions).reverse();
      plan.steps.push({
        kind: 'delete',
        containerId,
        path,
        objectIds,
        seenAs: 'trashed',
        waitsFor: filled.get(path),
      });
    } else if (object.encrypted)
      plan.refusals.push({ name: path, reason: `Its name has been used again. ${ENCRYPTED}` });
    else {
      // Something newer lies above it, so removing its marker would not make it current. It comes back as a copy.
      copies.push({ from: { containerId, path, object }, path, removes: 'version' });
      olderThan.set(object, older);
      // Without its markers, an earlier trashing would become part of the next one.
      if (
        trashed === history.trashed[0] &&
        historyWrittenBy(container.writer, histories, container.rules) === history
      )
        inOwnFile.set(object.objectId, idsOf(trashed.markers).reverse());
    }
  }
  const sources = copies.map(({ from }) => from);
  const [isLinked, lockOn] = await Promise.all([loadLinks(planning, sources), loadLocks(planning, sources)]);
  for (const copy of copies) {
    const { object } = copy.from;
    copy.linked = isLinked(containerId, object.objectId);
    copy.older = following(
      olderThan.get(object) ?? [],
      (id) => lockOn(containerId, [id]) ?? isLinked(containerId, id),
    );
  }
  for (const step of await addCopies(planning, plan, container, copies, { filled: filled.keys() })) {
    const markers = inOwnFile.get(step.source.objectId);
    if (!markers || step.path !== step.source.path) continue;
    // At its own path the original stays, as the copy's history, and links to it go on working.
    const size = step.size - sizeWith(0, step.older);
    Object.assign(step, { removes: undefined, older: undefined, dated: undefined, size, unmark: markers });
  }
  return plan;
}

/** Takes files out of the trash. Where the path has been used again, that is a clash. */
export const restoreChange = (containerId: string, refs: readonly VersionRef[]): Change => ({
  action: 'restore',
  subject: subjectOf(refs.map(({ path }) => nameOf(path))),
  plan: (planning) => addRestores(planning, emptyPlan(), containerId, refs),
});

/** Adds the steps that make these older versions current, each as a new version. */
export async function addVersionRestores(
  planning: Planning,
  plan: Plan,
  containerId: string,
  refs: readonly VersionRef[],
): Promise<Plan> {
  const container = await planning.open(containerId);
  const paths = refs.map(({ path }) => path);
  const stored = await historiesAt(planning, container, paths);
  const copies: Copy[] = [];
  for (const { path, objectId } of refs) {
    const histories = stored(path);
    const history = historyWith(histories, objectId);
    const object = history?.live.slice(1).find((each) => each.objectId === objectId);
    if (!object) plan.refusals.push({ name: path, reason: 'It is no longer an older version of this file.' });
    else if (object.encrypted) plan.refusals.push({ name: path, reason: ENCRYPTED });
    else if (historyWrittenBy(container.writer, histories, container.rules) !== history)
      plan.refusals.push({
        name: path,
        reason: 'It belongs to another account, so you cannot add a version to it. Copy it instead.',
      });
    else copies.push({ from: { containerId, path, object }, path });
  }
  await addCopies(planning, plan, container, copies, { choice: 'replace' });
  return plan;
}

/** Makes an older version current. The version that it replaces stays in the history. */
export const restoreVersionChange = (containerId: string, ref: VersionRef): Change => ({
  action: 'restore',
  subject: nameOf(ref.path),
  plan: (planning) => addVersionRestores(planning, emptyPlan(), containerId, [ref]),
});
