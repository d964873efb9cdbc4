import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { readLoggedRequest, senderOf, specOfLogged } from '../../inspect/console/from-logged.ts';
import { sendCall } from '../../inspect/console/send-call.ts';
import { aboutOf } from '../../inspect/log/about.ts';
import { observeCalls } from '../../inspect/log/call-log.ts';
import { readLog, writeLog } from '../../inspect/log/log-file.ts';
import { toBase64, toHex } from '../../lib/bytes.ts';
import { parseRuleText } from '../../neofs/acl/rule-text.ts';
import { encodeBearer } from '../../neofs/compat/frostfs-bearer.ts';
import { listContainers } from '../../neofs/containers/read.ts';
import { createContainer } from '../../neofs/containers/write.ts';
import { createSigner } from '../../neofs/crypto/keys.ts';
import { connect } from '../../neofs/network/connect.ts';
import { uploadObject } from '../../neofs/objects/upload.ts';
import { searchPage } from '../../neofs/search/search.ts';
import { ROOT_FILTER } from '../../neofs/search/terms.ts';
import { issueBearer } from '../../neofs/tokens/bearer.ts';
import { withCheck } from './add.ts';
import { readCollection, writeCollection } from './collection-file.ts';
import { collectionOfCalls } from './recording.ts';
import { runCollection } from './run.ts';

/* The logs are of neofs-cli 0.55.0, through the record port, on a network of six nodes that no longer exists. */
const logOf = (name) => readLog(readFileSync(new URL(`../testing/${name}.json`, import.meta.url)));
const run = logOf('neofs-cli-run');
const offline = () => Promise.reject(new Error('The recorded network was asked.'));
const collect = async (calls, source = offline) => (await collectionOfCalls('', calls, source)).collection;
const firstOf = (method) => run.find((call) => call.method === method);

let node;
beforeAll(async () => void (node = await startDirectNode()));
afterAll(() => node.close());

/** Runs an export under a new key, and returns what failed. */
async function failuresOf(collection, endpoint = node.endpoint) {
  const text = writeCollection(collection, { tokens: true });
  expect(text).not.toMatch(/"[\w/+=]{32,}"|nonce|sessionToken/);
  const client = await connect(endpoint);
  const outcomes = await runCollection(client, readCollection(text));
  expect(await listContainers(client)).toEqual([]);
  return outcomes.filter(({ passed }) => !passed).map(({ name, detail }) => `${name}: ${detail}`);
}

test('a run of neofs-cli passes on another network, twice', async () => {
  const collection = await collect(run);
  const rows = collection.checks
    .slice(3)
    .map(({ call, expect }) => [call.method, call.key ?? call.session, expect]);
  const found = (fields) => ['ObjectService/SearchV2', undefined, { status: 0, fields }];
  expect(rows).toMatchObject([
    ['ContainerService/Put', undefined, { status: 0 }],
    ['ContainerService/Get', undefined, { fields: { 'body.container.ownerID': '{{account}}' } }],
    ['ContainerService/SetExtendedACL', undefined, { status: 0 }],
    ['ObjectService/Put', 'node', { status: 0 }],
    found({ 'body.result.length': '1', 'body.result.0.id': '{{object_1}}' }),
    ['ObjectService/Get', 'stranger', { status: 2048 }],
    ['ObjectService/Delete', 'node', { status: 0 }],
    found({ 'body.result.length': '0' }),
    ['ContainerService/Get', undefined, { status: 0 }],
    found({ 'body.result.length': '0' }),
    ['ContainerService/Delete', undefined, { status: 0 }],
  ]);
  expect(JSON.stringify(collection)).toContain('EXPIRATION_EPOCH","value":"{{epoch+10}}"');
  expect([await failuresOf(collection), await failuresOf(collection)]).toEqual([[], []]);
});

test('so does one with a large file and a lock, also from a log without tokens', async () => {
  const calls = readLog(await writeLog(logOf('neofs-cli-large-file'), {}));
  const collection = await collect(calls);
  expect(collection.checks.flatMap(({ call }) => call.payload ?? [])).toEqual(['zeros:3000000']);
  expect(await failuresOf(collection)).toEqual([]);
});

test('a node that is too old for v2 tokens is given v1', async () => {
  const old = await startDirectNode({ sandbox: true, flags: ['--sandbox-profile', '0.50'] });
  expect(await failuresOf(await collect(run), old.endpoint).finally(old.close)).toEqual([]);
});

