import { createHash } from 'node:crypto';
import type { RootDatabase } from 'lmdb';
import type { NodeState } from '../../../src/lib/sandbox-controls.ts';
import { createSigner } from '../../../src/neofs/crypto/keys.ts';
import type { Signer } from '../../../src/neofs/crypto/signatures.ts';
import { Conditions } from './conditions.ts';
import { ContainerTable } from './container-table.ts';
import { commit, upgrade } from './folder.ts';
import { NetworkTable } from './network-table.ts';
import { ObjectTable } from './object-table.ts';
import type { Profile } from './profile.ts';

interface Tables {
  network: NetworkTable;
  containers: ContainerTable;
  objects: ObjectTable;
}

/** The nodes of one network. */
export interface Cluster {
  nodes: SandboxNode[];
  /** Picks the nodes that a search asks in an erasure-coded container. */
  random: () => number;
  /** How many Gets have asked for only the payload of a range across three parts or more. */
  wideRanges: number;
}

/** One node. The tables, `conditions` and `unpaid` are the same for all nodes of its cluster. */
export interface SandboxNode extends Tables {
  profile: Profile;
  cluster: Cluster;
  index: number;
  /** Setting it takes effect with the next call. */
  state: NodeState;
  signer: Signer;
  /** The gRPC port, once it listens. */
  port: number;
  conditions: Conditions;
  /** The first epoch that was not paid for, by container. Like the price, it lasts until the sandbox stops. */
  unpaid: Map<string, number>;
  /** Keys from SessionService.Create, by address. They are lost on a restart, as on a node with default settings. */
  sessionKeys: Map<string, { signer: Signer; expiry: bigint }>;
  /** One transaction. `change` may return payload files, which are removed once it has been committed. */
  commit(change: () => unknown): Promise<void>;
}

/** Opening the tables sweeps away the files of unfinished Puts, so it happens once for a database. */
const opened = new WeakMap<RootDatabase, { tables: Tables; signers: Promise<Signer>[] }>();

function openTables(database: RootDatabase, folder: string): Tables {
  const objects = new ObjectTable(database, folder);
  upgrade(database, (format) => objects.upgradeFrom(format));
  return { network: new NetworkTable(database), containers: new ContainerTable(database), objects };
}

const keyOf = (first: Uint8Array, index: number): Uint8Array =>
  index === 0 ? first : createHash('sha256').update(first).update(String(index)).digest();

/** Makes a cluster. Many can share a database, and so its epoch and balances, if each keeps to its own containers. */
export async function createNodes(
  database: RootDatabase,
  folder: string,
  profile: Profile,
  count: number,
  random = Math.random,
): Promise<[SandboxNode, ...SandboxNode[]]> {
  const { tables, signers } = opened.get(database) ?? { tables: openTables(database, folder), signers: [] };
  opened.set(database, { tables, signers });
  while (signers.length < count)
    signers.push(createSigner(keyOf(tables.network.record.nodeKey, signers.length)));
  const cluster: Cluster = { nodes: [], random, wideRanges: 0 };
  const shared = {
    ...tables,
    profile,
    cluster,
    conditions: new Conditions(),
    unpaid: new Map<string, number>(),
    async commit(change: () => unknown) {
      const files = await commit(database, change);
      if (Array.isArray(files)) await tables.objects.files.remove(files as string[]);
    },
  };
  for (const [index, signer] of (await Promise.all(signers.slice(0, count))).entries())
    cluster.nodes.push({ ...shared, index, state: 'up', signer, port: 0, sessionKeys: new Map() });
  return cluster.nodes as [SandboxNode, ...SandboxNode[]];
}
