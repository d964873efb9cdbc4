import { afterAll, describe, expect, test } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import * as neofs from '../neofs.ts';
import { collectWarnings } from '../testing/warnings.ts';

const node = await startDirectNode();
afterAll(() => node.close());
const gateway = 'http://127.0.0.1:8090';

async function setUp(draft = { kind: 'public-read' }, base = gateway) {
  const client = await neofs.connect(node.endpoint);
  const containerId = await neofs.createContainer(client, { policy: 'REP 2', ...draft });
  return {
    client,
    containerId,
    root: `${base}/v1/objects/${containerId}`,
    put: (path, content = path, more) => neofs.putFile(client, { containerId, path, content, ...more }),
    store: (attributes, payload = 'raw', by = client) =>
      neofs.uploadObject(by, { containerId, payload, attributes }),
    url: (file, options) => neofs.publicUrl(client, { containerId, ...file }, { gateway: base, ...options }),
  };
}
const ruled = (rules) => ({ basicAcl: 'eacl-public-read', records: neofs.parseRuleText(rules) });

test('a file has an address by its ID, and one by its path as that is stored', async () => {
  const { root, put, store, url } = await setUp();
  const stored = await put('nft/№ 1 (a+b)?.json');
  expect(await url(stored, { gateway: `${gateway}/` })).toBe(`${root}/by_id/${stored.objectId}`);
  expect(await url({ path: 'nft/№ 1 (a+b)?.json' }, { download: true })).toBe(
    `${root}/by_attribute/FilePath/%2Fnft%2F%E2%84%96%201%20%28a%2Bb%29%3F.json?download=true`,
  );
  await store({ FilePath: 's3/key' });
  expect(await url({ path: '/s3/key' })).toBe(`${root}/by_attribute/FilePath/s3%2Fkey`);
  await store({ FileName: 'cli.txt', Timestamp: '1' });
  expect(await url({ path: 'cli.txt' })).toBe(`${root}/by_attribute/FileName/cli.txt`);
  await put('/deeper/cli.txt');
  await expect(url({ path: 'cli.txt' })).rejects.toMatchObject({ reason: 'other-file' });
  await expect(url({ path: '/missing' })).rejects.toThrow(neofs.FileNotFoundError);
  await expect(url({})).rejects.toThrow('needs an objectId or a path');
  await expect(url(stored, { gateway: `${gateway}?a` })).rejects.toThrow('options.gateway');
  await expect(url(stored, { gateway: undefined })).rejects.toMatchObject({ reason: 'no-gateway' });
});

test.each([
  [{ kind: 'private' }, 'not-public', 'its basic ACL'],
  [{ kind: 'shareable' }, 'not-public', 'rule 1 of its access rules'],
  [ruled('deny head others\ndeny get obj:Tag=secret others'), 'not-public', 'rule 2 of its access rules'],
  [ruled('deny search others'), 'no-search', 'Give the file’s objectId'],
])('what keeps a gateway out is named: %#', async (draft, reason, cause) => {
  const { put, url } = await setUp(draft);
  await put('/a', 'a', { attributes: { Tag: 'secret' } });
  const error = await url({ path: '/a' }).catch((failure) => failure);
  expect(error).toBeInstanceOf(neofs.NoPublicUrlError);
  expect(error).toMatchObject({ reason, message: expect.stringContaining(cause) });
});

test('rules are judged for the very file, and an ID needs no search', async () => {
  const { put, url } = await setUp(ruled('allow get obj:Tag=open others\ndeny get,search others'));
  expect(await url(await put('/a', 'a', { attributes: { Tag: 'open' } }))).toContain('/by_id/');
  await expect(url(await put('/b'))).rejects.toMatchObject({ reason: 'not-public' });
});

test('an address that a stranger can take over, or that ends, comes with a warning', async () => {
  const warnings = collectWarnings();
  const { put, store, url } = await setUp({ kind: 'public-read-write' });
  await url(await put('/a'));
  await url({ path: '/a' });
  await url(await store({ __NEOFS__EXPIRATION_EPOCH: '99999999' }));
  expect(warnings.map(({ code }) => code)).toEqual(['replaceable', 'expires']);
  await store({ FilePath: '/a', Timestamp: '9999999999' }, 'theirs', await neofs.connect(node.endpoint));
  await expect(url({ path: '/a' })).rejects.toMatchObject({ reason: 'other-file' });
});

const real = process.env.NEOFS_REST;
describe.runIf(real)('through a real REST gateway', { timeout: 120_000 }, () => {
  async function served(url) {
    const response = await fetch(url);
    return response.ok ? response.text() : response.status;
  }

  test('odd names are served in each spelling', async () => {
    const { store, url } = await setUp(undefined, real);
    for (const name of ['a b+c', '100%', '%41', "#?&=;:'(*)", 'я 日本 😀', 'a\\b', 'a\nb'])
      for (const [key, value, path] of [
        ['FilePath', `/d/${name}`, `d/${name}`],
        ['FilePath', `${name}.key`, `/${name}.key`],
        ['FileName', name, name],
      ]) {
        await store({ [key]: value }, value);
        expect(await served(await url({ path }))).toBe(value);
      }
  });

  test('a path follows a replacement, and an ID keeps its bytes until the file is renamed', async () => {
    const { client, containerId, put, url } = await setUp(undefined, real);
    const file = { containerId, path: '/1.json' };
    const urls = [await url(await put(file.path, 'one')), await url(file)];
    const both = () => Promise.all(urls.map(served));
    expect((await fetch(urls[1])).headers.get('Content-Type')).toBe('application/json');
    await put(file.path, 'two');
    expect(await both()).toEqual(['one', 'two']);
    await neofs.trashFile(client, file);
    expect(await both()).toEqual(['one', '']);
    await neofs.restoreFile(client, file);
    expect(await both()).toEqual(['one', 'two']);
    await neofs.moveFile(client, { ...file, to: '/2.json' });
    expect(await both()).toEqual([404, 404]);
    expect(await served(await url({ path: '/2.json' }))).toBe('two');
  });
});
