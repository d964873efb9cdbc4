import { mayHideObjects } from '../../neofs/containers/reach.ts';
import { hasStatus, unlessMissing } from '../../neofs/errors.ts';
import { soundnessOf, writeLink } from '../../neofs/lifecycle/soundness.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { equalTo, FIRST_PART_KEY, PARENT_KEY } from '../../neofs/search/terms.ts';
import { Tombstones } from '../../neofs/search/tombstones.ts';
import { widePages } from '../../neofs/search/wide.ts';
import * as Status from '../../neofs/status/names.ts';
import type { Parts } from '../jobs/job.ts';
import type { StepContext } from './context.ts';
import { INCOMPLETE, KeptError } from './errors.ts';
import type { OpenedContainer } from './opened-container.ts';
import { putTombstones } from './removal.ts';

/** A node may finish storing an object whose request was aborted a moment ago. */
const LATE_WRITE_MS = 1000;

type Run = Pick<StepContext, 'attempt' | 'clock' | 'transfer'>;

const leftAlone = (): KeptError => new KeptError(`${INCOMPLETE}, so the stored parts were left alone.`);

/** Whether a node gives its header. That says nothing of its parts. */
export async function hasHeader(
  { attempt }: Pick<StepContext, 'attempt'>,
  { client, id: containerId }: OpenedContainer,
  objectId: string,
): Promise<boolean> {
  const head = await attempt((signal) =>
    unlessMissing(headObject(client, { containerId, objectId }, { signal })),
  );
  return head !== undefined;
}

/** Whether an object can be relied on: its link and all its parts answer, and no tombstone names it. */
export function isSound(
  { attempt }: Pick<StepContext, 'attempt'>,
  { client, id: containerId }: OpenedContainer,
  objectId: string,
): Promise<boolean> {
  return attempt(async (signal) => {
    const tombstones = new Tombstones(client, containerId, { signal });
    const [soundness] = await Promise.all([
      soundnessOf(client, { containerId, objectId }, { signal }),
      tombstones.cover([objectId]),
    ]);
    return soundness === 'sound' && !tombstones.byTarget.has(objectId);
  });
}

/** The root that a later part of these names. Someone who may not search has to rely on the journal. */
async function rootNamedBy(
  { client, id: containerId }: OpenedContainer,
  { pieces: [first], rootId }: Parts,
  signal?: AbortSignal,
): Promise<string | undefined> {
  if (!first || !client.capabilities.splitV2) return undefined;
  const request = { containerId, filters: [equalTo(FIRST_PART_KEY, first)], attributes: [PARENT_KEY] };
  try {
    for await (const { rows, incomplete } of widePages(client, request, { signal })) {
      const named = rows.map(({ values }) => values.get(PARENT_KEY)).find(Boolean);
      if (named) return named;
      if (incomplete && rootId && (await mayHideObjects(client, containerId, { signal }))) throw leftAlone();
    }
  } catch (error) {
    if (!hasStatus(error, Status.ACCESS_DENIED)) throw error;
  }
  return undefined;
}

/**
 * A write that stopped may have left a root, which is listed as the file. If all of it is there it gets its link, and
 * otherwise it is removed. With `justNow` the person still has the bytes, so that is done even while nodes are silent.
 */
export async function recoverRoot(
  run: Run,
  container: OpenedContainer,
  parts: Parts,
  justNow = false,
): Promise<'none' | 'kept' | 'removed'> {
  const { client, id: containerId } = container;
  const { rootId } = parts;
  await run.attempt((signal) => run.clock.sleep(LATE_WRITE_MS, signal));
  const objectId =
    rootId && (await hasHeader(run, container, rootId))
      ? rootId
      : await run.attempt((signal) => rootNamedBy(container, parts, signal));
  if (!objectId) return 'none';
  // The journal knows of no such root, so it is not this write's to remove.
  if (objectId !== rootId) return 'kept';
  const root = { containerId, objectId };
  const soundness = await run.attempt((signal) => soundnessOf(client, root, { signal }));
  if (soundness === 'unlinked') await run.attempt((signal) => writeLink(client, root, { signal }));
  if (soundness === 'sound' || soundness === 'unlinked') return 'kept';
  if (soundness === 'unreachable' && !justNow) throw leftAlone();
  await putTombstones(run, container, [objectId]);
  return 'removed';
}

/** Removes the parts of an unfinished write. If they turn out to make a whole file, they stay, and this returns false. */
export async function discardParts(
  run: Run,
  container: OpenedContainer,
  parts: Parts,
  justNow = false,
): Promise<boolean> {
  if (parts.pieces.length === 0 && !parts.rootId) return true;
  if ((await recoverRoot(run, container, parts, justNow)) === 'kept') return false;
  for (const objectId of parts.pieces.toReversed())
    if (await hasHeader(run, container, objectId)) await putTombstones(run, container, [objectId]);
  return true;
}
