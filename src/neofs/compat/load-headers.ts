import { forEachParallel } from '../../lib/parallel.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import type { Connection } from '../client/connection.ts';
import type { Header } from '../gen/object/types_pb.ts';
import { headObject } from '../objects/head.ts';

const MAX_CACHED = 20_000;

/** A header never changes, so an entry is dropped only for room. */
const caches = new WeakMap<Connection, Map<string, Promise<Header>>>();

const freshHeader = async (client: NeoFSClient, containerId: string, objectId: string): Promise<Header> =>
  (await headObject(client, { containerId, objectId })).header;

function cachedHeader(client: NeoFSClient, containerId: string, objectId: string): Promise<Header> {
  const cache = caches.get(client.connection) ?? new Map<string, Promise<Header>>();
  caches.set(client.connection, cache);
  const key = `${client.account}/${containerId}/${objectId}`;
  let header = cache.get(key);
  if (!header) {
    // It takes no signal, because other searches may be waiting for the same header.
    header = freshHeader(client, containerId, objectId);
    header.catch(() => cache.delete(key));
    if (cache.size >= MAX_CACHED) cache.delete(cache.keys().next().value as string);
    cache.set(key, header);
  }
  return header;
}

/** Verified headers by object ID. An object is left out when `onFailure` does not throw. */
export async function loadHeaders(
  client: NeoFSClient,
  containerId: string,
  objectIds: readonly string[],
  { signal, onFailure, cached }: Abortable & { onFailure: (error: unknown) => void; cached?: boolean },
): Promise<Map<string, Header>> {
  const headers = new Map<string, Header>();
  await forEachParallel(objectIds, (objectId) => {
    signal?.throwIfAborted();
    return (cached ? cachedHeader : freshHeader)(client, containerId, objectId).then(
      (header) => headers.set(objectId, header),
      onFailure,
    );
  });
  return headers;
}
