import type { Container } from '../../../src/neofs/gen/container/types_pb.ts';
import type { NodeInfo } from '../../../src/neofs/gen/netmap/types_pb.ts';
import type { Report } from '../network/billing.ts';

/** The sandbox's state, as far as its chain shows it. */
export interface Ledger {
  magic(): bigint;
  /** Which contracts to imitate: NeoFS 0.26, NeoFS 0.20 or FrostFS. */
  generation(): 'current' | 'older' | 'frostfs';
  epoch(): bigint;
  /** In Unix milliseconds. */
  epochStart(epoch: bigint): number | undefined;
  /** Empty for an epoch that is not kept. */
  nodes(epoch: bigint): NodeInfo[];
  candidates(): NodeInfo[];
  config(): Map<string, Uint8Array>;
  containerIds(): string[];
  container(id: string): Container | undefined;
  deletion(id: string): { owner: string; epoch: bigint } | undefined;
  reports(id: string): Report[];
  /** Of a container or an account, in bytes; 0 is no limit. */
  quota(idOrAddress: string): { soft: bigint; hard: bigint };
  unpaidSince(id: string): number | undefined;
  /** In 10⁻¹² GAS. */
  balance(address: string): bigint;
  adjustBalance(address: string, change: bigint): unknown;
}
