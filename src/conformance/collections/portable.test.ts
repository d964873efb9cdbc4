import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestNode } from '../../../server/testing/test-node.ts';
import { templateOf } from '../../inspect/console/templates.ts';
import { toBase64 } from '../../lib/bytes.ts';
import { parseRuleText } from '../../neofs/acl/rule-text.ts';
import { encodeBearer } from '../../neofs/compat/frostfs-bearer.ts';
import { listContainers } from '../../neofs/containers/read.ts';
import { createContainer, deleteContainer } from '../../neofs/containers/write.ts';
import { deleteObject, lockObject } from '../../neofs/lifecycle/remove.ts';
import { newUser } from '../../neofs/testing/user.ts';
import { issueBearer } from '../../neofs/tokens/bearer.ts';
import { withCheck } from './add.ts';
import { readCollection, writeCollection } from './collection-file.ts';
import { STATUS_EXAMPLES } from './examples.ts';
import { portable } from './portable.ts';
import { runCollection } from './run.ts';

let home, away, owner, friend, visitor, containerId, ids;
const head = (id) => ({ method: 'ObjectService/Head', body: { address: `${containerId}/${id}` } });
const get = (id) => ({ ...head(id), method: 'ObjectService/Get' });

beforeAll(async () => {
  [home, away] = await Promise.all([startTestNode({ sandbox: true }), startTestNode()]);
  [owner, friend, visitor] = await Promise.all([home, home, away].map(({ endpoint }) => newUser(endpoint)));
  const records = parseRuleText(`allow get address:${friend.address}\ndeny get obj:Class=secret others`);
  containerId = await createContainer(owner.client, {
    basicAcl: 0x0fbfbfff,
    policy: { replicas: [{ count: 1 }] },
    records,
  });
  const put = (name, custom) => owner.put(containerId, `/${name}`, `{{${name}}}`, custom);
  ids = {
    secret: await put('secret', { Class: 'secret' }),
    gone: await put('gone'),
    locked: await put('locked'),
  };
  await deleteObject(owner.client, { containerId, objectId: ids.gone });
  await lockObject(owner.client, { containerId, objectId: ids.locked }, 1000n);
});
afterAll(() => Promise.all([home.close(), away.close()]));

/** Runs an export on the other network, and returns what failed. */
async function failuresAway(collection) {
  const text = writeCollection(collection);
  for (const id of [containerId, owner.address]) expect(text).not.toContain(id);
  const outcomes = await runCollection(visitor.client, readCollection(text));
  expect(await listContainers(visitor.client)).toEqual([]);
  return outcomes.filter(({ passed }) => !passed).map(({ name, detail }) => `${name}: ${detail}`);
}

test('checks of a real container run on another network, with each sender in the same role', async () => {
  const lifetime = { iat: 0n, nbf: 0n, exp: 1000n };
  const token = await issueBearer(owner.client, owner.client.identity.signer, {
    containerId,
    records: [],
    lifetime,
  });
  const fields = {
    'body.header.header.owner_id': owner.address,
    'body.header.header.container_id': containerId,
  };
  const search = {
    method: 'ObjectService/SearchV2',
    body: { containerID: containerId, version: 1, count: 9, filters: [{ key: '$Object:ROOT' }] },
  };
  const checks = [
    [head(ids.secret), { fields }],
    [get(ids.secret), { fields: { 'body.chunk': 'text:{{}}secret}}' } }],
    [
      { ...get(ids.secret), key: 'stranger' },
      { status: 2048, message: 'denied by rule' },
    ],
    [{ ...get(ids.secret), key: 'stranger' }, { status: 0 }, friend.address],
    [{ ...get(ids.secret), key: 'stranger', bearer: toBase64(encodeBearer(token)) }, { status: 0 }],
    [{ ...get(ids.secret), key: 'stranger' }, { status: 0 }, friend.address],
    [head(ids.gone), { status: 2052 }],
    [
      { ...head(ids.locked), method: 'ObjectService/Delete', key: 'stranger' },
      { status: 1024, message: '2050' },
      owner.address,
    ],
    [search, { fields: { 'body.result.length': { atLeast: 2, below: 3 } } }],
  ];
  let collection = { name: 'Travelling', checks: [] };
  for (const [index, [call, expected, sender]] of checks.entries())
    ({ collection } = await withCheck(
      collection,
      { name: `${index}`, call, expect: expected },
      { known: {}, copyFrom: owner.client, sender },
    ));
  expect(Object.values(collection.needs).map(({ kind }) => kind)).toEqual([
    'container',
    'object',
    'bearer',
    'object',
    'object',
  ]);
  expect(await failuresAway(collection)).toEqual([]);
});

test('an example brings the steps that it needs, and what one check makes the next one uses', async () => {
  const options = { known: { container: containerId }, copyFrom: owner.client };
  const example = STATUS_EXAMPLES.checks.find(({ expect }) => expect?.status === 2052);
  let { collection } = await withCheck({ name: 'Examples', checks: [] }, example, options);
  const made = await owner.put(containerId, '/made', 'hello world');
  ({ collection } = await withCheck(
    collection,
    { name: 'Put', call: templateOf('ObjectService/Put') },
    { ...options, made },
  ));
  ({ collection } = await withCheck(collection, { name: 'Head', call: head(made) }, options));
  expect(Object.keys(collection.needs)).toHaveLength(1);
  expect(await failuresAway(collection)).toEqual([]);
});

test('what a check has removed here is there for it to remove in a run', async () => {
  const doomed = await owner.createContainer('Doomed');
  const objectId = await owner.put(doomed, '/a', 'a');
  const options = { known: {}, copyFrom: owner.client };
  await deleteObject(owner.client, { containerId: doomed, objectId });
  const call = { method: 'ObjectService/Delete', body: { address: `${doomed}/${objectId}` } };
  let { collection } = await withCheck({ name: '', checks: [] }, { name: 'Object', call }, options);
  await deleteContainer(owner.client, doomed);
  const check = {
    name: 'Container',
    call: { method: 'ContainerService/Delete', body: { containerID: doomed } },
  };
  ({ collection } = await withCheck(collection, check, options));
  expect(Object.values(collection.needs).map(({ kind, state }) => state ?? kind)).toEqual([
    'container',
    'object',
  ]);
  expect(await failuresAway(collection)).toEqual([]);
});

test('a collection that holds the IDs of what the console made is exported for any node', async () => {
  const check = { name: 'Head', call: templateOf('ObjectService/Head') };
  const old = { name: 'Old', variables: { container: containerId, object: ids.secret }, checks: [check] };
  expect((await runCollection(visitor.client, old))[0].detail).toContain('3072');
  expect(await failuresAway((await portable(owner.client, old)).collection)).toEqual([]);
});

test('a run removes only the containers that it made, also when it is stopped', async () => {
  const user = await newUser(home.endpoint);
  const mine = await user.createContainer('Mine');
  const create = { name: 'Create', call: templateOf('ContainerService/Put') };
  const needs = { given: { kind: 'container' }, new: { kind: 'container' } };
  const stop = new AbortController();
  const options = {
    variables: { given: mine },
    signal: stop.signal,
    onResult: ({ name }) => name === 'Create' && stop.abort(),
  };
  await expect(
    runCollection(user.client, { name: '', needs, checks: [create, create] }, options),
  ).rejects.toThrow();
  expect(await listContainers(user.client)).toEqual([mine]);

  const v1 = JSON.stringify({ format: 'neofs-explorer-collection', version: 1, name: '', checks: [create] });
  await runCollection(user.client, readCollection(v1));
  expect(await listContainers(user.client)).toHaveLength(2);
});
