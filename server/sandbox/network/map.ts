import { createHash } from 'node:crypto';
import { create } from '@bufbuild/protobuf';
import { publicKeyOf } from '../../../src/neofs/crypto/keys.ts';
import { type NodeInfo, NodeInfo_State, NodeInfoSchema } from '../../../src/neofs/gen/netmap/types_pb.ts';
import { EPOCH_SECONDS, FIRST_EPOCH } from '../state/network-table.ts';
import type { SandboxNode } from '../state/node.ts';

export const MS_PER_BLOCK = 1000;

const SITES = [
  ['DE FRA', 'Germany', 'Frankfurt am Main', 'Europe'],
  ['FI HEL', 'Finland', 'Helsinki', 'Europe'],
  ['DE BER', 'Germany', 'Berlin', 'Europe'],
  ['US NYC', 'United States', 'New York', 'North America'],
  ['SG SIN', 'Singapore', 'Singapore', 'Asia'],
  ['BR SAO', 'Brazil', 'Sao Paulo', 'South America'],
  ['JP TYO', 'Japan', 'Tokyo', 'Asia'],
  ['ZA CPT', 'South Africa', 'Cape Town', 'Africa'],
] as const;

let siteKeys: Uint8Array[] | undefined;

/** A node alone is listed with seven that do not exist, so that placement policies can be met. They give its address. */
export function nodesAt(node: SandboxNode, epoch = node.network.epoch): NodeInfo[] {
  const { nodes } = node.cluster;
  const count = nodes.length > 1 ? nodes.length : SITES.length - Number(epoch < FIRST_EPOCH);
  return describeNodes(node)
    .slice(0, count)
    .filter((_, index) => nodes[index]?.state !== 'unmapped');
}

/** What the node at each index says of itself. */
export function describeNodes(node: SandboxNode): NodeInfo[] {
  siteKeys ??= SITES.map(([locode]) => publicKeyOf(createHash('sha256').update(locode).digest()));
  return SITES.map(([locode, country, location, continent], index) => {
    const real = node.cluster.nodes[index];
    const attributes = {
      Capacity: String(100 * ((index % 3) + 1)),
      Continent: continent,
      Country: country,
      CountryCode: locode.slice(0, 2),
      Location: location,
      Price: String(10 + index),
      'UN-LOCODE': locode,
      Version: node.profile.release,
    };
    return create(NodeInfoSchema, {
      publicKey: real?.signer.publicKey ?? siteKeys?.[index],
      addresses: [`grpc://127.0.0.1:${(real ?? node).port}`],
      attributes: Object.entries(attributes).map(([key, value]) => ({ key, value })),
      state: real && node.conditions.maintenance ? NodeInfo_State.MAINTENANCE : NodeInfo_State.ONLINE,
    });
  });
}

function eightBytes(write: (bytes: Buffer) => unknown): Uint8Array {
  const bytes = Buffer.alloc(8);
  write(bytes);
  return bytes;
}

export function networkConfig({ network, conditions }: SandboxNode): Map<string, Uint8Array> {
  const integer = (value: number): Uint8Array => eightBytes((bytes) => bytes.writeBigUInt64LE(BigInt(value)));
  return new Map([
    ['BasicIncomeRate', integer(conditions.basicIncomeRate)],
    ['ContainerAliasFee', integer(conditions.containerAliasFee)],
    ['ContainerFee', integer(conditions.containerFee)],
    ['EigenTrustAlpha', eightBytes((bytes) => bytes.writeDoubleLE(0.1))],
    ['EigenTrustIterations', integer(4)],
    // With a block a second, this is right for nodes that count it in blocks too.
    ['EpochDuration', integer(EPOCH_SECONDS)],
    ['MaxObjectSize', integer(network.record.maxObjectSize)],
    ['WithdrawFee', integer(conditions.withdrawFee)],
  ]);
}
