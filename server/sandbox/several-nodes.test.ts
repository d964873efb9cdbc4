import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { createContainer } from '../../src/neofs/containers/write.ts';
import { createSigner } from '../../src/neofs/crypto/keys.ts';
import { isTransient } from '../../src/neofs/errors.ts';
import { ObjectService } from '../../src/neofs/gen/object/service_pb.ts';
import { MatchType } from '../../src/neofs/gen/object/types_pb.ts';
import { deleteObject, lockObject, putTombstone } from '../../src/neofs/lifecycle/remove.ts';
import { idBytes, idRef } from '../../src/neofs/messages/ids.ts';
import { requestRange } from '../../src/neofs/objects/get.ts';
import { headObject } from '../../src/neofs/objects/head.ts';
import { readObject } from '../../src/neofs/objects/read.ts';
import { readSplitChain } from '../../src/neofs/objects/split-chain.ts';
import { uploadObject } from '../../src/neofs/objects/upload.ts';
import { parsePolicy } from '../../src/neofs/policy/parse.ts';
import { searchPage } from '../../src/neofs/search/search.ts';
import { localClient } from './calls/local-client.ts';
import { advanceEpochs } from './epochs/epochs.ts';
import { answering } from './grpc/dispatch.ts';
import { reportsOf } from './network/billing.ts';
import { placementOf } from './network/placement.ts';
import { ContainerView } from './objects/container-view.ts';
import { dropWhole } from './objects/holding.ts';
import { openDataFolder } from './state/folder.ts';
import { createNodes } from './state/node.ts';
import { EVERY_NODE, indexesIn, only } from './state/node-set.ts';
import { profileNamed } from './state/profile.ts';

const folder = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-nodes-'));
const profile = profileNamed('0.55');
const database = await openDataFolder(folder, profile.name);
const identity = { signer: await createSigner() };
afterAll(async () => {
  await database.close();
  rmSync(folder, { recursive: true });
});

const TEXT = 'abcdefghijklmnopqrst';
const flag = (name: string) => ({ key: `$Object:${name}`, matchType: MatchType.UNSPECIFIED, value: '' });
const under = (value: string) => ({ key: 'FilePath', matchType: MatchType.COMMON_PREFIX, value });

/** A cluster of its own with one container. `client` fails over, and `at` holds a client for each node alone. */
async function network(policy: string, count = 4, random?: () => number) {
  const nodes = await createNodes(database, folder, profile, count, random);
  const [node] = nodes;
  const answers = nodes.map((each) => answering(each));
  const client = localClient(answers, profile, identity);
  const at = answers.map((answer) => localClient(answer, profile, identity));
  const containerId = await createContainer(client, { basicAcl: 0x0fffffff, policy: parsePolicy(policy) });
  const members = indexesIn(placementOf(node, containerId).members);
  const inside = at[members[0]];
  const search = (filters = [flag('ROOT')], by = client) => searchPage(by, { containerId, filters });
  return {
    nodes,
    node,
    client,
    at,
    containerId,
    members,
    outside: at.find((_, index) => !members.includes(index)),
    search,
    listed: async (...args) => (await search(...args)).rows.map(({ objectId }) => objectId),
    set(indexes: number[], state) {
      for (const index of indexes) nodes[index].state = state;
    },
    async put(value = '/a', { partSize = Infinity, by = policy.startsWith('EC') ? inside : client } = {}) {
      const upload = { containerId, payload: new Blob([TEXT]), attributes: [{ key: 'FilePath', value }] };
      return { containerId, ...(await uploadObject(by, upload, { partSize })) };
    },
    holders: ({ objectId }) =>
      indexesIn(node.objects.record(idBytes(containerId), idBytes(objectId))?.holders ?? 0),
    lose: (objectId: string, from = EVERY_NODE) =>
      node.commit(() => dropWhole(new ContainerView(node, containerId), idBytes(objectId), from, 'other')),
    read: async (address, by = client) => Buffer.from((await readObject(by, address)).payload).toString(),
    range: async (address, offset: bigint, length: bigint) =>
      String(await buffer(requestRange(client, address, { offset, length }))),
  };
}