test('a timeout and the polling after it become one change and one patient check', async () => {
  const [put, get] = [firstOf('ContainerService/Put'), firstOf('ContainerService/Get')];
  const absent = { ...get, status: 3072 };
  const { checks } = await collect([
    firstOf('NetmapService/NetworkInfo'),
    { ...put, status: 3075 },
    absent,
    absent,
    get,
    get,
  ]);
  expect(checks.slice(1)).toMatchObject([{ expect: { status: 0 } }, { expect: { status: 0 }, within: 15 }]);
});

test('a patient check is sent again until it passes', async () => {
  const { endpoint, close } = await startDirectNode({ sandbox: true });
  let toSpoil = 0;
  const call = (made) => endpoint.call(toSpoil-- > 0 ? { ...made, path: '/none' } : made);
  const client = await connect({ ...endpoint, call });
  const check = { name: '', call: { method: 'NetmapService/NetworkInfo' }, within: 15 };
  toSpoil = 2;
  const [outcome] = await runCollection(client, { name: '', checks: [check] }).finally(close);
  expect([outcome.passed, toSpoil]).toEqual([true, -1]);
});

test('create and set-eacl pass when each is saved by itself', async () => {
  const copyFrom = await connect(node.endpoint);
  async function saved(calls) {
    let collection = { name: '', checks: [] };
    for (const call of calls) {
      const check = { name: call.method, call: (await specOfLogged(call, {})).spec, expect: { status: 0 } };
      const sender = senderOf(await readLoggedRequest(call));
      const made = call.method.endsWith('/Put') ? aboutOf(call).containerId : undefined;
      ({ collection } = await withCheck(collection, check, { known: {}, copyFrom, sender, made }));
    }
    return collection;
  }
  const setEacl = firstOf('ContainerService/SetExtendedACL');
  expect(await failuresOf(await saved([firstOf('ContainerService/Put'), setEacl]))).toEqual([]);
  expect(await failuresOf(await saved([setEacl]))).toEqual([]);
});

test('a program that splits, pages, lends a token and uses an older container keeps its roles', async () => {
  const home = await startDirectNode({ sandbox: true });
  const calls = new Map();
  const owner = await connect(home.endpoint, { observer: observeCalls((call) => calls.set(call.id, call)) });
  const [friend, guest] = [await createSigner(), await createSigner()];
  const create = (rules) =>
    createContainer(owner, {
      basicAcl: 0x0fbfbfff,
      policy: { replicas: [{ count: 1 }] },
      records: parseRuleText(rules),
    });
  const put = async (containerId, text, partSize) =>
    (await uploadObject(owner, { containerId, payload: new Blob([text]) }, { partSize })).objectId;
  const get = (address, signer, bearer) =>
    sendCall(owner.with({ identity: { signer } }), {
      method: 'ObjectService/Get',
      body: { address },
      bearer,
    });
  const older = await create('deny get others');
  const inOlder = `${older}/${await put(older, 'old')}`;
  calls.clear();

  const containerId = await create(`allow get pubkey:${toHex(friend.publicKey)}\ndeny get others`);
  await put(containerId, 'in three parts', 5);
  const address = `${containerId}/${await put(containerId, '{{braces}}')}`;
  const query = { containerId, filters: [ROOT_FILTER], count: 1 };
  await searchPage(owner, { ...query, cursor: (await searchPage(owner, query)).cursor });
  const lifetime = { iat: 0n, nbf: 0n, exp: 1000n };
  const token = await issueBearer(owner, owner.identity.signer, { containerId, records: [], lifetime });
  await get(address, friend);
  await get(address, guest);
  await get(address, guest, toBase64(encodeBearer(token)));
  await get(inOlder, guest);
  await get(inOlder, owner.identity.signer);

  const collection = await collect([...calls.values()], async () => owner).finally(home.close);
  const gets = collection.checks.filter(({ call }) => call.method === 'ObjectService/Get');
  expect(gets.map(({ call, expect }) => [call.key, call.bearer, expect.status])).toEqual([
    ['other', undefined, 0],
    ['stranger', undefined, 2048],
    ['stranger', '{{bearer_1}}', 0],
    ['stranger', undefined, 2048],
    [undefined, undefined, 0],
  ]);
  expect(await failuresOf(collection)).toEqual([]);
});
