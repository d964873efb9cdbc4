import type { UseQueryOptions } from '@tanstack/react-query';
import { paidBytes, type StoredSize, storedSize } from '../../chain/stored-size.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { listContainers } from '../../neofs/containers/read.ts';
import { onWrites } from '../container/writes.ts';
import { chainAt } from '../network/chain.ts';
import { getNetworkKey, lastKnownNetworkInfo } from '../network/client.ts';
import { activeProfile } from '../network/profiles.ts';
import { queryClient } from '../shell/query-client.ts';

const RECOUNT_MS = 5 * 60_000;
/** A long run of writes is added up when it pauses, or else by the query's own interval. */
const DEBOUNCE_MS = 500;
const REFRESH_MS = 30_000;
const COUNT_KEY = 'stored-count';
const BYTES_KEY = 'stored-bytes';

/** What this browser's tabs have stored while this one was open. */
const written: { at: number; containerId: string; size: bigint }[] = [];
let timer: ReturnType<typeof setTimeout> | undefined;

onWrites((writes) => {
  for (const { containerId, header } of writes)
    if (header) written.push({ at: Date.now(), containerId, size: header.payloadLength });
  // A deletion does not tell its size.
  if (writes.some(({ header }) => !header)) void queryClient.invalidateQueries({ queryKey: [COUNT_KEY] });
  clearTimeout(timer);
  timer = setTimeout(() => void queryClient.invalidateQueries({ queryKey: [BYTES_KEY] }), DEBOUNCE_MS);
});

async function count(client: NeoFSClient, url?: string): Promise<StoredSize & { upTo: number }> {
  const began = Date.now();
  const size = await storedSize(client, client.account, {
    chain: url ? () => chainAt(url, client) : undefined,
  });
  // Nodes report three times in an epoch, so what is older than half of one has been reported.
  return { ...size, upTo: began - (size.lags ? (await lastKnownNetworkInfo()).epochSeconds * 500 : 0) };
}

/** The bytes that the account pays for: a count up to `maxAgeMs` old, and what has been stored since. */
export async function storedBytes(client: NeoFSClient, maxAgeMs = RECOUNT_MS): Promise<bigint> {
  const url = activeProfile().chain;
  const counted = await queryClient.fetchQuery({
    queryKey: [COUNT_KEY, await getNetworkKey(), url, client.account],
    // A failure is kept too, or an account with too many files would be listed again for every upload.
    queryFn: () => count(client, url).catch((error: Error) => error),
    staleTime: ({ state }) => (state.data instanceof Error ? Math.min(maxAgeMs, 2 * REFRESH_MS) : maxAgeMs),
  });
  if (counted instanceof Error) throw counted;
  const sizes = new Map<string, bigint>();
  for (const { at, containerId, size } of written)
    if (at >= counted.upTo) sizes.set(containerId, (sizes.get(containerId) ?? 0n) + size);
  let { bytes } = counted;
  for (const id of sizes.size > 0 ? await listContainers(client) : [])
    if (sizes.has(id)) bytes += await paidBytes(client, id, sizes.get(id) ?? 0n);
  return bytes;
}

export const storedBytesQuery = (
  client: NeoFSClient,
  scope: readonly unknown[],
): UseQueryOptions<bigint> => ({
  queryKey: [BYTES_KEY, ...scope],
  queryFn: () => storedBytes(client),
  refetchInterval: REFRESH_MS,
});
