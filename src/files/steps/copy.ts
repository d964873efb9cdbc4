import { type Bytes, concat } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { ObjectType } from '../../neofs/gen/object/types_pb.ts';
import { type Attribute, attributeValue } from '../../neofs/messages/attributes.ts';
import type { PutResult } from '../../neofs/objects/put.ts';
import { SMALL_PAYLOAD_BYTES } from '../../neofs/objects/send-payload.ts';
import { streamObject } from '../../neofs/objects/stream.ts';
import { listedHeader, orderOf } from '../entries.ts';
import { type History, historyWith, historyWrittenBy, includesId } from '../history.ts';
import type { CopyStep } from '../jobs/job.ts';
import { warningFor, isSafeCopy, tidyAfterWrite } from './after-write.ts';
import { withFailureNote, searchPath, type PathState, type StepContext } from './context.ts';
import { changedMeanwhile, KeptError, UNREACHABLE } from './errors.ts';
import type { OpenedContainer } from './opened-container.ts';
import { hasHeader, isSound } from './parts.ts';
import { putTombstones } from './removal.ts';
import { removeMoved } from './remove-moved.ts';
import {
  carriedOver,
  namesFor,
  spellingFor,
  withVersionAttributes,
  withChanges,
} from './version-attributes.ts';
import { searchUntilListed, timestampAbove, writeAsNewest, type Written } from './write-current.ts';
import { dropParts, writeVersion } from './write-version.ts';

/** A copy's parts live in memory, up to five at a time. */
const COPY_PART_BYTES = 16 * 1024 * 1024;

export const ENCRYPTED = 'The S3 gateway encrypted it, and could not decrypt a copy. Use an S3 client.';
export const NOT_A_FILE = 'This is a part, link, lock, marker or tombstone, not a file.';

/** The last part is given only after `chunks` has ended, which is when its bytes are known to be right. */
async function* inParts(
  chunks: AsyncIterable<Uint8Array> | Uint8Array[],
  partSize: number,
): AsyncGenerator<Blob> {
  let gathered: Bytes[] = [];
  let room = partSize;
  for await (const chunk of chunks) {
    let rest = chunk as Bytes;
    while (rest.length > room) {
      yield new Blob([...gathered, rest.subarray(0, room)]);
      rest = rest.subarray(room);
      gathered = [];
      room = partSize;
    }
    gathered.push(rest);
    room -= rest.length;
  }
  yield new Blob(gathered);
}

interface Copying {
  step: CopyStep;
  run: StepContext;
  from: OpenedContainer;
  to: OpenedContainer;
}

/** Streams the verified source into a new object. */
async function writeCopy(
  { step, run, from, to }: Copying,
  timestamp: bigint,
  history?: History,
  rootTimestamp?: () => Promise<bigint>,
): Promise<PutResult> {
  await dropParts(run, to);
  const source = await streamObject(from.client, step.source, { attempt: run.attempt });
  try {
    const { header } = source;
    const { encrypted, bookkeeping } = listedHeader(source);
    if (header.objectType !== ObjectType.REGULAR || header.split || bookkeeping)
      throw new InputError(NOT_A_FILE);
    if (encrypted) throw new InputError(ENCRYPTED);
    const names = (path: string): ReturnType<typeof namesFor> =>
      namesFor(path, spellingFor(to, path, history, attributeValue(header.attributes, 'FilePath')));
    const attributes: Attribute[] = withChanges(
      carriedOver(header.attributes),
      step.changes ?? (step.path === undefined ? [] : names(step.path)),
    );
    const size = Number(header.payloadLength);
    const chunks: Uint8Array[] = [];
    const isSmall = size <= SMALL_PAYLOAD_BYTES;
    if (isSmall) for await (const chunk of source.payload) chunks.push(chunk);
    return await writeVersion(run, to, withVersionAttributes(to, attributes, timestamp), {
      size,
      maxPartSize: COPY_PART_BYTES,
      payload: (partSize) => ({
        size,
        sha256: header.payloadHash?.sum,
        parts: inParts(isSmall ? chunks : source.payload, partSize),
        bytes: isSmall && size <= partSize ? concat(chunks) : undefined,
      }),
      rootTimestamp,
    });
  } finally {
    await source.close();
  }
}

/** This step's own copy from an earlier try, if the node stored all its replicas and it is among these objects. */
async function earlierCopy(
  { run, to }: Copying,
  candidates: History['objects'],
): Promise<PutResult | undefined> {
  const { stored } = run.progress();
  if (!stored || stored.incomplete || !includesId(candidates, stored.objectId)) return undefined;
  return (await isSound(run, to, stored.objectId)) ? stored : undefined;
}

function copyAsCurrent(copying: Copying, path: string, before: PathState): Promise<Written> {
  const { step, run, to } = copying;
  /** The file to write to. It fails if that has a current version which the person did not agree to cover. */
  function targetIn({ histories }: PathState): History | undefined {
    const history =
      (step.changes && historyWith(histories, step.source.objectId)) ??
      historyWrittenBy(to.writer, histories, to.rules);
    const current = history?.live.find(({ objectId }) => !run.progress().written?.includes(objectId));
    if (current && current.objectId !== step.covers)
      throw new KeptError('Another file has taken that name in the meantime, so nothing was replaced.');
    return history;
  }
  return writeAsNewest(run, to, path, before, async (seen) => {
    const current = seen.histories.flatMap(({ live }) => live.slice(0, 1));
    const earlier = await earlierCopy(copying, current);
    if (earlier) return earlier;
    const history = targetIn(seen);
    const rootTimestamp = async (): Promise<bigint> =>
      timestampAbove(run, to, targetIn(await searchPath(run, to, path)));
    return writeCopy(copying, await timestampAbove(run, to, history), history, rootTimestamp);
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
  if (step.removes) await removeMoved(step, run, from);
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
  if (step.removes)
    await withFailureNote(
      run,
      'The new file is stored, but the old one is still there.',
      removeMoved(step, run, from, isSafeCopy(written)),
    );
}