async function drain(replies: AsyncIterator<unknown>) {
  while (!(await replies.next()).done);
}

const failing = (promise: Promise<unknown>, code: number) => expect(promise).rejects.toMatchObject({ code });

test('copies go to the object’s first nodes, which alone answer a TTL of 1 and report them', async () => {
  const { node, at, containerId, put, listed } = await network('REP 2');
  const file = await put();
  const primary = placementOf(node, containerId).rulesFor(idBytes(file.objectId))[0].nodes.slice(0, 2);
  for (const [index, client] of at.entries()) {
    expect(await listed(undefined, client)).toEqual([file.objectId]);
    expect(await listed(undefined, client.with({ ttl: 1 }))).toHaveLength(primary.includes(index) ? 1 : 0);
  }
  expect(reportsOf(node, containerId).map(({ bytes }) => bytes)).toEqual([20n, 20n]);
});

test('a Put hands off to reserves, then answers 1, then fails; the next epoch makes the missing copies', async () => {
  const { node, members, outside, set, put, holders } = await network('REP 2 CBF 2', 5);
  set(members.slice(2), 'stopped');
  const whole = await put();
  expect([whole.incomplete, holders(whole)]).toEqual([false, members.slice(0, 2)]);
  set([members[1]], 'stopped');
  const short = await put('/b');
  expect([short.incomplete, holders(short)]).toEqual([true, [members[0]]]);
  set(members, 'stopped');
  await failing(put('/c', { by: outside }), 1024);
  set(members, 'up');
  await advanceEpochs(node, 1);
  expect([holders(whole).length, holders(short).length]).toEqual([2, 2]);
});

test('a stopped node fails as a lost connection, and makes a search incomplete until it leaves the map', async () => {
  const { at, set, put, search } = await network('REP 2');
  await put();
  set([0], 'stopped');
  expect(isTransient(await search(undefined, at[0]).catch((error) => error))).toBe(true);
  expect(await search()).toMatchObject({ incomplete: true, rows: [{}] });
  set([0], 'unmapped');
  expect(await search()).toMatchObject({ incomplete: false, rows: [{}] });
});

test('an outside node that reaches nobody answers a search with no body, and a Head with 2049', async () => {
  const { containerId, members, outside, set, put } = await network('REP 1 CBF 1');
  const body = { containerId: idRef(containerId), version: 1, count: 1 };
  const ask = () => outside.unary(ObjectService.method.searchV2, body);
  expect((await ask()).message.body).toMatchObject({ result: [] });
  const file = await put();
  set(members, 'stopped');
  const { status, message } = await ask();
  expect([status, message.body]).toEqual([0, undefined]);
  await failing(headObject(outside, file), 2049);
});

async function missedTombstone() {
  const made = await network('REP 2');
  const file = await made.put();
  const [stale, other] = made.holders(file);
  made.set([stale], 'stopped');
  expect(await putTombstone(made.client, file, { epochs: 5n })).toMatchObject({ incomplete: false });
  made.set([stale], 'up');
  return { ...made, file, stale, other };
}

test('a node that missed a tombstone serves the object, and spreads it once the tombstone expires', async () => {
  const { node, at, file, stale, other, listed, read, holders } = await missedTombstone();
  await advanceEpochs(node, 5);
  expect([await listed(), holders(file)]).toEqual([[file.objectId], [stale]]);
  expect(await read(file, at[stale])).toBe(TEXT);
  await failing(headObject(at[other], file), 2052);
  await advanceEpochs(node, 100);
  expect([holders(file), await read(file, at[other])]).toEqual([[stale, other], TEXT]);
});

