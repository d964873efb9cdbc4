import { soundnessOf } from '../../neofs/lifecycle/soundness.ts';
import { isInPieces, type ListedObject, orderOf } from '../entries.ts';
import { type History, historyWith, idsOf, includesId } from '../history.ts';
import type {
  CopyStep,
  JobRecord,
  OlderVersion,
  Step,
  StepProgress,
  UploadStep,
  VersionProgress,
} from '../jobs/job.ts';
import { historiesAt } from './clashes.ts';
import { addCopies, type Copy, following, sizeWith } from './copies.ts';
import { type Change, emptyPlan, type Plan, type Planning } from './plan.ts';
import { addRestores, addVersionRestores, type VersionRef } from './restore.ts';
import { loadLinks, loadLocks, type LockCheck } from './selection.ts';

type Begun<S extends Step = Step> = { step: S; progress: StepProgress };
type Stored = (containerId: string, path: string | undefined) => History[];

const CHANGED = 'It has been changed since, so it stays as it is.';

export const canUndo = ({ job }: JobRecord): boolean =>
  ['upload', 'copy', 'move', 'rename', 'trash'].includes(job.action);

async function readHistories(
  planning: Planning,
  targets: readonly { containerId: string; path?: string }[],
): Promise<Stored> {
  const readers = new Map<string, (path: string) => History[]>();
  for (const containerId of new Set(targets.map((each) => each.containerId))) {
    const paths = targets.flatMap((each) => (each.containerId === containerId ? (each.path ?? []) : []));
    readers.set(containerId, await historiesAt(planning, await planning.open(containerId), paths));
  }
  return (containerId, path) => (path === undefined ? [] : (readers.get(containerId)?.(path) ?? []));
}

/** Collects what has to be brought back, by container. */
class Groups<T> extends Map<string, T[]> {
  add(containerId: string, item: T): void {
    if (!this.has(containerId)) this.set(containerId, []);
    this.get(containerId)?.push(item);
  }
}

interface Undoing {
  plan: Plan;
  stored: Stored;
  isLinked: (containerId: string, objectId: string) => boolean;
  lockOn: LockCheck;
  versions: Groups<VersionRef>;
  copies: Groups<Copy>;
}

/** The file that a step wrote to, if the step's object is still its current version. */
function writtenFile(
  { plan, stored }: Undoing,
  { step, progress }: Begun<UploadStep | CopyStep>,
): { history: History; own: ListedObject[] } | undefined {
  const isOwn = ({ objectId }: ListedObject): boolean => progress.written?.includes(objectId) ?? false;
  const history = stored(step.containerId, step.path).find(({ live }) => live.some(isOwn));
  if (history?.live[0] && isOwn(history.live[0])) return { history, own: history.live.filter(isOwn) };
  if (history || progress.stored) plan.refusals.push({ name: step.path ?? '', reason: CHANGED });
  return undefined;
}

/** A new file goes to the trash, and a replaced one gets its earlier version back. Nothing is deleted. */
function undoWrite(undoing: Undoing, begun: Begun<UploadStep | CopyStep>): void {
  const written = writtenFile(undoing, begun);
  if (!written) return;
  const { containerId } = begun.step;
  const { path, live } = written.history;
  const previous = live.find((each) => !written.own.includes(each));
  if (previous) undoing.versions.add(containerId, { path, objectId: previous.objectId });
  else undoing.plan.steps.push({ kind: 'trash', containerId, path, objectId: idsOf(live)[0] ?? '' });
}

/** Once a source's tombstone may be on its way, it can no longer stand in for its copy. */
const mayGo = ({ removing, isKeptForLink }: VersionProgress): boolean => Boolean(removing || isKeptForLink);

/** The copies under a moved file's current one, which go back with it. */
function movedHistory(
  { isLinked, lockOn }: Undoing,
  { step: { containerId, source }, progress }: Begun<CopyStep>,
  { live }: History,
): OlderVersion[] | undefined {
  const origins = new Map(
    [[source.objectId, progress] as const, ...Object.entries(progress.older ?? {})].flatMap(
      ([objectId, { written = [], formerType, ...rest }]) =>
        written.map((id) => [id, { original: mayGo(rest) ? undefined : objectId, contentType: formerType }]),
    ),
  );
  return following(
    live.slice(1).filter(({ objectId }) => origins.has(objectId)),
    (id) => lockOn(containerId, [id]) ?? isLinked(containerId, id),
  )?.map((version) => ({ ...version, ...origins.get(version.objectId) }));
}

