import { toHex, utf8 } from '../../../src/lib/bytes.ts';
import type { Container } from '../../../src/neofs/gen/container/types_pb.ts';
import { type NodeInfo, NodeInfoSchema } from '../../../src/neofs/gen/netmap/types_pb.ts';
import { stable } from '../../../src/neofs/messages/encoding.ts';
import { idBytes, ownerBytes, refText } from '../../../src/neofs/messages/ids.ts';
import { aliasOf } from '../containers/contract.ts';
import type { Report } from '../network/billing.ts';
import { type Argument, Fault, type Methods, Struct, type Value } from './items.ts';
import type { Ledger } from './ledger.ts';

export type ContractName = 'nns' | 'netmap' | 'container' | 'balance';

/** In the order of their contract IDs, from 1. */
export const CONTRACT_NAMES: ContractName[] = ['nns', 'netmap', 'container', 'balance'];
export const contractHash = (name: ContractName): string => toHex(utf8(`sandbox ${name}`.padEnd(20)));

const KEPT_EPOCHS = 10n;
const textOf = (id: Argument): string => refText({ value: id.bytes() });

function nns(ledger: Ledger): Methods {
  const zone = ledger.generation() === 'frostfs' ? 'frostfs' : 'neofs';
  const recordOf = (domain: string): string | undefined => {
    const contract = CONTRACT_NAMES.find((name) => domain === `${name}.${zone}`);
    if (contract) return contractHash(contract);
    return ledger.containerIds().find((id) => {
      const container = ledger.container(id);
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

function netmap(ledger: Ledger): Methods {
  const common: Methods = {
    epoch: () => ledger.epoch(),
    // The sandbox's chain has one block for each epoch.
    lastEpochBlock: () => ledger.epoch(),
    listConfig: () => [...ledger.config()].map(([key, value]) => new Struct(key, value)),
    config: (key) => ledger.config().get(key.text()) ?? null,
  };
  if (ledger.generation() !== 'current') {
    const encoded = (node: NodeInfo): Value => new Struct(stable(NodeInfoSchema, node), BigInt(node.state));
    return {
      ...common,
      netmapCandidates: () => ledger.candidates().map(encoded),
      snapshotByEpoch(epoch) {
        const age = ledger.epoch() - epoch.integer();
        if (age < 0n || age >= KEPT_EPOCHS) throw new Fault('incorrect diff');
        return ledger.nodes(epoch.integer()).map(encoded);
      },
    };
  }
  function described({ addresses, attributes, publicKey, state }: NodeInfo, ...more: Value[]): Value {
    const byKey = new Map(attributes.map(({ key, value }) => [key, value]));
    return new Struct(addresses, byKey, publicKey, BigInt(state), ...more);
  }
  const startOf = (epoch: bigint): bigint => BigInt(Math.round(ledger.epochStart(epoch) ?? 0));
  return {
    ...common,
    lastEpochTime: () => startOf(ledger.epoch()),
    getEpochTime: (epoch) => startOf(epoch.integer()),
    listNodes: (epoch) => new Set(ledger.nodes(epoch.integer()).map((node) => described(node))),
    listCandidates: () => new Set(ledger.candidates().map((node) => described(node, ledger.epoch()))),
  };
}

function container(ledger: Ledger): Methods {
  const existing = (id: Argument): Container => {
    const found = ledger.container(textOf(id));
    if (!found) throw new Fault('container does not exist');
    return found;
  };
  const ownedBy = (owner: string): string[] =>
    ledger.containerIds().filter((id) => !owner || refText(ledger.container(id)?.ownerId) === owner);
  const iterate = (ids: string[]): Value => new Set(ids.map((id) => idBytes(id)));
  const reportsOf = (id: Argument, item: (report: Report) => Value): Value =>
    new Set(ledger.reports(textOf(id)).map(item));
  const total = (ids: string[], of: 'bytes' | 'objects'): bigint =>
    ids.flatMap((id) => ledger.reports(id)).reduce((sum, report) => sum + report[of], 0n);
  const quota = (subject: Argument): Value => {
    const { soft, hard } = ledger.quota(textOf(subject));
    return new Struct(soft, hard);
  };
  const common: Methods = {
    count: () => BigInt(ledger.containerIds().length),
    containersOf: (owner) => iterate(ownedBy(textOf(owner))),
    owner: (id) => existing(id).ownerId?.value ?? null,
    alias: (id) => aliasOf(existing(id)),
  };
  const estimates: Methods = {
    iterateContainerSizes: (epoch, id) =>
      epoch.integer() === ledger.epoch()
        ? reportsOf(id, ({ publicKey, bytes }) => new Struct(publicKey, bytes))
        : new Set(),
  };
  if (ledger.generation() === 'older') return { ...common, ...estimates };
  if (ledger.generation() === 'frostfs') {
    const deletionInfo = (id: Argument): Value => {
      const deletion = ledger.deletion(textOf(id));
      if (!deletion) throw new Fault('container does not exist');
      return new Struct(ownerBytes(deletion.owner), deletion.epoch);
    };
    return { ...common, ...estimates, deletionInfo };
  }
  return {
    ...common,
    totalSupply: () => BigInt(ledger.containerIds().length),
    tokens: () => iterate(ledger.containerIds()),
    ownerOf(id) {
      if (ledger.deletion(textOf(id))) throw new Fault('container was previously deleted');
      return existing(id).ownerId?.value.subarray(1, 21) ?? null;
    },
    getNodeReportSummary: (id) => new Struct(total([textOf(id)], 'bytes'), total([textOf(id)], 'objects')),
    iterateReports: (id) =>
      reportsOf(
        id,
        ({ publicKey, bytes, objects }) => new Struct(publicKey, bytes, objects, 1n, ledger.epoch()),
      ),
    containerQuota: quota,
    userQuota: quota,
    getTakenSpaceByUser: (owner) => total(ownedBy(textOf(owner)), 'bytes'),
  };
}

function balance(ledger: Ledger): Methods {
  const common: Methods = { balanceOf: (account) => ledger.balance(account.address()) };
  if (ledger.generation() !== 'current') return common;
  return { ...common, getUnpaidContainerEpoch: (id) => BigInt(ledger.unpaidSince(textOf(id)) ?? -1) };
}

export const methodsOf = (name: ContractName, ledger: Ledger): Methods =>
  ({ nns, netmap, container, balance })[name](ledger);

/** NeoFS's container contract marks a deleted container under `d` and its ID. */
export const isDeletionMark = (ledger: Ledger, key: Uint8Array): boolean =>
  key[0] === 'd'.charCodeAt(0) && ledger.deletion(refText({ value: key.subarray(1) })) !== undefined;
