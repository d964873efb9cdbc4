import { create } from '@bufbuild/protobuf';
import { beforeEach, expect, it, vi } from 'vitest';
import { NeoFSClient } from '../../neofs/client/client.ts';
import { createSigner } from '../../neofs/crypto/keys.ts';
import { TransportError } from '../../neofs/errors.ts';
import { BalanceResponseSchema } from '../../neofs/gen/accounting/service_pb.ts';
import {
  LocalNodeInfoResponseSchema,
  NetmapSnapshotResponseSchema,
  NetworkInfoResponseSchema,
} from '../../neofs/gen/netmap/service_pb.ts';
import { SessionTokenV2Schema } from '../../neofs/gen/session/types_pb.ts';
import { getBalance } from '../../neofs/network/info.ts';
import { KEY_A } from '../../neofs/testing/samples.ts';
import { encoded, scripted } from '../../neofs/testing/scripted-node.ts';
import { maySendOver } from '../../neofs/tokens/destination.ts';
import { savedTokenOf } from '../../wallet/sessions/saved-token.ts';
import { EndpointPool } from './endpoint-pool.ts';
import { knownNetworks } from './known-networks.ts';

const info = (id) => ({ publicKey: new Uint8Array(33).fill(id), state: 1 });

/** A node whose balance answer is its own number, so that a test can tell who answered. */
function node(id, peers, traits = {}) {
  const self = { id, peers, magic: 15405n, minor: 25, down: false, maintenance: false, ...traits };
  self.transport = scripted(({ path }) => {
    if (self.down) throw new TransportError('unreachable', 'No answer.');
    if (path.endsWith('LocalNodeInfo')) {
      const body = { version: { major: 2, minor: self.minor }, nodeInfo: info(self.id) };
      return encoded(LocalNodeInfoResponseSchema, { body });
    }
    if (path.endsWith('NetworkInfo'))
      return encoded(NetworkInfoResponseSchema, { body: { networkInfo: { magicNumber: self.magic } } });
    if (path.endsWith('NetmapSnapshot'))
      return encoded(NetmapSnapshotResponseSchema, { body: { netmap: { nodes: self.peers.map(info) } } });
    if (self.maintenance) return encoded(BalanceResponseSchema, { metaHeader: { status: { code: 1027 } } });
    return encoded(BalanceResponseSchema, { body: { balance: { value: BigInt(self.id) } } });
  }, `node${id}`);
  return self;
}

async function open(nodes, { overrides, network, onReplaced } = {}) {
  const endpoints = nodes.map(({ transport }) => transport.endpoint);
  const transportFor = (url) => nodes[endpoints.indexOf(url)].transport;
  const pool = new EndpointPool(
    { id: 'test', name: 'Test', endpoints, network, overrides },
    { transportFor, onReplaced },
  );
  await pool.check();
  const { connection, networkKey } = pool.state.get().established;
  const client = new NeoFSClient(connection, { identity: { signer: await createSigner() } });
  return {
    pool,
    client,
    networkKey,
    states: () => pool.state.get().endpoints.map(({ state }) => state),
    whoAnswers: async () => Number((await getBalance(client, KEY_A.address)).value),
  };
}

beforeEach(() => knownNetworks.set([]));

it('never sends a call to another network, even one with the same magic number', async () => {
  const nodes = [node(1, [1, 2]), node(8, [8]), node(9, [1], { magic: 7n }), node(2, [1, 2], { minor: 20 })];
  const { states, whoAnswers, client } = await open(nodes);
  expect(states()).toEqual(['up', 'foreign', 'foreign', 'incompatible']);
  expect(client.connection.options.transports.map(({ endpoint }) => endpoint)).toEqual(['node1']);
  nodes[0].down = true;
  await expect(whoAnswers()).rejects.toThrow('No answer');
});

it('moves on from a node that dies or is in maintenance, and shows it', async () => {
  const nodes = [1, 2, 3].map((id) => node(id, [1, 2, 3]));
  const { states, whoAnswers } = await open(nodes);
  expect(await whoAnswers()).toBe(1);
  nodes[0].down = nodes[1].maintenance = true;
  expect(await whoAnswers()).toBe(3);
  expect(states()).toEqual(['down', 'maintenance', 'up']);
});

