import { reportsOf } from '../network/billing.ts';
import { networkConfig, nodesAt } from '../network/map.ts';
import type { SandboxNode } from '../state/node.ts';
import type { Ledger } from './ledger.ts';

export function ledgerOf(node: SandboxNode): Ledger {
  const { network, containers, unpaid, profile } = node;
  const epochStart = (epoch: bigint): number | undefined =>
    network.record.epochStarts[Number(network.epoch - epoch)];
  return {
    magic: () => BigInt(network.record.magic),
    generation: () =>
      profile.capabilities.flavour === 'frostfs' ? 'frostfs' : profile.minor <= 16 ? 'older' : 'current',
    epoch: () => network.epoch,
    epochStart,
    nodes: (epoch) => (epochStart(epoch) === undefined ? [] : nodesAt(node, epoch)),
    candidates: () => nodesAt(node),
    config: () => networkConfig(node),
    containerIds: () => containers.ids(),
    container: (id) => containers.get(id)?.container,
    deletion(id) {
      const deletion = containers.deletion(id);
      return deletion && { ...deletion, epoch: BigInt(deletion.epoch) };
    },
    reports: (id) => reportsOf(node, id),
    // The sandbox sets no quotas.
    quota: () => ({ soft: 0n, hard: 0n }),
    unpaidSince: (id) => unpaid.get(id),
    balance: (address) => network.balance(address),
    adjustBalance: (address, change) => node.commit(() => network.adjustBalance(address, change)),
  };
}
