import { toHex, utf8 } from '../../../src/lib/bytes.ts';
import type { Container } from '../../../src/neofs/gen/container/types_pb.ts';
import { type NodeInfo, NodeInfoSchema } from '../../../src/neofs/gen/netmap/types_pb.ts';
import { stable } from '../../../src/neofs/messages/encoding.ts';
import { idBytes, ownerBytes, refText } from '../../../src/neofs/messages/ids.ts';
import { aliasOf } from '../containers/contract.ts';
import { type Report, reportsOf } from '../network/billing.ts';
import { networkConfig, nodesAt } from '../network/map.ts';
import type { SandboxNode } from '../state/node.ts';
import { type Argument, Fault, type Methods, Struct, type Value } from './items.ts';

/** In the order of their contract IDs, from 1. */
export const CONTRACT_NAMES = ['nns', 'netmap', 'container', 'balance'] as const;
export type ContractName = (typeof CONTRACT_NAMES)[number];
export const contractHash = (name: ContractName): string => toHex(utf8(`sandbox ${name}`.padEnd(20)));

const KEPT_EPOCHS = 10n;
const textOf = (id: Argument): string => refText({ value: id.bytes() });

/** Which contracts to imitate: NeoFS 0.26, NeoFS 0.20 or FrostFS. */
function generationOf({ profile }: SandboxNode): 'current' | 'older' | 'frostfs' {
  if (profile.capabilities.flavour === 'frostfs') return 'frostfs';
  return profile.minor <= 16 ? 'older' : 'current';
}

function nns(node: SandboxNode): Methods {
  const zone = generationOf(node) === 'frostfs' ? 'frostfs' : 'neofs';
  const recordOf = (domain: string): string | undefined => {
    const contract = CONTRACT_NAMES.find((name) => domain === `${name}.${zone}`);
    if (contract) return contractHash(contract);
    return node.containers.ids().find((id) => {
      const container = node.containers.get(id)?.container;
      return container && aliasOf(container) === domain;
    });
  };
  return {
    resolve(domain, type) {
      const record = recordOf(domain.text());
      if (!record) throw new Fault('token not found');
      return type.integer() === 16n ? [record] : [];
    },
    isAvailable: (domain) => !['container', zone].includes(domain.text()) && !recordOf(domain.text()),
  };
}

function netmap(node: SandboxNode): Methods {
  const nodesOfEpoch = (epoch: bigint): NodeInfo[] =>
    node.network.epochStart(epoch) === undefined ? [] : nodesAt(node, epoch);
  const common: Methods = {
    epoch: () => node.network.epoch,
    // The sandbox's chain has one block for each epoch.
    lastEpochBlock: () => node.network.epoch,
    listConfig: () => [...networkConfig(node)].map(([key, value]) => new Struct(key, value)),
    config: (key) => networkConfig(node).get(key.text()) ?? null,
  };
  if (generationOf(node) !== 'current') {
    const encoded = (info: NodeInfo): Value => new Struct(stable(NodeInfoSchema, info), BigInt(info.state));
    return {
      ...common,
      netmapCandidates: () => nodesAt(node).map(encoded),
      snapshotByEpoch(epoch) {
        const age = node.network.epoch - epoch.integer();
        if (age < 0n || age >= KEPT_EPOCHS) throw new Fault('incorrect diff');
        return nodesOfEpoch(epoch.integer()).map(encoded);
      },
    };
  }
  function described({ addresses, attributes, publicKey, state }: NodeInfo, ...more: Value[]): Value {
    const byKey = new Map(attributes.map(({ key, value }) => [key, value]));
    return new Struct(addresses, byKey, publicKey, BigInt(state), ...more);
  }
  const startOf = (epoch: bigint): bigint => BigInt(Math.round(node.network.epochStart(epoch) ?? 0));
  return {
    ...common,
    lastEpochTime: () => startOf(node.network.epoch),
    getEpochTime: (epoch) => startOf(epoch.integer()),
    listNodes: (epoch) => new Set(nodesOfEpoch(epoch.integer()).map((info) => described(info))),
    listCandidates: () => new Set(nodesAt(node).map((info) => described(info, node.network.epoch))),
  };
}

function container(node: SandboxNode): Methods {
  const existing = (id: Argument): Container => {
    const found = node.containers.get(textOf(id))?.container;
    if (!found) throw new Fault('container does not exist');
    return found;
  };
  const ownedBy = (owner: string): string[] =>
    owner ? node.containers.ownedBy(owner) : node.containers.ids();
  const iterate = (ids: string[]): Value => new Set(ids.map((id) => idBytes(id)));
  const iterateReports = (id: Argument, item: (report: Report) => Value): Value =>
    new Set(reportsOf(node, textOf(id)).map(item));
  const total = (ids: string[], of: 'bytes' | 'objects'): bigint =>
    ids.flatMap((id) => reportsOf(node, id)).reduce((sum, report) => sum + report[of], 0n);
  // The sandbox sets no quotas, and 0 is no limit. The subject is still checked.
  const quota = (subject: Argument): Value => {
    subject.bytes();
    return new Struct(0n, 0n);
  };
  const common: Methods = {
    count: () => BigInt(node.containers.ids().length),
    containersOf: (owner) => iterate(ownedBy(textOf(owner))),
    owner: (id) => existing(id).ownerId?.value ?? null,
    alias: (id) => aliasOf(existing(id)),
  };
  const estimates: Methods = {
    iterateContainerSizes: (epoch, id) =>
      epoch.integer() === node.network.epoch
        ? iterateReports(id, ({ publicKey, bytes }) => new Struct(publicKey, bytes))
        : new Set(),
  };
  if (generationOf(node) === 'older') return { ...common, ...estimates };
  if (generationOf(node) === 'frostfs') {
    const deletionInfo = (id: Argument): Value => {
      const deletion = node.containers.deletion(textOf(id));
      if (!deletion) throw new Fault('container does not exist');
      return new Struct(ownerBytes(deletion.owner), BigInt(deletion.epoch));
    };
    return { ...common, ...estimates, deletionInfo };
  }
  return {
    ...common,
    totalSupply: () => BigInt(node.containers.ids().length),
    tokens: () => iterate(node.containers.ids()),
    ownerOf(id) {
      if (node.containers.deletion(textOf(id))) throw new Fault('container was previously deleted');
      return existing(id).ownerId?.value.subarray(1, 21) ?? null;
    },
    getNodeReportSummary: (id) => new Struct(total([textOf(id)], 'bytes'), total([textOf(id)], 'objects')),
    iterateReports: (id) =>
      iterateReports(
        id,
        ({ publicKey, bytes, objects }) => new Struct(publicKey, bytes, objects, 1n, node.network.epoch),
      ),
    containerQuota: quota,
    userQuota: quota,
    getTakenSpaceByUser: (owner) => total(ownedBy(textOf(owner)), 'bytes'),
  };
}

function balance(node: SandboxNode): Methods {
  const common: Methods = { balanceOf: (account) => node.network.balance(account.address()) };
  if (generationOf(node) !== 'current') return common;
  return { ...common, getUnpaidContainerEpoch: (id) => BigInt(node.unpaid.get(textOf(id)) ?? -1) };
}

export const methodsOf = (name: ContractName, node: SandboxNode): Methods =>
  ({ nns, netmap, container, balance })[name](node);

/** NeoFS's container contract marks a deleted container under `d` and its ID. */
export const isDeletionMark = (node: SandboxNode, key: Uint8Array): boolean =>
  key[0] === 'd'.charCodeAt(0) && node.containers.deletion(refText({ value: key.subarray(1) })) !== undefined;
