import { forEachParallel } from '../lib/parallel.ts';
import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import { listContainers, recentContainer } from '../neofs/containers/read.ts';
import { messageOf } from '../neofs/errors.ts';
import { storageFactor } from '../neofs/policy/rules.ts';
import { searchPages } from '../neofs/search/search.ts';
import { integerOf, ROOT_FILTER } from '../neofs/search/terms.ts';
import type { Chain } from './chain.ts';
import { accountUsage } from './usage.ts';

const MAX_LISTED_OBJECTS = 20_000;
/** Beside the chain's figure a list only adds the newest files, so less is spent on it. */
const MAX_LISTED_BESIDE_CHAIN = 5000;

/** What an account stores could not be counted, so no date can be given. The message says why. */
export class UnknownSizeError extends Error {
  override name = 'UnknownSizeError';
}

export interface StoredSize {
  /** Over all of the account's containers, with every copy. */
  bytes: bigint;
  /** The figure rests on the nodes' reports alone, which lack the latest writes. */
  lags: boolean;
}

interface Sources extends Abortable {
  chain?: () => Promise<Chain>;
  maxObjects?: number;
}

/** The bytes that are paid for when a container holds `size` bytes of files. */
export async function paidBytes(client: NeoFSClient, containerId: string, size: bigint): Promise<bigint> {
  const { placementPolicy } = (await recentContainer(client, containerId)).container;
  if (!placementPolicy) throw new UnknownSizeError('A container does not say how many copies it keeps.');
  return BigInt(Math.ceil(Number(size) * storageFactor(placementPolicy)));
}

/** Searches by `$Object:ROOT` alone, which asks every node and cannot reach the scan limit. */
async function listedBytes(
  client: NeoFSClient,
  owner: string,
  maxObjects: number,
  options: Abortable,
): Promise<bigint> {
  const search = { filters: [ROOT_FILTER], attributes: [ROOT_FILTER.key, '$Object:payloadLength'] };
  let total = 0n;
  let objects = 0;
  await forEachParallel(await listContainers(client, owner, options), async (containerId) => {
    if (!client.capabilities.searchV2) throw new UnknownSizeError('This network’s nodes do not list sizes.');
    let size = 0n;
    for await (const { rows, incomplete } of searchPages(client, { ...search, containerId }, options)) {
      if (incomplete) throw new UnknownSizeError('Some nodes did not answer.');
      objects += rows.length;
      if (objects > maxObjects)
        throw new UnknownSizeError(`There are over ${maxObjects.toLocaleString('en')} files to count.`);
      for (const { values } of rows) {
        const length = integerOf(values[1] ?? '') ?? -1n;
        if (length < 0n) throw new UnknownSizeError('A node listed a file without its size.');
        size += length;
      }
    }
    const paid = await paidBytes(client, containerId, size);
    total += paid;
  });
  return total;
}

/**
 * What one balance pays for. The chain's reports lack the newest files, and a list lacks the parts of unfinished
 * uploads, so the larger counts. No wallet is prompted.
 */
export async function storedSize(
  client: NeoFSClient,
  owner: string,
  { chain, signal, maxObjects = chain ? MAX_LISTED_BESIDE_CHAIN : MAX_LISTED_OBJECTS }: Sources = {},
): Promise<StoredSize> {
  const [reported, listed] = await Promise.allSettled([
    chain?.().then((open) => accountUsage(open, owner, () => listContainers(client, owner, { signal }))),
    listedBytes(client.unprompting(), owner, maxObjects, { signal }),
  ]);
  signal?.throwIfAborted();
  const bytes = reported.status === 'fulfilled' ? reported.value : undefined;
  if (listed.status === 'fulfilled')
    return { bytes: bytes !== undefined && bytes > listed.value ? bytes : listed.value, lags: false };
  if (bytes !== undefined) return { bytes, lags: true };
  const cause: unknown = listed.reason;
  if (cause instanceof UnknownSizeError) throw cause;
  throw new UnknownSizeError(`A container could not be listed. ${messageOf(cause)}`, { cause });
}
