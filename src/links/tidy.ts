import { isInPieces } from '../files/entries.ts';
import { findKept, type Kept } from '../files/listing/kept.ts';
import { readLinksIfAny, type StoredNote } from '../files/listing/linked.ts';
import { containerOpener, type OpenedContainer } from '../files/steps/opened-container.ts';
import { putTombstones } from '../files/steps/removal.ts';
import { unusedMarkers } from '../files/steps/trash.ts';
import { compareBytes } from '../lib/bytes.ts';
import { forEachParallel } from '../lib/parallel.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';
import { hasStatus, unlessMissing, unlessStatus } from '../neofs/errors.ts';
import { soundnessOf } from '../neofs/lifecycle/soundness.ts';
import { headObject } from '../neofs/objects/head.ts';
import { ContainerSearch } from '../neofs/search/container-search.ts';
import { presenceOf } from '../neofs/search/presence.ts';
import * as Status from '../neofs/status/names.ts';

type Verdict = 'confirmed' | 'none' | 'unsure';

/** Whether a note's copy is stored whole, is not deleted, and has the kept object's bytes by their signed headers. */
async function judgeCopy({ client, id }: OpenedContainer, note: StoredNote): Promise<Verdict> {
  const { copy, kept } = note;
  if (note.isStale || !note.isWhole) return 'none';
  const { tombstones } = new ContainerSearch(client, copy.containerId);
  const [{ isListed, isComplete }] = await Promise.all([
    presenceOf(client, copy),
    tombstones.cover([copy.objectId]),
  ]);
  if (!isComplete || tombstones.incomplete) return 'unsure';
  if (tombstones.byTarget.has(copy.objectId) || (client.capabilities.searchV2 && !isListed)) return 'none';
  const [soundness, ...heads] = await Promise.all([
    soundnessOf(client, copy),
    unlessMissing(headObject(client, copy)),
    unlessMissing(headObject(client, { containerId: id, objectId: kept.objectId })),
  ]);
  const [ofCopy, ofKept] = heads.map((head) => head?.header.payloadHash?.sum);
  if (soundness === 'damaged') return 'none';
  if (soundness !== 'sound' || !ofCopy || !ofKept) return 'unsure';
  return compareBytes(ofCopy, ofKept) === 0 ? 'confirmed' : 'none';
}

/** An object whose copy is surely gone loses only its notes, which makes it an ordinary line of the trash. */
async function tidyOne(
  container: OpenedContainer,
  { objectId, path, notes, left }: Kept,
  allKept: ReadonlySet<string>,
): Promise<boolean> {
  const host = { attempt: <T>(step: () => Promise<T>) => step(), transfer: { progress() {} } };
  const remove = (objectIds: readonly string[], inPieces = false): Promise<void> =>
    putTombstones(host, container, objectIds, { path, inPieces });
  if (left) {
    const verdicts: Verdict[] = [];
    // Two kept objects must never each count as the other's copy.
    for (const note of notes.filter(({ copy }) => !allKept.has(copy.objectId)))
      if (!verdicts.includes('confirmed'))
        verdicts.push((await unlessStatus(judgeCopy(container, note), Status.CONTAINER_NOT_FOUND)) ?? 'none');
    if (verdicts.includes('confirmed'))
      try {
        await remove([objectId], isInPieces(left.object));
        await remove(unusedMarkers(left.history, [objectId]));
      } catch (error) {
        if (!hasStatus(error, Status.LOCKED)) throw error;
      }
    else if (verdicts.includes('unsure')) return false;
  }
  await remove(notes.map(({ noteId }) => noteId));
  return true;
}

/**
 * Deletes the objects that were kept only for links which have since ended or been withdrawn. It needs every node to
 * answer, and a confirmed copy of each. It asks no wallet and never fails: what is in doubt waits for the next time.
 * Resolves to whether it changed anything.
 */
export async function tidyKept(base: NeoFSClient, containerId: string): Promise<boolean> {
  const client = base.unprompting();
  let hasChanged = false;
  try {
    const container = await containerOpener(() => client)(containerId);
    const { owner } = container.info;
    if (owner !== client.account) return false;
    const { links, notes, named, incomplete } = await readLinksIfAny(client, containerId, [owner]);
    // A link whose record is missing could name anything.
    if (incomplete || links.some(({ record }) => !record)) return false;
    const released = notes.filter(({ kept }) => !named.has(kept.objectId));
    const found = await findKept(client, containerId, released);
    if (found.incomplete) return false;
    const allKept = new Set(notes.map(({ kept }) => kept.objectId));
    // The versions under one marker go in turn, so that the last of them takes it along.
    await forEachParallel([...new Set(found.kept.map(({ path }) => path))], async (path) => {
      for (const [index, kept] of found.kept.filter((each) => each.path === path).entries()) {
        const now = index === 0 ? undefined : await findKept(client, containerId, kept.notes);
        if (now?.incomplete) return;
        if (await tidyOne(container, now?.kept[0] ?? kept, allKept).catch(() => false)) hasChanged = true;
      }
    });
  } catch {
    // Nothing is lost by leaving it.
  }
  return hasChanged;
}