test('putting the tombstone again cures that node', async () => {
  const { client, at, file, stale, listed } = await missedTombstone();
  await deleteObject(client, file);
  expect(await listed()).toEqual([]);
  await failing(headObject(at[stale], file), 2052);
});

test('only a node that missed a lock takes a tombstone', async () => {
  const { node, client, set, put, holders } = await network('REP 3', 3);
  const file = await put();
  set([2], 'stopped');
  await lockObject(client, file, node.network.epoch + 9n);
  await expect(deleteObject(client, file)).rejects.toMatchObject({ code: 1024, buriedCode: 2050 });
  set([2], 'up');
  expect(await deleteObject(client, file)).toMatchObject({ incomplete: true });
  expect(holders(file)).toEqual([0, 1]);
});

test('a coded object is read from any `data` parts, and listed and headed from one', async () => {
  const { node, nodes, client, set, put, read, listed } = await network('EC 3/2 CBF 1', 5);
  const file = await put();
  await advanceEpochs(node, 1);
  const all = nodes.map(({ index }) => index);
  for (const [one, other] of all.flatMap((index) => all.slice(0, index).map((lower) => [lower, index]))) {
    set([one, other], 'stopped');
    expect(await read(file)).toBe(TEXT);
    set(all, 'up');
  }
  set([0, 1, 2], 'stopped');
  await failing(read(file), 2049);
  set([3], 'stopped');
  await headObject(client, file);
  expect(await listed()).toEqual([file.objectId]);
});

test('a range of a coded object needs its first part', async () => {
  const { node, containerId, set, put, range } = await network('EC 2/1 CBF 1', 3);
  const file = await put();
  await advanceEpochs(node, 1);
  const order = placementOf(node, containerId).rulesFor(idBytes(file.objectId))[0].nodes;
  set([order[1]], 'stopped');
  expect(await range(file, 8n, 4n)).toBe('ijkl');
  set(order, 'up');
  set([order[0]], 'stopped');
  await failing(range(file, 12n, 2n), 2049);
});

test('a client’s parts can share a node, until the next epoch spreads them', async () => {
  const { node, at, put, holders } = await network('EC 3/2 CBF 1', 5);
  // With the map, our client chooses IDs that land apart.
  for (const { connection } of at) connection.remember('netmap', Infinity, { nodes: [] });
  const files = await Promise.all(Array.from({ length: 12 }, (_, index) => put(`/${index}`)));
  const fewestNodes = () => Math.min(...files.map((file) => holders(file).length));
  expect(fewestNodes()).toBeLessThan(5);
  await advanceEpochs(node, 1);
  expect(fewestNodes()).toBe(5);
});

test('a node outside the container refuses an unsigned part', async () => {
  const { outside, put } = await network('EC 2/1 CBF 1');
  await expect(put('/a', { by: outside })).rejects.toMatchObject({ cause: { code: 1024, buriedCode: 1026 } });
});

test('a coded search by a user’s attribute asks parity + 1 nodes, and one by ROOT asks all', async () => {
  const { node, containerId, set, put, search } = await network('EC 2/1', 6, () => 0);
  const order = placementOf(node, containerId).rules[0].nodes;
  set([...order.slice(0, 2), ...order.slice(3)], 'stopped');
  await put('/a', { by: localClient(answering(node.cluster.nodes[order[2]]), profile, identity) });
  set(order, 'up');
  expect(await search([under('/')])).toMatchObject({ incomplete: false, rows: [] });
  expect((await search()).rows).toHaveLength(1);
  node.cluster.random = () => 0.4;
  expect((await search([under('/')])).rows).toHaveLength(1);
});

