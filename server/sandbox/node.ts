import type { RootDatabase } from 'lmdb';
import { createSigner } from '../../src/neofs/crypto/keys.ts';
import type { Signer } from '../../src/neofs/crypto/signatures.ts';
import { Conditions } from './controls/conditions.ts';
import { ContainerTable } from './data/container-table.ts';
import { commit, upgrade } from './data/folder.ts';
import { NetworkTable } from './data/network-table.ts';
import { ObjectTable } from './data/object-table.ts';
import type { Profile } from './profile.ts';

/** Everything that the sandbox knows. */
export interface SandboxNode {
  profile: Profile;
  signer: Signer;
  /** The gRPC port, once it listens. */
  port: number;
  network: NetworkTable;
  containers: ContainerTable;
  objects: ObjectTable;
  conditions: Conditions;
  /** The first epoch that was not paid for, by container. Like the price, it lasts until the sandbox stops. */
  unpaid: Map<string, number>;
  /** Keys from SessionService.Create, by address. They are lost on a restart, as on a node with default settings. */
  sessionKeys: Map<string, { signer: Signer; expiry: bigint }>;
  /** One transaction. `change` may return payload files, which are removed once it has been committed. */
  commit(change: () => unknown): Promise<void>;
}

export async function createNode(
  database: RootDatabase,
  folder: string,
  profile: Profile,
): Promise<SandboxNode> {
  const network = new NetworkTable(database);
  const objects = new ObjectTable(database, folder);
  upgrade(database, () => objects.reindex());
  return {
    profile,
    signer: await createSigner(network.record.nodeKey),
    port: 0,
    network,
    containers: new ContainerTable(database),
    objects,
    conditions: new Conditions(),
    unpaid: new Map(),
    sessionKeys: new Map(),
    async commit(change) {
      const files = await commit(database, change);
      if (Array.isArray(files)) await objects.files.remove(files as string[]);
    },
  };
}
