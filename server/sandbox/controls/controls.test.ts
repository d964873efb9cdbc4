import { afterAll, beforeAll, expect, test } from 'vitest';
import { PRESETS } from '../../../src/neofs/acl/basic.ts';
import { createContainer } from '../../../src/neofs/containers/write.ts';
import { MatchType } from '../../../src/neofs/gen/object/types_pb.ts';
import { deleteObject, lockObject, putTombstone } from '../../../src/neofs/lifecycle/remove.ts';
import { forgetNetworkInfo, getBalance, getNetworkInfo } from '../../../src/neofs/network/info.ts';
import { headObject } from '../../../src/neofs/objects/head.ts';
import { readObject } from '../../../src/neofs/objects/read.ts';
import { readSplitChain } from '../../../src/neofs/objects/split-chain.ts';
import { parsePolicy } from '../../../src/neofs/policy/parse.ts';
import { searchPage, searchPages } from '../../../src/neofs/search/search.ts';
import { newUser, type User } from '../../../src/neofs/testing/user.ts';
import { control } from '../../testing/controls.ts';
import { startTestNode } from '../../testing/test-node.ts';

let node: Awaited<ReturnType<typeof startTestNode>>;
let user: User;
let containerId: string;

beforeAll(async () => {
  node = await startTestNode({ sandbox: true });
  user = await newUser(node.endpoint);
  containerId = await user.createContainer('controls');
});
afterAll(() => node.close());

const put = async (content: BlobPart, attributes = {}, partSize?: number) => ({
  containerId,
  objectId: await user.put(containerId, '/file', content, attributes, partSize),
});
async function advance(count: number) {
  await control(node, 'epoch', { count });
  forgetNetworkInfo(user.client);
}

test('an object lives through its last epoch, a lock keeps it longer, and its parts go with it', async () => {
  const { epoch } = await getNetworkInfo(user.client);
  const expiry = { __NEOFS__EXPIRATION_EPOCH: String(epoch + 1n) };
  const [split, locked] = [await put('abcdefghij', expiry, 4), await put('kept', expiry)];
  const part = { containerId, objectId: (await readSplitChain(user.client, split))!.parts[1]!.objectId };
  await lockObject(user.client, locked, epoch + 2n);
  await advance(1);
  await headObject(user.client, split);
  await advance(1);
  for (const gone of [split, part])
    await expect(headObject(user.client, gone)).rejects.toMatchObject({ code: 2049 });
  await headObject(user.client, locked);
  await advance(1);
  await expect(headObject(user.client, locked)).rejects.toMatchObject({ code: 2049 });
});

test('a deleted object is 2052 while its tombstone lives, and 2049 afterwards', async () => {
  const address = await put('doomed');
  await putTombstone(user.client, address, { epochs: 5n });
  await advance(5);
  await expect(headObject(user.client, address)).rejects.toMatchObject({ code: 2052 });
  await advance(1);
  await expect(headObject(user.client, address)).rejects.toMatchObject({ code: 2049 });
});

test('each fault spoils exactly its number of calls', async () => {
  const address = await put(new Uint8Array(600_000));
  const method = 'ObjectService/Get';
  await control(node, 'fault', { method, effect: 'status', code: 2054, count: 2 });
  await control(node, 'fault', { method, effect: 'corrupt', count: 1 });
  await control(node, 'fault', { method, effect: 'cut', count: 1 });
  for (const failure of [{ code: 2054 }, { code: 2054 }, { check: 'payload' }, { grpcStatus: 14 }])
    await expect(readObject(user.client, address)).rejects.toMatchObject(failure);
  expect((await readObject(user.client, address)).payload).toHaveLength(600_000);
});

test('maintenance refuses object calls only', async () => {
  const address = await put('x');
  await control(node, 'settings', { maintenance: true });
  await expect(headObject(user.client, address)).rejects.toMatchObject({ code: 1027 });
  await getNetworkInfo(user.client);
  await control(node, 'settings', { maintenance: false });
  await headObject(user.client, address);
});

test('credit adds up exactly', async () => {
  for (const units of ['9007199254740993', '2'])
    await control(node, 'credit', { address: user.address, units });
  expect(await getBalance(user.client, user.address)).toEqual({ value: 9007199254740995n, precision: 12 });
});

test.each([
  ['epoch', { count: 0 }, 'whole number from 1'],
  ['credit', { address: 'nobody', units: '1' }, 'address'],
  ['settings', { maxObjectSize: 1 }, 'from 1024'],
  ['fault', { method: 'ObjectService/Head', effect: 'corrupt', count: 1 }, 'return a payload'],
  ['fault', { method: 'Nothing', effect: 'cut', count: 1 }, 'no method'],
])('%s refuses %j', (name, body, words) => expect(control(node, name, body)).rejects.toThrow(words));

test('values longer than the database’s keys keep their order across pages', async () => {
  const values = ['a', 'b', 'c', 'd', 'e'].map((end) => 'x'.repeat(5000) + end).concat('y');
  for (const Long of values.toReversed()) await put('', { Long });
  const filters = [{ key: 'Long', matchType: MatchType.COMMON_PREFIX, value: '' }];
  const found = [];
  for await (const { rows } of searchPages(user.client, {
    containerId,
    filters,
    attributes: ['Long'],
    count: 2,
  }))
    found.push(...rows.map((row) => row.values[0]));
  expect(found).toEqual(values);
});

test('a split file in an erasure-coded container reads back, and leaves no part when deleted', async () => {
  const coded = await createContainer(user.client, {
    basicAcl: PRESETS.private,
    policy: parsePolicy('EC 3/2'),
  });
  const address = {
    containerId: coded,
    objectId: await user.put(coded, '/a', 'abcdefghijklmnopqrstuvw', {}, 10),
  };
  expect(Buffer.from((await readObject(user.client, address)).payload).toString()).toBe(
    'abcdefghijklmnopqrstuvw',
  );
  const { objectId: tombstone } = await deleteObject(user.client, address);
  const { rows } = await searchPage(user.client, { containerId: coded, filters: [] });
  expect(rows.map(({ objectId }) => objectId)).toEqual([tombstone]);
});

test('a policy that the map cannot meet takes no object', async () => {
  const policy = parsePolicy('REP 1 SELECT 1 FROM Moon FILTER Country EQ Moon AS Moon');
  const nowhere = await createContainer(user.client, { basicAcl: PRESETS.private, policy });
  await expect(user.put(nowhere, '/a', 'a')).rejects.toThrow('not enough nodes');
});

test('a search that reaches the scan limit gets no rows, is counted, and fails the test that sent it', async () => {
  const own = await startTestNode({ sandbox: true });
  const { client, createContainer, putRaw } = await newUser(own.endpoint);
  const containerId = await createContainer('scan limit');
  for (const Name of ['a', 'b', 'c']) await putRaw(containerId, { Name });
  await putRaw(containerId, { Name: 'd', Tag: 'rare' });
  const filters = [
    { key: 'Name', matchType: MatchType.COMMON_PREFIX, value: '' },
    { key: 'Tag', matchType: MatchType.STRING_EQUAL, value: 'rare' },
  ];
  await control(own, 'settings', { scanLimit: 4 });
  expect((await searchPage(client, { containerId, filters })).rows).toHaveLength(1);
  expect(await control(own, 'settings', { scanLimit: 2 })).toMatchObject({ searchesAtScanLimit: 0 });
  expect((await searchPage(client, { containerId, filters })).rows).toEqual([]);
  await expect(own.close()).rejects.toThrow('Searches that reached the scan limit: 1.');
});
