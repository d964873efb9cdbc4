import { idBytes } from '../../../src/neofs/messages/ids.ts';
import { networkConfig, nodesAt } from '../network/map.ts';
import type { SandboxNode } from '../node.ts';
import type { Ledger } from './ledger.ts';

export function ledgerOf(node: SandboxNode): Ledger {
  const { network, containers, objects, profile } = node;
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
    usage(id) {
      const usage = containers.has(id) ? objects.usage(idBytes(id)) : { bytes: 0, objects: 0 };
      return { bytes: BigInt(usage.bytes), objects: BigInt(usage.objects) };
    },
    // The sandbox sets no quotas and does not charge for storage.
    quota: () => ({ soft: 0n, hard: 0n }),
    unpaidSince: () => undefined,
    balance: (address) => network.balance(address),
    adjustBalance: (address, change) => node.commit(() => network.adjustBalance(address, change)),
  };
}
