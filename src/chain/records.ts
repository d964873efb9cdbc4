import type { NodeInfo } from '../neofs/gen/netmap/types_pb.ts';

export interface Fate {
  state: 'present' | 'deleted' | 'never';
  /** Only FrostFS keeps these for a deleted container. */
  owner?: string;
  epoch?: bigint;
}

export interface ChainNode {
  node: NodeInfo;
  /** For a candidate, the last epoch in which it reported to the chain. */
  lastActive?: bigint;
}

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
