import { type Bytes, fromUtf8, utf8 } from '../../lib/bytes.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { hasStatus, unlessStatus, MISSING } from '../../neofs/errors.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { readObject } from '../../neofs/objects/read.ts';
import { ContainerSearch } from '../../neofs/search/container-search.ts';
import { OWNER_KEY } from '../../neofs/search/terms.ts';
import type { WideRow } from '../../neofs/search/wide.ts';
import * as Status from '../../neofs/status/names.ts';
import { INTERNAL_KEY } from '../entries.ts';

/** The value of the internal attribute on a link's object. */
export const LINK_MARK = 'link';
/** The same on its record, which says in clear which objects the link names. The link's own token does not open it. */
export const RECORD_MARK = 'link-record';
/** On a record: the ID of the link's object. */
export const LINK_KEY = 'Explorer-Link';

const RECORD_VERSION = 1;
const MAX_RECORD_BYTES = 16 * 1024 * 1024;

export const encodeRecord = (objectIds: readonly string[]): Bytes =>
  utf8(JSON.stringify({ version: RECORD_VERSION, objectIds }));

/** Undefined where it cannot be read, or is from a newer release. */
async function readRecord(
  client: NeoFSClient,
  containerId: string,
  objectId: string,
  { signal }: Abortable = {},
): Promise<unknown[] | undefined> {
  const reading = readObject(client, { containerId, objectId }, { signal, maxBytes: MAX_RECORD_BYTES });
  const object = await unlessStatus(reading, ...MISSING, Status.ACCESS_DENIED);
  const record = tryOrUndefined(
    () =>
      object && (JSON.parse(fromUtf8(object.payload)) as { version?: unknown; objectIds?: unknown } | null),
  );
  return record?.version === RECORD_VERSION && Array.isArray(record.objectIds) ? record.objectIds : undefined;
}

/**
 * Says whether a live link by one of `authors` names an object. A link whose record cannot be read may name any.
 * Where the links cannot all be listed, the answer for any other object is `ifUnsure`.
 */
export async function linkedObjects(
  client: NeoFSClient,
  containerId: string,
  authors: readonly string[],
  ifUnsure: boolean,
  options?: Abortable,
): Promise<(objectId: string) => boolean> {
  const request = {
    filters: [{ key: INTERNAL_KEY, matchType: MatchType.COMMON_PREFIX, value: LINK_MARK }],
    attributes: [OWNER_KEY, LINK_KEY],
  };
  const live: WideRow[] = [];
  let mayNameAny = ifUnsure;
  try {
    const search = new ContainerSearch(client, containerId, options);
    for await (const { rows } of search.pages(request))
      live.push(...rows.filter(({ values }) => authors.includes(values.get(OWNER_KEY) ?? '')));
    mayNameAny &&= search.incomplete;
  } catch (error) {
    if (!hasStatus(error, Status.ACCESS_DENIED)) throw error;
  }
  const liveIds = new Set<string | undefined>(live.map(({ objectId }) => objectId));
  const named = new Set<unknown>();
  await forEachParallel(
    live.filter(
      ({ values }) => values.get(INTERNAL_KEY) === RECORD_MARK && liveIds.has(values.get(LINK_KEY)),
    ),
    async ({ objectId }) => {
      const objectIds = await readRecord(client, containerId, objectId, options);
      mayNameAny ||= !objectIds;
      for (const id of objectIds ?? []) named.add(id);
    },
    client.connection.limiter.concurrency,
  );
  return (objectId) => mayNameAny || named.has(objectId);
}
