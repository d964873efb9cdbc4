import type { NeoFSClient } from '../neofs/client/client.ts';
import { sleep } from '../neofs/client/retry.ts';
import { hasStatus } from '../neofs/errors.ts';
import { headObject } from '../neofs/objects/head.ts';
import { deleteObject } from '../neofs/objects/remove.ts';

const ABSENT = [2049, 2052];
/** A node may finish storing an object whose request was aborted a moment ago. */
const SETTLING_MS = 1000;

export interface Leftovers {
  containerId: string;
  pieces: readonly string[];
  /** Set once the piece that completes the object may have been sent. */
  rootId?: string;
}

/** Removes what an unfinished upload stored. Pieces that never arrived are passed over. */
export async function removeLeftovers(
  client: NeoFSClient,
  { containerId, pieces, rootId }: Leftovers,
): Promise<void> {
  if (pieces.length === 0) return;
  await sleep(SETTLING_MS);
  // The root goes first, since a node refuses to remove the parts of a whole chain one by one.
  for (const objectId of new Set([...(rootId ? [rootId] : []), ...pieces.toReversed()])) {
    try {
      await headObject(client, { containerId, objectId });
      await deleteObject(client, { containerId, objectId });
    } catch (error) {
      if (!hasStatus(error, ...ABSENT)) throw error;
    }
  }
}