function undoMove(undoing: Undoing, begun: Begun<CopyStep>): void {
  const { plan, stored } = undoing;
  const { step, progress } = begun;
  const { source, containerId, path } = step;
  const written = writtenFile(undoing, begun);
  const [object] = written?.own ?? [];
  if (!written || !object) return;
  if (source.path === undefined) {
    plan.refusals.push({ name: path ?? '', reason: 'It had no name before, so it keeps this one.' });
    return;
  }
  const origin = mayGo(progress)
    ? undefined
    : historyWith(stored(source.containerId, source.path), source.objectId);
  const [covering] = origin?.live.length === 0 ? origin.trashed : [];
  const underOwnMarker =
    covering?.versions[0]?.objectId === source.objectId &&
    idsOf(covering.markers).every((id) => progress.markers?.includes(id));
  if (underOwnMarker)
    plan.steps.push({
      kind: 'restore',
      containerId: source.containerId,
      path: source.path,
      objectId: source.objectId,
    });
  const linked = undoing.isLinked(containerId, object.objectId);
  const older = movedHistory(undoing, begun, written.history);
  if (underOwnMarker || includesId(origin?.live ?? [], source.objectId)) {
    const waitsFor = underOwnMarker ? plan.steps.length - 1 : undefined;
    if (older && progress.older) {
      plan.steps.push({
        kind: 'copy',
        containerId: source.containerId,
        path: source.path,
        size: sizeWith(0, older),
        source: { containerId, path, objectId: object.objectId },
        original: source.objectId,
        older,
        dated: orderOf(object),
        removes: 'version',
        linked,
        inPieces: isInPieces(object),
        waitsFor,
      });
      return;
    }
    if (linked) return undoWrite(undoing, begun);
    plan.steps.push({
      kind: 'delete',
      containerId,
      path,
      objectIds: idsOf(written.own).reverse(),
      original: source,
      inPieces: written.own.some(isInPieces),
      waitsFor,
    });
    return;
  }
  undoing.copies.add(source.containerId, {
    from: { containerId, path, object },
    path: source.path,
    removes: 'version',
    // What is kept for a link stays out of the file's history.
    unmark: [progress, ...Object.values(progress.older ?? {})].some(({ isKeptForLink }) => isKeptForLink)
      ? undefined
      : progress.markers,
    linked,
    older,
    contentType: progress.formerType,
    leavesPath:
      written.history.live.length === 1 + (older?.length ?? 0) && containerId === source.containerId,
  });
}

function begunSteps({ job, progress }: JobRecord): Begun[] {
  return job.steps.flatMap((step, index) =>
    progress.has(index) ? { step, progress: progress.get(index) ?? {} } : [],
  );
}

function discardsOf({ job, progress }: JobRecord): Step[] {
  return job.steps.flatMap((step, index) => {
    const { containerId, path } = step;
    const { parts, done } = progress.get(index) ?? {};
    if (step.kind === 'discard' && !done) return step;
    return parts ? { kind: 'discard', containerId, path, parts } : [];
  });
}

/** All that it left is a root that cannot be read, which goes with its parts. */
async function leftOnlyParts(planning: Planning, { step, progress }: Begun): Promise<boolean> {
  const objectId = progress.parts?.rootId;
  if (!objectId || progress.written?.length !== 1 || progress.written[0] !== objectId) return false;
  const { client, id: containerId } = await planning.open(step.containerId);
  const root = { containerId, objectId };
  return (await planning.attempt((signal) => soundnessOf(client, root, { signal }))) === 'damaged';
}

async function planUndo(planning: Planning, record: JobRecord): Promise<Plan> {
  const plan: Plan = { ...emptyPlan(), steps: discardsOf(record) };
  // The last step is undone first, since it may have taken a path that an earlier one left.
  const begun = begunSteps(record).reverse();
  const copies = begun.flatMap(({ step }) => (step.kind === 'copy' ? step : []));
  const [stored, isLinked, lockOn] = await Promise.all([
    readHistories(planning, [...begun.map(({ step }) => step), ...copies.map(({ source }) => source)]),
    loadLinks(
      planning,
      copies.filter(({ removes }) => removes),
    ),
    loadLocks(
      planning,
      copies.filter(({ older }) => older),
    ),
  ]);
  const undoing: Undoing = { plan, stored, isLinked, lockOn, versions: new Groups(), copies: new Groups() };
  const trashed = new Groups<VersionRef>();
  for (const { step, progress } of begun) {
    if (await leftOnlyParts(planning, { step, progress })) continue;
    if (step.kind === 'copy' && step.removes) undoMove(undoing, { step, progress });
    else if (step.kind === 'copy' || step.kind === 'upload') undoWrite(undoing, { step, progress });
    else if (step.kind === 'trash') {
      const history = historyWith(stored(step.containerId, step.path), step.objectId);
      if (history ? !includesId(history.live, step.objectId) : progress.done)
        trashed.add(step.containerId, step);
    }
  }
  for (const [containerId, refs] of trashed) await addRestores(planning, plan, containerId, refs);
  for (const [containerId, refs] of undoing.versions)
    await addVersionRestores(planning, plan, containerId, refs);
  for (const [containerId, back] of undoing.copies)
    await addCopies(planning, plan, await planning.open(containerId), back);
  return plan;
}

/** Takes back what a job has done, whether it was finished or not. */
export const undoChange = (record: JobRecord): Change => ({
  action: record.job.action === 'trash' ? 'restore' : 'undo',
  subject: record.job.subject,
  takesOver: record,
  plan: (planning) => planUndo(planning, planning.earlier ?? record),
});

/** Gives up the rest of a job. What it has done stays, and only the parts of unfinished files are removed. */
export const dismissChange = (record: JobRecord): Change => ({
  action: 'discard',
  subject: record.job.subject,
  takesOver: record,
  plan: async ({ earlier = record }) => ({ ...emptyPlan(), steps: discardsOf(earlier) }),
});
