import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { NodeState } from '../../src/lib/sandbox-controls.ts';
import { pollUntil } from '../../src/neofs/client/retry.ts';
import { createContainer } from '../../src/neofs/containers/write.ts';
import { connect } from '../../src/neofs/network/connect.ts';
import { parsePolicy } from '../../src/neofs/policy/parse.ts';
import { searchPage } from '../../src/neofs/search/search.ts';
import type { Transport } from '../../src/neofs/transport/transport.ts';
import { control } from './controls.ts';
import { networkFlags, realNodes } from './real-node.ts';

export const NODES = 6;
const RETURN_MS = 180_000;

/** A program that takes `stop INDEX` and `start INDEX` for the six nodes of `NEOFS_NODE`. */
const program = process.env.NEOFS_NODE_CONTROL;
export const isRealCluster = Boolean(program);
if (program && realNodes.length !== NODES)
  throw new Error(`NEOFS_NODE_CONTROL needs ${NODES} nodes in NEOFS_NODE.`);

/** The command's flags for six nodes that a test may stop. */
export const clusterFlags = () => (program ? networkFlags() : ['--sandbox-nodes', String(NODES)]);

/** Stops and starts the nodes behind a running command. Only the sandbox's can leave the map. */
export async function switchesOf(app: { url: string; endpoints: (string | Transport)[] }) {
  const away = new Set<number>();
  const clients = await Promise.all(app.endpoints.map((endpoint) => connect(endpoint)));
  const everywhere = { basicAcl: 0x0fffffff, policy: parsePolicy(`REP ${NODES}`) };
  const containerId = program && (await createContainer(clients[0]!, everywhere));

  /** A real node is back once every other has connected to it again. */
  async function allAnswer(id: string) {
    const asking = clients.map((client) =>
      searchPage(client, { containerId: id, filters: [] }).catch(() => undefined),
    );
    return (await Promise.all(asking)).every((page) => page?.incomplete === false);
  }
  const set = (index: number, state: NodeState) =>
    program
      ? promisify(execFile)(program, [state === 'up' ? 'start' : 'stop', String(index)])
      : control(app, 'node', { index, state });

  return {
    async stop(indexes: number[], state: NodeState = 'stopped') {
      for (const index of indexes) await set(index, state).then(() => away.add(index));
    },
    async startAll() {
      if (away.size === 0) return;
      for (const index of away) await set(index, 'up');
      away.clear();
      if (containerId && !(await pollUntil(() => allAnswer(containerId), RETURN_MS)))
        throw new Error('The nodes did not come back.');
    },
  };
}
