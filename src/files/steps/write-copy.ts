import { type Bytes, concat } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { ObjectType } from '../../neofs/gen/object/types_pb.ts';
import type { PutResult } from '../../neofs/objects/put.ts';
import { SMALL_PAYLOAD_BYTES } from '../../neofs/objects/send-payload.ts';
import { streamObject } from '../../neofs/objects/stream.ts';
import { FIRST_STORED_KEY, firstStored, listedHeader } from '../entries.ts';
import { type History, includesId } from '../history.ts';
import type { CopyStep } from '../jobs/job.ts';
import { nameOf } from '../paths.ts';
import { renamedType } from '../renamed-type.ts';
import type { StepContext } from './context.ts';
import type { OpenedContainer } from './opened-container.ts';
import { isSound } from './parts.ts';
import {
  carriedOver,
  type Changes,
  namesFor,
  spellingFor,
  withChanges,
  withVersionAttributes,
} from './version-attributes.ts';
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

export interface Copying {
  step: CopyStep;
  run: StepContext;
  from: OpenedContainer;
  to: OpenedContainer;
}

/** What a copy at a path has in the place of its source's names, type and date. A type that it loses is noted for Undo. */
async function changesAtPath(
  { step, run, to }: Copying,
  source: ReadonlyMap<string, string>,
  timestamp: bigint,
  history?: History,
): Promise<Changes> {
  const { path, retypes, dated } = step;
  if (path === undefined) return [];
  const formerType = source.get('Content-Type');
  const type =
    step.contentType ??
    (retypes && formerType
      ? renamedType(formerType, nameOf(step.source.path ?? ''), nameOf(path))
      : formerType);
  if (type !== formerType) await run.record({ formerType });
  const first = dated === undefined ? undefined : firstStored(source);
  return [
    ...namesFor(path, spellingFor(to, path, history, source.get('FilePath'))),
    ['Content-Type', type],
    [FIRST_STORED_KEY, first && first !== String(timestamp) ? `${first} ${timestamp}` : undefined],
  ];
}

/** Streams the verified source into a new object. */
export async function writeCopy(
  copying: Copying,
  timestamp: bigint,
  history?: History,
  rootTimestamp?: () => Promise<bigint>,
): Promise<PutResult> {
  const { step, run, from, to } = copying;
  await dropParts(run, to);
  const source = await streamObject(from.client, step.source, { attempt: run.attempt });
  try {
    const { header } = source;
    const { encrypted, bookkeeping, values } = listedHeader(source);
    if (header.objectType !== ObjectType.REGULAR || header.split || bookkeeping)
      throw new InputError(NOT_A_FILE);
    if (encrypted) throw new InputError(ENCRYPTED);
    const changes = step.changes ?? (await changesAtPath(copying, values, timestamp, history));
    const attributes = withChanges(carriedOver(header.attributes), changes);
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
export async function earlierCopy(
  { run, to }: Copying,
  candidates: History['objects'],
): Promise<PutResult | undefined> {
  const { stored } = run.progress();
  if (!stored || stored.incomplete || !includesId(candidates, stored.objectId)) return undefined;
  return (await isSound(run, to, stored.objectId)) ? stored : undefined;
}
