import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import { hasStatus } from '../neofs/errors.ts';
import { deleteObject } from '../neofs/objects/remove.ts';
import { type ListedObject, newestFirst } from './entries.ts';

const NOT_FOUND = 2049;
const ALREADY_REMOVED = 2052;

/** Buries the objects of one path, oldest first, and stops at a failure: an older version can then never take the place of a newer one. */
export async function buryVersions(
  client: NeoFSClient,
  containerId: string,
  objects: readonly ListedObject[],
  options?: Abortable,
): Promise<void> {
  for (const { objectId } of objects.toSorted(newestFirst).reverse()) {
    await deleteObject(client, { containerId, objectId }, options).catch((error: unknown) => {
      if (!hasStatus(error, NOT_FOUND, ALREADY_REMOVED)) throw error;
    });
  }
}
