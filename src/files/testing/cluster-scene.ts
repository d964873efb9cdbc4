import { afterAll, afterEach } from 'vitest';
import { control } from '../../../server/testing/controls.ts';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { clusterFlags, isRealCluster, switchesOf } from '../../../server/testing/test-cluster.ts';
import * as neofs from '../../library/neofs.ts';
import { unlessStatus } from '../../neofs/errors.ts';
import { newUser } from '../../neofs/testing/user.ts';
import { reachable } from './look.ts';
import { openTab } from './tab.ts';

export const PART_SIZE = 1000;

/** Starts six nodes for a file of tests, and has them all back after each test. Each scene is a new container. */
export async function useCluster(options: { allowScanLimit?: boolean } = {}) {
  const app = await startDirectNode({ sandbox: true, flags: clusterFlags(), ...options });
  const switches = await switchesOf(app);
  afterEach(() => switches.startAll(), 240_000);
  afterAll(() => app.close());

  async function newScene(policy: string, kind = 'shareable') {
    const user = await newUser(app.endpoints);
    const { client } = user;
    const containerId = await neofs.createContainer(client, { kind, policy });
    /** The same account on another device, which knows only these endpoints. */
    const device = (...indexes: number[]) =>
      neofs.connect(
        indexes.map((index) => app.endpoints[index]!),
        { identity: client.identity },
      );
    const by = (actor) => (call, path, more?) => neofs[call](actor, { containerId, path, ...more });
    const locals = await Promise.all(app.endpoints.map((_, index) => device(index)));
    return {
      user,
      client,
      containerId,
      device,
      by,
      run: by(client),
      put: (path, content, more?) => by(client)('putFile', path, { content, ...more }),
      text: async (path, actor = client) => (await by(actor)('getFile', path)).text(),
      stored: (actor = client) => reachable(actor, containerId),
      openTab: (browser?) => openTab(client, { browser, partSize: PART_SIZE }),
      /** The nodes that have an object on their own disks. All must be up. */
      async holdersOf(objectId: string) {
        const asking = locals.map((each) =>
          unlessStatus(neofs.headObject(each.with({ ttl: 1 }), { containerId, objectId }), 2049, 2052),
        );
        return (await Promise.all(asking)).flatMap((head, index) => (head ? [index] : []));
      },
      /** What the nodes list, tombstones aside, by ID. */
      async rawObjects() {
        const filters = [{ key: '$Object:version', matchType: neofs.MatchType.COMMON_PREFIX, value: 'v' }];
        const attributes = ['$Object:version', '$Object:objectType', '$Object:ROOT', '$Object:split.first'];
        const { rows } = await neofs.searchPage(client, { containerId, filters, attributes });
        return rows
          .map(({ objectId, values: [, type, root, firstPart] }) => ({
            objectId,
            type,
            isRoot: Boolean(root),
            firstPart,
          }))
          .filter(({ type }) => type !== 'TOMBSTONE');
      },
    };
  }
  return { ...switches, newScene, isReal: isRealCluster, control: (name, body?) => control(app, name, body) };
}

export const allBut = (indexes: number[]) => [0, 1, 2, 3, 4, 5].filter((index) => !indexes.includes(index));
