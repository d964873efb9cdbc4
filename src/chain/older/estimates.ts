import { toHex } from '../../lib/bytes.ts';
import { idBytes } from '../../neofs/messages/ids.ts';
import type { Chain } from '../chain.ts';
import type { Usage } from '../records.ts';
import { asBytes, asInteger, asList, bytesArg, integerArg } from '../stack.ts';

const KEPT_EPOCHS = 3n;

/** FrostFS and NeoFS up to contract 0.23 keep each node's estimate for a few epochs, and count no objects. */
export async function estimatedUsage(chain: Chain, containerId: string): Promise<Usage> {
  const contract = await chain.contract('container');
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
