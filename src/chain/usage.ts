import { toHex } from '../lib/bytes.ts';
import { idBytes, ownerBytes } from '../neofs/messages/ids.ts';
import type { Chain } from './chain.ts';
import type { Contract } from './contract.ts';
import { asBytes, asInteger, asList, bytesArg, integerArg } from './stack.ts';

const KEPT_EPOCHS = 3n;

export interface NodeReport {
  /** The node's public key, in hex. */
  node: string;
  bytes: bigint;
  objects?: bigint;
  epoch: bigint;
}

/** Sums over nodes, so every copy counts. Nodes report with a delay of up to an epoch. */
export interface Usage {
  bytes: bigint;
  objects?: bigint;
  reports: NodeReport[];
}

/** In bytes; undefined is no limit. */
export interface Quota {
  soft?: bigint;
  hard?: bigint;
}

/** FrostFS and NeoFS up to contract 0.23 keep each node's estimate for a few epochs, and count no objects. */
async function estimatedUsage(chain: Chain, contract: Contract, containerId: string): Promise<Usage> {
  const now = asInteger(await (await chain.contract('netmap')).call('epoch'));
  const id = bytesArg(idBytes(containerId));

  async function estimatesOf(epoch: bigint) {
    if (contract.has('iterateContainerSizes/2'))
      return (await contract.list('iterateContainerSizes', integerArg(epoch), id)).items;
    const { items } = await contract.list('listContainerSizes', integerArg(epoch));
    const key = items.map(asBytes).find((each) => toHex(each).endsWith(toHex(idBytes(containerId))));
    return key ? asList(asList(await contract.call('getContainerSize', bytesArg(key)))[1]) : [];
  }

  for (let epoch = now; epoch > 0n && epoch >= now - KEPT_EPOCHS; epoch--) {
    const reports = (await estimatesOf(epoch))
      .map(asList)
      .map(([node, size]) => ({ node: toHex(asBytes(node)), bytes: asInteger(size), epoch }));
    if (reports.length > 0) return { bytes: reports.reduce((sum, { bytes }) => sum + bytes, 0n), reports };
  }
  return { bytes: 0n, reports: [] };
}

export async function containerUsage(chain: Chain, containerId: string): Promise<Usage> {
  const contract = await chain.contract('container');
  if (!contract.has('getNodeReportSummary')) return estimatedUsage(chain, contract, containerId);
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
