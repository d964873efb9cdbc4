import { historyWith, historyWrittenBy, idsOf, includesId } from '../history.ts';
import { nameOf } from '../paths.ts';
import { ENCRYPTED } from '../steps/copy.ts';
import { historiesAt } from './clashes.ts';
import { addCopies, type Copy } from './copies.ts';
import { type Change, emptyPlan, type Plan, type Planning, subjectOf } from './plan.ts';
import { loadLinks } from './selection.ts';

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
  const filled: string[] = [];
  for (const { path, objectId } of refs) {
    const histories = stored(path);
    const history = historyWith(histories, objectId);
    const trashed = history?.trashed.find(({ versions }) => includesId(versions, objectId));
    const [object] = trashed?.versions ?? [];
    if (!history || !trashed || !object)
      plan.refusals.push({ name: path, reason: 'It is no longer in the trash.' });
    else if (history.live.length === 0 && trashed === history.trashed[0]) {
      plan.steps.push({ kind: 'restore', containerId, path, objectId: object.objectId });
      filled.push(path);
    } else if (object.encrypted)
      plan.refusals.push({ name: path, reason: `Its name has been used again. ${ENCRYPTED}` });
    else {
      // Something newer lies above it, so removing its marker would not make it current. It comes back as a copy.
      copies.push({ from: { containerId, path, object }, path, removes: 'version' });
      if (historyWrittenBy(container.writer, histories, container.rules) === history)
        inOwnFile.set(object.objectId, idsOf(trashed.markers).reverse());
    }
  }
  const sources = copies.map(({ from }) => from);
  const isLinked = await loadLinks(planning, sources);
  for (const copy of copies) copy.linked = isLinked(containerId, copy.from.object.objectId);
  for (const step of await addCopies(planning, plan, container, copies, { filled })) {
    const markers = inOwnFile.get(step.source.objectId);
    if (!markers || step.path !== step.source.path) continue;
    // At its own path the original stays, as the copy's history, and links to it go on working.
    step.removes = undefined;
    step.unmark = markers;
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
