import { toHex } from '../../lib/bytes.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { type Abortable, NeoFSClient } from '../client/client.ts';
import { Connection } from '../client/connection.ts';
import { getNetmap, getNodeInfo } from '../network/info.ts';
import { containerNodes } from '../policy/placement.ts';
import type { Rule } from '../policy/rules.ts';
import type { Transport } from '../transport/transport.ts';
import { recentContainer } from './read.ts';

const PROBE_STALL_MS = 5000;

/** A client that asks one endpoint about its own disks. With a TTL of 1 a node asks no other. */
export const localClientOf = (
  { connection, options }: NeoFSClient,
  transport: Transport,
  stallMs = connection.options.stallMs,
): NeoFSClient =>
  new NeoFSClient(
    new Connection({ ...connection.options, transports: [transport], stallMs, onFailover: undefined }),
    { ...options, ttl: 1 },
  );

export interface Reach {
  /** Each rule of the container's policy, with the keys of its nodes. Empty if the map cannot meet the policy. */
  rules: { rule: Rule; nodes: string[] }[];
  /** The container's nodes that answer at an endpoint of their own, by their keys. */
  answering: Map<string, Transport>;
}

/** Which of a container's nodes can be asked directly. A browser reaches only those that have an endpoint. */
export async function reachOf(client: NeoFSClient, containerId: string, options?: Abortable): Promise<Reach> {
  const { transports } = client.connection.options;
  const [{ container }, netmap, ...infos] = await Promise.all([
    recentContainer(client, containerId),
    getNetmap(client, options),
    ...transports.map((transport) =>
      getNodeInfo(localClientOf(client, transport, PROBE_STALL_MS), options).catch(() => undefined),
    ),
  ]);
  const { placementPolicy: policy } = container;
  const placed = policy && tryOrUndefined(() => containerNodes(policy, netmap.nodes, containerId));
  const rules = (placed ?? []).map(({ rule, nodes }) => ({
    rule,
    nodes: nodes.map(({ publicKey }) => toHex(publicKey)),
  }));
  const answering = new Map<string, Transport>();
  for (const [index, transport] of transports.entries()) {
    const key = infos[index]?.node && toHex(infos[index].node.publicKey);
    if (key && rules.some(({ nodes }) => nodes.includes(key))) answering.set(key, transport);
  }
  return { rules, answering };
}

/**
 * For after an incomplete search, which does not say how many nodes it missed. Nothing is hidden if too few nodes are
 * unaccounted for to hold all the copies or parts of an object. If all answer, the cause is another, and unknown.
 */
export async function mayHideObjects(
  client: NeoFSClient,
  containerId: string,
  options?: Abortable,
): Promise<boolean> {
  const { rules, answering } = await reachOf(client, containerId, options);
  const silent = rules.map(({ nodes }) => nodes.filter((key) => !answering.has(key)).length);
  return !silent.some(Boolean) || rules.every(({ rule }, index) => (silent[index] ?? 0) >= rule.count);
}
