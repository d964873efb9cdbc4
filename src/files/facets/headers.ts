import type { NeoFSClient } from '../../neofs/client/client.ts';
import { loadHeaders } from '../../neofs/compat/load-headers.ts';
import { hasStatus, MISSING, VerificationError } from '../../neofs/errors.ts';
import { refText } from '../../neofs/messages/ids.ts';
import { OWNER_KEY } from '../../neofs/search/terms.ts';
import * as Status from '../../neofs/status/names.ts';
import { type ListedObject, listedObject, SIZE_KEY } from '../entries.ts';
import type { Row } from '../folder/row.ts';

export interface WithHeaders {
  /** In the order given. One whose header could not be read is as it was listed. */
  objects: ListedObject[];
  unreadable: number;
}

/** Adds every attribute of their headers to listed objects. It throws if a fault of the nodes let none be read. */
export async function withHeaders(
  client: NeoFSClient,
  containerId: string,
  listed: readonly ListedObject[],
  signal?: AbortSignal,
): Promise<WithHeaders> {
  const faults: unknown[] = [];
  const onFailure = (error: unknown): void => {
    const isItsOwn = hasStatus(error, Status.ACCESS_DENIED, ...MISSING) || error instanceof VerificationError;
    if (!isItsOwn) faults.push(error);
  };
  const ids = listed.map(({ objectId }) => objectId);
  const headers = await loadHeaders(client, containerId, ids, { signal, onFailure, cached: true });
  if (headers.size === 0 && faults.length > 0) throw faults[0];
  const objects = listed.map((object) => {
    const header = headers.get(object.objectId);
    if (!header) return object;
    const values = new Map(header.attributes.map(({ key, value }) => [key, value]));
    values.set(SIZE_KEY, String(header.payloadLength)).set(OWNER_KEY, refText(header.ownerId));
    return listedObject({ objectId: object.objectId, values: new Map([...object.values, ...values]) });
  });
  return { objects, unreadable: ids.filter((id) => !headers.has(id)).length };
}

/** The same for the current versions of rows, which may lie in several containers. */
export async function rowsWithHeaders(
  clientFor: (containerId: string) => NeoFSClient,
  rows: readonly Row[],
  signal?: AbortSignal,
): Promise<{ rows: Row[]; unreadable: number }> {
  const read = new Map<string, ListedObject>();
  let unreadable = 0;
  for (const containerId of new Set(rows.map((row) => row.containerId))) {
    const listed = rows.flatMap((row) => (row.containerId === containerId ? row.versions.slice(0, 1) : []));
    const some = await withHeaders(clientFor(containerId), containerId, listed, signal);
    for (const object of some.objects) read.set(object.objectId, object);
    unreadable += some.unreadable;
  }
  const filled = (version: ListedObject): ListedObject => read.get(version.objectId) ?? version;
  return { rows: rows.map((row) => ({ ...row, versions: row.versions.map(filled) })), unreadable };
}
