import { orderOf } from '../entries.ts';
import { type History, historyWith, historyWrittenBy, includesId } from '../history.ts';
import { allWritten, type CopyStep } from '../jobs/job.ts';
import { warningFor, isSafeCopy, tidyAfterWrite } from './after-write.ts';
import { withFailureNote, searchPath, type PathState, type StepContext } from './context.ts';
import { changedMeanwhile, KeptError, ORIGINAL_UNREADABLE, TakenError, UNREACHABLE } from './errors.ts';
import { lowestDateIn, moveHistory } from './move-history.ts';
import { hasHeader, isSound } from './parts.ts';
import { putTombstones } from './removal.ts';
import { removeMoved } from './remove-moved.ts';
import { type Copying, earlierCopy, writeCopy } from './write-copy.ts';
import { searchUntilListed, timestampAbove, writeAsNewest, type Written } from './write-current.ts';

/**
 * A moved file keeps its date where every node has shown that nothing at the target is as new. Otherwise it gets a
 * new one, which leaves a second for each older version above the target's trash.
 */
async function timestampFor({ step, run, to }: Copying, seen: PathState, history?: History): Promise<bigint> {
  const { dated = -1n, older = [] } = step;
  const latest = history?.objects[0] ? orderOf(history.objects[0]) : -1n;
  const lowest = lowestDateIn(history) + BigInt(older.length);
  const coversS3Writes = to.rules.bucket && Number(dated) * 1000 > run.clock.now();
  if (!seen.incomplete && !coversS3Writes && dated > latest && dated >= lowest) return dated;
  const above = await timestampAbove(run, to, history);
  return above > lowest ? above : lowest;
}

function copyAsCurrent(copying: Copying, path: string, before: PathState): Promise<Written> {
  const { step, run, to } = copying;
  /** The file to write to. It fails if that has a current version which the person did not agree to cover. */
  function targetIn({ histories }: PathState): History | undefined {
    const history =
      (step.changes && historyWith(histories, step.source.objectId)) ??
      historyWrittenBy(to.writer, histories, to.rules);
    const own = allWritten(run.progress());
    const current = history?.live.find(({ objectId }) => !own.includes(objectId));
    if (current && current.objectId !== step.covers)
      throw new TakenError('Another file has taken that name in the meantime, so nothing was replaced.');
    return history;
  }
  return writeAsNewest(run, to, path, before, async (seen) => {
    const current = seen.histories.flatMap(({ live }) => live.slice(0, 1));
    const earlier = await earlierCopy(copying, current);
    if (earlier) return earlier;
    const history = targetIn(seen);
    const timestamp = await timestampFor(copying, seen, history);
    async function rootTimestamp(): Promise<bigint> {
      const now = await searchPath(run, to, path);
      const [newest] = targetIn(now)?.objects ?? [];
      const isStillAbove = step.dated !== undefined && (!newest || orderOf(newest) < timestamp);
      return isStillAbove ? timestamp : timestampFor(copying, now, targetIn(now));
    }
    return writeCopy(copying, timestamp, history, rootTimestamp);
  });
}

/** An edited older version gets a date strictly between its neighbours', so that the order stays whatever its ID. */
async function copyInOrder(copying: Copying, history: History): Promise<Written> {
  const { step, run, to } = copying;
  const others = history.objects.filter(({ objectId }) => !run.progress().written?.includes(objectId));
  const index = others.findIndex(({ objectId }) => objectId === step.source.objectId);
  const [newer = -1n, own = -1n, older = -2n] = others.slice(index - 1, index + 2).map(orderOf);
  const timestamp = [own, own - 1n, own + 1n].find((each) => each >= -1n && older < each && each < newer);
  if (timestamp === undefined)
    throw new KeptError(
      'This version shares its date with its neighbours, so editing it could change their order.',
    );
  const result = (await earlierCopy(copying, history.live)) ?? (await writeCopy(copying, timestamp));
  const { histories, incomplete } = await searchUntilListed(run, to, history.path, result.objectId);
  const listedIn = histories.find(({ live }) => includesId(live, result.objectId));
  return listedIn ? { ...result, listedIn, isConfirmed: !incomplete } : result;
}

async function copyToPath(copying: Copying, path: string): Promise<Written> {
  const { step, run, to } = copying;
  if (step.blind) return writeCopy(copying, await timestampAbove(run, to, undefined));
  const before = await searchPath(run, to, path);
  if (step.original) {
    const objectId = step.original;
    const listedIn = before.histories.find(({ live }) => includesId(live, objectId));
    if (!listedIn || !(await isSound(run, to, objectId))) throw new KeptError(ORIGINAL_UNREADABLE);
    return { objectId, incomplete: false, listedIn, isConfirmed: !before.incomplete };
  }
  const edited = step.changes && historyWith(before.histories, step.source.objectId);
  if (step.changes && !edited && before.incomplete)
    throw new KeptError(`${UNREACHABLE}, so it was not changed.`);
  if (edited) {
    const versions = edited.live.filter(({ objectId }) => !run.progress().written?.includes(objectId));
    if (!includesId(versions, step.source.objectId)) throw changedMeanwhile();
    if (versions[0]?.objectId !== step.source.objectId) return copyInOrder(copying, edited);
  }
  return copyAsCurrent(copying, path, before);
}

/** No search finds an object by a path that it lacks, so a Head confirms it. */
async function copyNameless(copying: Copying): Promise<void> {
  const { step, run, from, to } = copying;
  const { objectId, incomplete } = await writeCopy(copying, await timestampAbove(run, to, undefined));
  if (incomplete || !(await isSound(run, to, objectId)))
    throw new KeptError('The new object is not confirmed with all its copies, so the old one stays.');
  if (step.removes) await removeMoved(step, run, from, { objectId, incomplete });
}

export async function runCopy(step: CopyStep, run: StepContext): Promise<void> {
  const [from, to] = await Promise.all([run.open(step.source.containerId), run.open(step.containerId)]);
  // After the source's tombstone there is nothing left to copy from, and nothing left to do but tidy up.
  if (run.progress().removing && !(await hasHeader(run, from, step.source.objectId)))
    return removeMoved(step, run, from);
  const copying = { step, run, from, to };
  if (step.path === undefined) return copyNameless(copying);
  const written = await copyToPath(copying, step.path);
  const doubt = step.blind && !written.incomplete ? undefined : warningFor(written);
  if (step.removes && !written.listedIn)
    throw new KeptError(`${doubt} The old file stays until you try again.`);
  run.transfer.note = doubt;
  await tidyAfterWrite(step, run, to, written);
  const markers = step.unmark?.filter((id) => includesId(written.listedIn?.objects ?? [], id));
  await withFailureNote(
    run,
    'The file is back, but its older versions are still in the trash.',
    putTombstones(run, to, markers ?? [], { path: step.path }),
  );
  if (step.older)
    await withFailureNote(
      run,
      'The file is at both paths, since not all its older versions have followed yet.',
      moveHistory(copying, step.path, written),
    );
  if (step.removes)
    await withFailureNote(
      run,
      'The new file is stored, but the old one is still there.',
      removeMoved(step, run, from, written, isSafeCopy(written)),
    );
}
