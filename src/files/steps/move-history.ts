import { InputError } from '../../lib/input.ts';
import { hasStatus, MISSING, VerificationError } from '../../neofs/errors.ts';
import { soundnessOf } from '../../neofs/lifecycle/soundness.ts';
import type { PutResult } from '../../neofs/objects/put.ts';
import * as Status from '../../neofs/status/names.ts';
import { type ListedObject, orderOf } from '../entries.ts';
import { type History, historyWith, includesId } from '../history.ts';
import type { OlderVersion, StepProgress } from '../jobs/job.ts';
import { isSafeCopy } from './after-write.ts';
import { type PathState, searchPath, type StepContext } from './context.ts';
import { changedMeanwhile, KeptError, UNREACHABLE } from './errors.ts';
import { keepForLink } from './keep-for-link.ts';
import { isSound } from './parts.ts';
import { putTombstones } from './removal.ts';
import { type Copying, earlierCopy, writeCopy } from './write-copy.ts';
import { searchUntilListed, type Written } from './write-current.ts';
import { dropParts } from './write-version.ts';

/** The lowest `Timestamp` that is not in a file's trash. -1 stands for none. */
export function lowestDateIn(history: History | undefined): bigint {
  const marker = history?.trashed[0]?.markers[0];
  return marker ? orderOf(marker) + 1n : -1n;
}

/** The step as it looks to the copy of one older version. All share the record of parts, so they go one at a time. */
function copyingOlder(copying: Copying, version: OlderVersion, bytesBefore: number): Copying {
  const { step, run } = copying;
  const { objectId, contentType } = version;
  const progress = (): StepProgress => ({ ...run.progress().older?.[objectId], parts: run.progress().parts });
  const own: StepContext = {
    ...run,
    transfer: { progress: (bytes) => run.transfer.progress(bytesBefore + bytes) },
    progress,
    record(change) {
      const { parts, ...rest } = { ...progress(), ...change };
      return run.record({ parts, older: { ...run.progress().older, [objectId]: rest } });
    },
  };
  return { ...copying, run: own, step: { ...step, source: { ...step.source, objectId }, contentType } };
}

/** Trying again would not help: the version is gone, damaged, expired or encrypted, or may not be read. */
const cannotBeCopied = (error: unknown): boolean =>
  hasStatus(error, ...MISSING, Status.ACCESS_DENIED) ||
  error instanceof VerificationError ||
  (error instanceof InputError && !(error instanceof KeptError));

/** Undefined for a version that cannot follow. */
async function copyOlder(
  copying: Copying,
  { inPieces }: OlderVersion,
  timestamp: bigint,
  target: History,
): Promise<PutResult | undefined> {
  const { step, run, from, to } = copying;
  try {
    const soundness =
      inPieces && (await run.attempt((signal) => soundnessOf(from.client, step.source, { signal })));
    if (soundness === 'damaged' || soundness === 'unreachable') return undefined;
    return await writeCopy(copying, timestamp, target);
  } catch (error) {
    if (!cannotBeCopied(error)) throw error;
    await dropParts(run, to, true);
    return undefined;
  }
}

/** What stands for an older version at the target already: its original, or the copy from an earlier try. */
async function standIn(
  copying: Copying,
  { original }: OlderVersion,
  { live }: History,
): Promise<ListedObject | undefined> {
  const listed = live.find(({ objectId }) => objectId === original);
  if (listed && (await isSound(copying.run, copying.to, listed.objectId))) return listed;
  const earlier = await earlierCopy(copying, live);
  return live.find(({ objectId }) => objectId === earlier?.objectId);
}

interface Followed {
  version: OlderVersion;
  run: StepContext;
  copy: PutResult;
}