it('admits an endpoint that was down at first, once it proves to be of the network', async () => {
  const nodes = [node(1, [1, 2], { down: true }), node(2, [1, 2])];
  const { pool, states, whoAnswers } = await open(nodes);
  expect(states()).toEqual(['down', 'up']);
  nodes[0].down = false;
  await pool.check();
  nodes[1].down = true;
  expect(await whoAnswers()).toBe(1);
});

it('moves on in the profile’s order, whichever endpoint was admitted first', async () => {
  const nodes = [1, 2, 3].map((id) => node(id, [1, 2, 3], { down: id === 2 }));
  const { pool, whoAnswers } = await open(nodes);
  nodes[1].down = false;
  await pool.check();
  expect(await whoAnswers()).toBe(1);
  nodes[0].down = true;
  expect(await whoAnswers()).toBe(2);
});

it('knows a network again through another of its nodes', async () => {
  const first = await open([node(1, [1, 2])]);
  expect((await open([node(2, [1, 2])])).networkKey).toBe(first.networkKey);
  expect((await open([node(3, [3])])).networkKey).not.toBe(first.networkKey);
});

it('gives up when an endpoint in use turns into another network', async () => {
  const onReplaced = vi.fn();
  const only = node(1, [1]);
  const { pool } = await open([only], { onReplaced });
  Object.assign(only, { id: 5, peers: [5] });
  await pool.check();
  expect(onReplaced).toHaveBeenCalledOnce();
});

it('sends no call to a node that comes back as another network', async () => {
  const only = node(1, [1]);
  const { whoAnswers } = await open([only]);
  only.down = true;
  await expect(whoAnswers()).rejects.toThrow('No answer');
  Object.assign(only, { id: 5, peers: [5], down: false });
  for (let tries = 0; tries < 2; tries++) await expect(whoAnswers()).rejects.toThrow('another network');
});

it('lets a saved token go only to the endpoints and the network that it was signed for', async () => {
  const [first, second] = [node(1, [1, 2]), node(2, [1, 2], { down: true })];
  const saved = savedTokenOf(create(SessionTokenV2Schema), (await open([first, second])).client);
  const mayGoTo = async (nodes, token = saved) => maySendOver(token, (await open(nodes)).client.connection);
  second.down = false;
  expect([await mayGoTo([second, first]), await mayGoTo([second])]).toEqual([true, true]);
  const claimsToBelong = node(3, [1, 2, 3]);
  expect(await mayGoTo([first, claimsToBelong])).toBe(false);
  expect(await mayGoTo([first], { ...saved, networkKey: undefined })).toBe(false);
  Object.assign(first, { id: 5, peers: [5] });
  expect(await mayGoTo([first])).toBe(false);
});

it('applies overrides of flavour, version and single features', async () => {
  const capabilities = async (overrides) => (await open([node(1, [1])], { overrides })).client.capabilities;
  expect(await capabilities({ features: { searchV2: false } })).toMatchObject({
    searchV2: false,
    sessionV2: true,
  });
  expect(await capabilities({ minor: 16 })).toMatchObject({
    searchV2: false,
    rangeHash: true,
    version: { minor: 16 },
  });
  expect(await capabilities({ flavour: 'frostfs' })).toMatchObject({ packagePrefix: 'frost.fs', ape: true });
});

it('uses no node of another network than the one named, even if it answers first or comes back so', async () => {
  const onReplaced = vi.fn();
  const nodes = [node(1, [1], { magic: 91414437n }), node(2, [2], { magic: 735783775n })];
  const { pool, states, whoAnswers } = await open(nodes, { network: 'testnet', onReplaced });
  expect([states(), await whoAnswers()]).toEqual([['foreign', 'up'], 2]);
  expect(pool.state.get().endpoints[0].error.message).toBe(
    'This node serves MainNet (magic 91414437), and not TestNet (magic 735783775).',
  );
  nodes[1].magic = 15405n;
  await pool.check();
  expect(onReplaced).toHaveBeenCalledOnce();
  await expect(whoAnswers()).rejects.toThrow('another network');
});
