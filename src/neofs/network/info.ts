import { fromUtf8 } from '../../lib/bytes.ts';
import type { ApiVersion } from '../capabilities.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { AccountingService } from '../gen/accounting/service_pb.ts';
import { NetmapService } from '../gen/netmap/service_pb.ts';
import type { NodeInfo } from '../gen/netmap/types_pb.ts';
import { ownerRef } from '../messages/ids.ts';

const RECENT_MS = 10_000;

/** A network's epoch, limits and settings. */
export interface NetworkInfo {
  epoch: bigint;
  magic: bigint;
  msPerBlock: bigint;
  /** The length of an epoch, whichever unit the network counts it in; 0 if it does not say. */
  epochSeconds: number;
  maxObjectSize: bigint;
  homomorphicHashingDisabled: boolean;
  /** Every setting as the node sent it. */
  config: Map<string, Uint8Array>;
}

/** A setting's little-endian number. A missing one is 0. */
export const configNumber = (value: Uint8Array = new Uint8Array()): bigint =>
  value.subarray(0, 32).reduceRight((total, byte) => (total << 8n) | BigInt(byte), 0n);

export async function getNetworkInfo(client: NeoFSClient, options?: Abortable): Promise<NetworkInfo> {
  const info = (await client.unary(NetmapService.method.networkInfo, {}, options)).message.body?.networkInfo;
  const config = new Map(info?.networkConfig?.parameters.map(({ key, value }) => [fromUtf8(key), value]));
  const msPerBlock = info?.msPerBlock ?? 0n;
  const duration = Number(configNumber(config.get('EpochDuration')));
  return {
    epoch: info?.currentEpoch ?? 0n,
    magic: info?.magicNumber ?? 0n,
    msPerBlock,
    epochSeconds: client.capabilities.epochInSeconds ? duration : (duration * Number(msPerBlock)) / 1000,
    maxObjectSize: configNumber(config.get('MaxObjectSize')),
    homomorphicHashingDisabled: configNumber(config.get('HomomorphicHashingDisabled')) !== 0n,
    config,
  };
}

/** Network info up to ten seconds old, so that a batch of writes asks once. */
export const recentNetworkInfo = (client: NeoFSClient): Promise<NetworkInfo> =>
  client.connection.cached('network', RECENT_MS, () => getNetworkInfo(client));

/** Makes the next write ask again, after the epoch or a setting is known to have changed. */
export const forgetNetworkInfo = (client: NeoFSClient): void => client.connection.forget('network');

export async function getNodeInfo(
  client: NeoFSClient,
  options?: Abortable,
): Promise<{ version: ApiVersion; node?: NodeInfo }> {
  const { body } = (await client.unary(NetmapService.method.localNodeInfo, {}, options)).message;
  return {
    version: { major: body?.version?.major ?? 0, minor: body?.version?.minor ?? 0 },
    node: body?.nodeInfo,
  };
}

export async function getNetmap(
  client: NeoFSClient,
  options?: Abortable,
): Promise<{ epoch: bigint; nodes: NodeInfo[] }> {
  const netmap = (await client.unary(NetmapService.method.netmapSnapshot, {}, options)).message.body?.netmap;
  return { epoch: netmap?.epoch ?? 0n, nodes: netmap?.nodes ?? [] };
}

/** The balance is `value` / 10^`precision` GAS. */
export async function getBalance(
  client: NeoFSClient,
  address: string,
  options?: Abortable,
): Promise<{ value: bigint; precision: number }> {
  const { body } = (
    await client.unary(AccountingService.method.balance, { ownerId: ownerRef(address) }, options)
  ).message;
  return { value: body?.balance?.value ?? 0n, precision: body?.balance?.precision ?? 0 };
}
