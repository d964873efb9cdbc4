import { toHex } from '../lib/bytes.ts';
import { idBytes, ownerBytes } from '../neofs/messages/ids.ts';
import type { Chain } from './chain.ts';
import type { Usage } from './records.ts';
import { asBytes, asInteger, asList, bytesArg } from './stack.ts';

/** In bytes; undefined is no limit. */
export interface Quota {
  soft?: bigint;
  hard?: bigint;
}

export async function containerUsage(chain: Chain, containerId: string): Promise<Usage> {
  const contract = await chain.contract('container');
  if (!contract.has('getNodeReportSummary'))
    return (await import('./older/estimates.ts')).estimatedUsage(chain, containerId);
  const id = bytesArg(idBytes(containerId));
  const [bytes, objects] = asList(await contract.call('getNodeReportSummary', id)).map(asInteger);
  const reports = (await contract.list('iterateReports', id)).items
    .map(asList)
    .map(([key, size, count, , epoch]) => ({
      node: toHex(asBytes(key)),
      bytes: asInteger(size),
      objects: asInteger(count),
      epoch: asInteger(epoch),
    }));
  return { bytes: bytes ?? 0n, objects, reports };
}

async function readQuota(chain: Chain, method: string, subject: Uint8Array): Promise<Quota | undefined> {
  const contract = await chain.contract('container');
  if (!contract.has(method)) return undefined;
  const [soft, hard] = asList(await contract.call(method, bytesArg(subject)))
    .map(asInteger)
    .map((limit) => (limit > 0n ? limit : undefined));
  return { soft, hard };
}

/** Undefined on a network that has no quotas. */
export const containerQuota = (chain: Chain, containerId: string): Promise<Quota | undefined> =>
  readQuota(chain, 'containerQuota', idBytes(containerId));

export const accountQuota = (chain: Chain, address: string): Promise<Quota | undefined> =>
  readQuota(chain, 'userQuota', ownerBytes(address));

/** Bytes over all of an account's containers. Older contracts keep no total, so `containers` is asked for their IDs. */
export async function accountUsage(
  chain: Chain,
  address: string,
  containers: () => Promise<string[]>,
): Promise<bigint> {
  const contract = await chain.contract('container');
  if (contract.has('getTakenSpaceByUser'))
    return asInteger(await contract.call('getTakenSpaceByUser', bytesArg(ownerBytes(address))));
  let total = 0n;
  for (const id of await containers()) total += (await containerUsage(chain, id)).bytes;
  return total;
}

/** The epoch since which a container's owner has failed to pay. */
export async function unpaidSince(chain: Chain, containerId: string): Promise<bigint | 'paid' | 'untracked'> {
  const contract = await chain.contract('balance');
  if (!contract.has('getUnpaidContainerEpoch')) return 'untracked';
  const epoch = asInteger(await contract.call('getUnpaidContainerEpoch', bytesArg(idBytes(containerId))));
  return epoch < 0n ? 'paid' : epoch;
}