test.each([1, 4])(
  'on %i nodes a root with no link has no ranges, and its tombstone leaves parts',
  async (count) => {
    const { client, put, lose, read, range, listed } = await network('REP 2', count);
    const file = await put('/a', { partSize: 4 });
    const { link, parts } = await readSplitChain(client, file);
    await lose(link.objectId);
    expect([await listed(), await read(file)]).toEqual([[file.objectId], TEXT]);
    await failing(range(file, 1n, 2n), 2049);
    await deleteObject(client, file);
    const left = await listed([
      { key: '$Object:payloadLength', matchType: MatchType.STRING_EQUAL, value: '4' },
    ]);
    expect(new Set(left)).toEqual(new Set(parts.slice(0, 4).map(({ objectId }) => objectId)));
    expect(await listed()).toEqual([]);
  },
);

test('a root that has lost a part is headed but not read, and its tombstone takes the rest', async () => {
  const { client, put, lose, read, range, listed, holders } = await network('REP 2');
  const file = await put('/a', { partSize: 4 });
  const part = (await readSplitChain(client, file)).parts[2];
  await lose(part.objectId, only(holders(part)[0]));
  expect(await read(file)).toBe(TEXT);
  await lose(part.objectId);
  await headObject(client, file);
  await failing(read(file), 2049);
  expect(await range(file, 2n, 4n)).toBe('cdef');
  const tombstone = await deleteObject(client, file);
  expect(await listed([])).toEqual([tombstone.objectId]);
});

test.each([
  [4, 8n, 2],
  [4, 4n, 0],
  [1, 8n, 0],
])('on %i nodes, of twelve payload-only ranges of %i bytes, %i fail', async (count, length, failures) => {
  const { client, put } = await network('REP 1', count);
  const { containerId, objectId } = await put('/a', { partSize: 4 });
  const address = { containerId: idRef(containerId), objectId: idRef(objectId) };
  const codes = [];
  for (let call = 0; call < 24; call++) {
    const body = { address, range: { offset: 1n, length }, payloadOnly: call % 2 === 0 };
    await drain(client.stream(ObjectService.method.get, body)).catch(({ code }) => codes.push(code));
  }
  expect(codes).toEqual(Array.from({ length: failures }, () => 1024));
});

test.each([1, 3])(
  'on %i nodes deleted objects count towards the scan limit until collected',
  async (count) => {
    const { node, client, put, listed } = await network('REP 3', count);
    for (const name of 'abc') await deleteObject(client, await put(`/m/${name}`));
    const [first, last] = [await put('/a'), await put('/z')];
    node.conditions.scanLimit = 3;
    expect(await listed([under('/a')])).toEqual([first.objectId]);
    expect(await listed([under('/z')])).toEqual([last.objectId]);
    expect(node.conditions.searchesAtScanLimit).toBe(0);
    expect(await listed([under('/')])).toEqual([]);
    expect(node.conditions.searchesAtScanLimit).toBe(1);
    await node.commit(() => node.objects.collectGarbage());
    expect(await listed([under('/')])).toEqual([first.objectId, last.objectId]);
  },
);

test('a leading NOT_PRESENT returns the other attributes', async () => {
  const { client, containerId, put } = await network('REP 2');
  const [kept, gone] = [await put('/a'), await put('/b')];
  const tombstone = await deleteObject(client, gone);
  const { rows } = await searchPage(client, {
    containerId,
    filters: [{ key: 'Absent', matchType: MatchType.NOT_PRESENT, value: '' }],
    attributes: ['Absent', '$Object:ROOT', '$Object:PHY', '__NEOFS__ASSOCIATE'],
  });
  expect(Object.fromEntries(rows.map(({ objectId, values }) => [objectId, values]))).toEqual({
    [kept.objectId]: ['', '1', '1', ''],
    [tombstone.objectId]: ['', '', '1', gone.objectId],
  });
});

test('clusters on one database have their own states and unpaid containers', async () => {
  const [one, other] = [await network('REP 1'), await network('REP 1')];
  one.set([3], 'stopped');
  one.node.unpaid.set(one.containerId, 7);
  await expect(one.put()).rejects.toThrow('container is unpaid since epoch 7');
  await other.put('/a', { by: other.at[3] });
  one.node.unpaid.delete(one.containerId);
  await one.put();
});
