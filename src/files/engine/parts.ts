import { hasStatus, unlessGone } from '../../neofs/errors.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { widePages } from '../../neofs/search/wide.ts';
import * as Status from '../../neofs/status/names.ts';
import type { Parts } from './job.ts';
import { INCOMPLETE, KeptError } from './kept.ts';
import type { OpenedContainer } from './opened-container.ts';
import { putTombstones, type StepRun } from './step-run.ts';

/** A node may finish storing an object whose request was aborted a moment ago. */
const SETTLING_MS = 1000;
const PARENT_KEY = '$Object:split.parent';

export async function isStored(
  { attempt }: Pick<StepRun, 'attempt'>,
  { client, id: containerId }: OpenedContainer,
  objectId: string,
): Promise<boolean> {
  const head = await attempt((signal) =>
    unlessGone(headObject(client, { containerId, objectId }, { signal })),
  );
  return head !== undefined;
}

/** Whether some part that follows this first one names a root. Someone who may not search has to rely on the journal. */
async function leadsToRoot(
  { client, id: containerId }: OpenedContainer,
  firstPart: string,
  signal?: AbortSignal,
): Promise<boolean> {
  if (!client.capabilities.splitV2) return false;
  const filters = [{ key: '$Object:split.first', matchType: MatchType.STRING_EQUAL, value: firstPart }];
  try {
    for await (const page of widePages(
      client,
      { containerId, filters, attributes: [PARENT_KEY] },
      { signal },
    )) {
      if (page.rows.some(({ values }) => values.has(PARENT_KEY))) return true;
      if (page.incomplete) throw new KeptError(`${INCOMPLETE}, so the stored parts were left alone.`);
    }
  } catch (error) {
    if (!hasStatus(error, Status.ACCESS_DENIED)) throw error;
  }
  return false;
}

/** Removes the parts of an unfinished write. If they turn out to make a whole file, they stay, and this returns false. */
export async function discardParts(
  run: Pick<StepRun, 'attempt' | 'clock'>,
  container: OpenedContainer,
  { pieces, rootId }: Parts,
): Promise<boolean> {
  const [first] = pieces;
  if (first === undefined) return true;
  await run.attempt((signal) => run.clock.sleep(SETTLING_MS, signal));
  if (rootId && (await isStored(run, container, rootId))) return false;
  if (await run.attempt((signal) => leadsToRoot(container, first, signal))) return false;
  for (const objectId of pieces.toReversed())
    if (await isStored(run, container, objectId)) await putTombstones(run, container, [objectId]);
  return true;
}
