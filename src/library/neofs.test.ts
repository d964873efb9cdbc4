import { afterAll, expect, test } from 'vitest';
import { startTestNode } from '../../server/testing/test-node.ts';
import { KEY_A } from '../neofs/testing/samples.ts';
import * as neofs from './neofs.ts';

const node = await startTestNode();
afterAll(() => node.close());

const client = await neofs.connect(` ${node.endpoint}\r\n`);
const containerId = await neofs.createContainer(client, {
  name: 'Library',
  basicAcl: 'private',
  policy: 'REP 1',
  attributes: { Team: 'QA' },
});
const store = (path, payload = 'x') =>
  neofs.uploadObject(client, { containerId, payload, attributes: neofs.fileAttributes(client, path) });
const pathsIn = async (folder, more) =>
  (await neofs.listFolder(client, { containerId, folder, ...more })).entries.map(({ path }) => path);
async function walk(prefix) {
  const paths = [];
  for await (const { path } of neofs.walkFiles(client, containerId, prefix)) paths.push(path);
  return paths;
}

test('a container takes its policy and basic ACL as text, and attributes as an object', async () => {
  const { name, container } = await neofs.getContainer(client, `${containerId}\n`);
  expect([name, container.basicAcl, neofs.attributeValue(container.attributes, 'Team')]).toEqual([
    'Library',
    0x1c8c8ccc,
    'QA',
  ]);
  expect(container.placementPolicy.replicas).toMatchObject([{ count: 1 }]);
});

test.each([
  ['a string', 'hé'],
  ['a Blob', new Blob(['hé'])],
  ['a view into a larger buffer', Uint8Array.of(0, 0x68, 0xc3, 0xa9, 0).subarray(1, 4)],
  ['an ArrayBuffer', Uint8Array.of(0x68, 0xc3, 0xa9).buffer],
])('a payload may be %s', async (kind, payload) => {
  const { objectId } = await neofs.uploadObject(client, { containerId, payload, attributes: { Kind: kind } });
  const read = await neofs.readObject(client, { containerId, objectId });
  expect([neofs.toHex(read.payload), read.header.attributes]).toMatchObject([
    '68c3a9',
    [{ key: 'Kind', value: kind }],
  ]);
});

test('a path is found with or without its outer slashes', async () => {
  const { objectId } = await store('/docs/a.txt');
  await store('/docs/b.txt');
  for (const top of ['', '/']) expect(await pathsIn(top)).toEqual(['docs/']);
  for (const folder of ['docs', 'docs/', '/docs', '/docs/']) {
    expect(await pathsIn(folder)).toEqual(['docs/a.txt', 'docs/b.txt']);
    const { next } = await neofs.listFolder(client, { containerId, folder, count: 1 });
    expect(await pathsIn(folder, { after: next })).toEqual(['docs/b.txt']);
    expect(await walk(folder)).toEqual(['docs/a.txt', 'docs/b.txt']);
  }
  for (const path of ['docs/a.txt', '/docs/a.txt'])
    expect(await neofs.versionsOf(client, containerId, path)).toMatchObject([{ objectId }]);

  // A path that a list gave leads back to its own object, even where it starts with a slash.
  const odd = await store('//docs/a.txt');
  expect(await pathsIn('/docs/')).toEqual(['/docs/a.txt']);
  expect(await neofs.versionsOf(client, containerId, '/docs/a.txt')).toMatchObject([
    { objectId: odd.objectId },
  ]);
});

test('a denial’s message holds the node’s reason', async () => {
  const { objectId } = await neofs.uploadObject(client, { containerId, payload: 'secret' });
  const error = await neofs
    .readObject(await neofs.connect(node.endpoint), { containerId, objectId })
    .catch((e) => e);
  expect(neofs.hasStatus(error, neofs.Status.ACCESS_DENIED)).toBe(true);
  expect(error.message).toMatch(/^Status 2048: .*OBJECT_GET is denied by basic ACL check/);
});

test.each([
  [() => neofs.connect(), 'connect: endpoints must be a string, but is undefined.'],
  [() => neofs.connect('grpc://127.0.0.1:1'), 'connect: endpoints: It must be an http:// or https:// URL.'],
  [
    () => neofs.connect(node.endpoint, { identity: { signer: neofs.createSigner() } }),
    'connect: options.identity.signer must be an object, but is a promise; is an await missing?',
  ],
  [
    () => neofs.getContainer(containerId),
    'getContainer: client must be what connect() resolves to, but is a string.',
  ],
  [
    () => neofs.readObject(client, { containerId, objectId: KEY_A.address }),
    'readObject: address.objectId: This is an account address, not the ID.',
  ],
  [
    () => neofs.uploadObject(client, { containerId, payload: 5 }),
    'uploadObject: object.payload must be a Blob, a string or bytes, but is a number.',
  ],
  [
    () => neofs.uploadObject(client, { containerId, payload: '', attributes: { Size: 5 } }),
    'uploadObject: object.attributes.Size must be a string, but is a number.',
  ],
  [
    () => neofs.createContainer(client, { policy: 'REP 1' }),
    'createContainer: draft needs either a kind, or a basicAcl with any records.',
  ],
  [
    () => neofs.createContainer(client, { kind: 'private', policy: 'REP' }),
    /^createContainer: draft\.policy: /,
  ],
  [
    () => neofs.lockObject(client, { containerId, objectId: containerId }, 1.5),
    'lockObject: lastEpoch must be a whole number, 0 or more.',
  ],
  [() => neofs.createSigner(KEY_A.hex), 'createSigner: privateKey must be a Uint8Array, but is a string.'],
])('a wrong argument is named: %#', async (call, message) => {
  const error = await call().catch((failure) => failure);
  expect(error).toBeInstanceOf(neofs.InputError);
  expect(error.message).toEqual(typeof message === 'string' ? message : expect.stringMatching(message));
});

test('no function meets a wrong first argument with an error from deep inside', async () => {
  const takesAnything = /Error$|^(generatePrivateKey|hasStatus|isAbort|isTransient|isUnpaid)$/;
  for (const [name, call] of Object.entries(neofs)) {
    if (typeof call !== 'function' || takesAnything.test(name)) continue;
    const outcome = (async () => {
      const result = await call(true);
      await result?.next?.();
    })();
    await expect(outcome).rejects.toThrow(new RegExp(`^${name}: \\w+ must be .*, but is a boolean\\.$`));
  }
});

test('the settings of a running command give endpoints that work', async () => {
  const config = await neofs.readConfig(`${node.url}/?from=here`);
  expect(config).toMatchObject({ url: node.url, endpoints: node.endpoints });
  await expect(neofs.readConfig(`${node.url}/elsewhere`)).rejects.toThrow('answered HTTP 404');
});