/** Writes each older version strictly below the one before, and above the target's trash, as near its date as can be. */
async function copyHistory(
  copying: Copying,
  current: ListedObject,
  target: History,
  source: History | undefined,
): Promise<Followed[]> {
  const { size, older = [] } = copying.step;
  const followed: Followed[] = [];
  let bytesBefore = older.reduce((rest, version) => rest - version.size, size);
  let ceiling = orderOf(current);
  for (const [index, version] of older.entries()) {
    const one = copyingOlder(copying, version, bytesBefore);
    bytesBefore += version.size;
    const there = await standIn(one, version, target);
    if (there) {
      followed.push({ version, run: one.run, copy: { objectId: there.objectId, incomplete: false } });
      if (orderOf(there) < ceiling) ceiling = orderOf(there);
      continue;
    }
    const listed = source?.objects.find(({ objectId }) => objectId === version.objectId);
    const lowest = lowestDateIn(target) + BigInt(older.length - 1 - index);
    if (!listed || lowest >= ceiling) continue;
    const own = orderOf(listed);
    const timestamp = own < lowest ? lowest : own < ceiling ? own : ceiling - 1n;
    const copy = await copyOlder(one, version, timestamp, target);
    if (!copy) continue;
    followed.push({ version, run: one.run, copy });
    ceiling = timestamp;
  }
  return followed;
}

/** False if it has been locked since the move was planned. */
async function removeOlder(
  run: StepContext,
  { step, from }: Copying,
  { objectId, inPieces }: OlderVersion,
): Promise<boolean> {
  await run.record({ removing: true });
  try {
    await putTombstones(run, from, [objectId], { path: step.source.path, inPieces });
    return true;
  } catch (error) {
    if (!hasStatus(error, Status.LOCKED)) throw error;
    await run.record({ removing: false });
    return false;
  }
}

/**
 * Brings a file's older versions under its copy, which is current already, and deletes them from under the source,
 * which still is. So wherever this stops, neither path shows an older version as the file. An old object is deleted
 * only if its own copy is safe; what is left goes to the trash with the source.
 */
export async function moveHistory(copying: Copying, path: string, written: Written): Promise<void> {
  const { step, run, from, to } = copying;
  const { path: oldPath = '', objectId: sourceId } = step.source;
  const lookAtBoth = (lastId: string): Promise<[PathState, PathState]> =>
    Promise.all([searchUntilListed(run, to, path, lastId), searchPath(run, from, oldPath)]);
  function copyIn({ histories, incomplete }: PathState): [ListedObject, History] {
    const history = historyWith(histories, written.objectId);
    const current = history?.live.find(({ objectId }) => objectId === written.objectId);
    if (history && current) return [current, history];
    throw incomplete ? new KeptError(`${UNREACHABLE}.`) : changedMeanwhile();
  }

  const [atTarget, atSource] = await lookAtBoth(written.objectId);
  const followed = await copyHistory(copying, ...copyIn(atTarget), historyWith(atSource.histories, sourceId));
  const [arrived, left] = await lookAtBoth(followed.at(-1)?.copy.objectId ?? written.objectId);
  const [, target] = copyIn(arrived);
  const source = historyWith(left.histories, sourceId);
  const stays = (objectId: string): boolean => includesId(source?.objects ?? [], objectId);
  const followedIds = new Set(followed.map(({ version }) => version.objectId));
  if (step.older?.some(({ objectId }) => !followedIds.has(objectId) && stays(objectId)))
    run.transfer.note = 'An older version could not be copied, so it is in the trash under the old name.';
  if (!isSafeCopy(written) || arrived.incomplete || left.incomplete) return;

  for (const { version, run: own, copy } of followed.toReversed()) {
    if (copy.incomplete || !includesId(target.live, copy.objectId)) continue;
    const doubles = own
      .progress()
      .written?.filter((id) => id !== copy.objectId && includesId(target.live, id));
    await putTombstones(run, to, doubles ?? [], { path, inPieces: true });
    if (!stays(version.objectId)) continue;
    const one = { ...step, source: { ...step.source, objectId: version.objectId } };
    const isHeld = (await keepForLink(one, own, from, copy)) || version.held;
    if (!isHeld && (await removeOlder(own, copying, version))) continue;
    if (!own.progress().isKeptForLink)
      run.transfer.note ??= 'A lock or a link holds an older version, so that is in the trash too.';
  }
}
