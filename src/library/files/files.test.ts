import { afterAll, describe, expect, test } from 'vitest';
import { control } from '../../../server/testing/controls.ts';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { idBytes } from '../../neofs/messages/ids.ts';
import { nodeScrypt } from '../../wallet/testing/fakes.ts';
import * as neofs from '../neofs.ts';

const node = await startDirectNode();
afterAll(() => node.close());

async function setUp(kind = 'shareable', endpoint = node.endpoint) {
  const client = await neofs.connect(endpoint);
  const containerId = await neofs.createContainer(client, { kind, policy: 'REP 1' });
  const by = (actor) => (call, path, more, options) =>
    neofs[call](actor, { containerId, path, ...more }, options);
  const run = by(client);
  return {
    client,
    containerId,
    by,
    run,
    put: (path, content, more) => run('putFile', path, { content, ...more }),
    text: async (path) => (await run('getFile', path)).text(),
    paths: async () => (await run('listFiles', undefined, { recursive: true })).files.map(({ path }) => path),
  };
}

test('a file is stored, replaced, listed and read by its path', async () => {
  const { client, containerId, run, put, text, paths } = await setUp();
  const first = await put('docs/a.txt', 'one', { attributes: { Tag: 'kept' } });
  const second = await put('/docs/a.txt', new TextEncoder().encode('two'));
  expect(await put('/docs/a.txt', 'two')).toEqual(second);
  expect(await text('docs/a.txt')).toBe('two');
  expect(await neofs.versionsOf(client, containerId, '/docs/a.txt')).toMatchObject([
    { objectId: second.objectId },
    { objectId: first.objectId },
  ]);
  const { header } = await neofs.headObject(client, second);
  expect(neofs.attributeValue(header.attributes, 'Tag')).toBe('kept');

  await expect(put('/docs/a.txt', 'three', { ifExists: 'fail' })).rejects.toThrow(
    '“/docs/a.txt” exists already',
  );
  expect(await put('/docs/a.txt', 'three', { ifExists: 'skip' })).toEqual(second);
  expect((await put('/docs/a.txt', 'three', { ifExists: 'keep both' })).path).toBe('/docs/a (2).txt');
  await put('/photo', new File(['x'], 'ignored', { type: 'image/png', lastModified: 1_600_000_000_000 }));
  expect(await run('listFiles')).toMatchObject({
    files: [{ path: '/photo', size: 1, contentType: 'image/png', modified: new Date(1_600_000_000_000) }],
    folders: ['/docs/'],
  });
  expect(await paths()).toEqual(['/docs/a (2).txt', '/docs/a.txt', '/photo']);
  expect(await run('findFile', '/docs')).toBeUndefined();
  await expect(text('/missing')).rejects.toThrow(neofs.FileNotFoundError);
  for (const path of ['', '/', '/docs/', '/a//b', '/a/../b'])
    await expect(put(path, '')).rejects.toThrow('putFile: file.path');
});

test('files and folders move, go to the trash and come back', async () => {
  const { run, put, text, paths } = await setUp();
  await Promise.all(['/a/1', '/a/sub/2', '/b/1'].map((path) => put(path, path)));
  await expect(run('moveFile', '/a/1', { to: '/b/' })).rejects.toThrow('“/b/1” exists already');
  await run('moveFile', '/a/1', { to: '/b/', ifExists: 'replace' });
  await run('moveFile', '/a', { to: '/c/d' });
  expect([await paths(), await text('/b/1')]).toEqual([['/b/1', '/c/d/sub/2'], '/a/1']);

  const { objectId } = await run('findFile', '/b/1');
  await run('trashFile', '/b/1');
  await run('trashFile', '/c/');
  expect(await paths()).toEqual([]);
  await run('restoreFile', '/b/1');
  await run('restoreFile', '/c');
  expect([await paths(), (await run('findFile', '/b/1')).objectId]).toEqual([
    ['/b/1', '/c/d/sub/2'],
    objectId,
  ]);
  await run('deleteFile', '/b/1');
  for (const call of ['restoreFile', 'trashFile'])
    await expect(run(call, '/b/1')).rejects.toThrow(neofs.FileNotFoundError);
});

test('a change that would leave a file out is not begun', async () => {
  const { client, run, put, paths } = await setUp();
  await put('/a/free', '');
  await neofs.lockObject(client, await put('/a/held', ''), (await neofs.getNetworkInfo(client)).epoch + 5n);
  await expect(run('deleteFile', '/a')).rejects.toThrow(/nothing was changed. “a\/held”: It is locked/);
  expect(await paths()).toEqual(['/a/free', '/a/held']);
});

test('a stranger’s newer file at the same path is not taken for the owner’s', async () => {
  const { by, put } = await setUp('public-read-write');
  const [stranger, reader] = await Promise.all([0, 1].map(() => neofs.connect(node.endpoint)));
  const { containerId } = await put('/a.txt', 'the owner’s');
  const attributes = { FilePath: '/a.txt', Timestamp: '4000000000' };
  await neofs.uploadObject(stranger, { containerId, payload: 'planted', attributes });
  expect(await (await by(reader)('getFile', '/a.txt')).text()).toBe('the owner’s');
  expect(await (await by(reader)('getFile', '/a.txt', { owner: stranger.account })).text()).toBe('planted');
});

test('a node that answers a search with another file’s ID is caught', async () => {
  const { by, put } = await setUp('public-read');
  const ids = [await put('/a.txt', 'a'), await put('/b.txt', 'b')].map(({ objectId }) =>
    Buffer.from(idBytes(objectId)),
  );
  const [honest] = (await neofs.connect(node.endpoint)).connection.options.transports;
  async function* call(request) {
    for await (const reply of honest.call(request)) {
      const at = request.path.includes('Search') ? Buffer.from(reply).indexOf(ids[0]) : -1;
      if (at >= 0) reply.set(ids[1], at);
      yield reply;
    }
  }
  const reader = await neofs.connect({ ...honest, call });
  await expect(by(reader)('getFile', '/a.txt')).rejects.toThrow(neofs.VerificationError);
});

test('a link opens one file to a stranger, with its password, until it is withdrawn', async () => {
  const { client, run, put } = await setUp();
  const [, other] = await Promise.all([put('/a.txt', 'shared'), put('/b.txt', 'not shared')]);
  const terms = { explorerUrl: 'https://example.test/neofs/', password: 'open sesame', scrypt: nodeScrypt };
  const { url } = await run('shareFile', '/a.txt', terms);
  expect(url).toMatch(/^https:\/\/example\.test\/neofs\/s\/\w+#link=\w+$/);
  const guest = await neofs.connect(node.endpoint);
  await expect(neofs.openLink(guest, url)).rejects.toThrow('password');
  const link = await neofs.openLink(guest, url, terms);
  const [{ objectId }] = link.content.files;
  expect(new TextDecoder().decode((await neofs.readObject(link.client, { ...link, objectId })).payload)).toBe(
    'shared',
  );
  await expect(neofs.readObject(link.client, other)).rejects.toMatchObject({ code: 2048 });
  await expect(neofs.shareFile(guest, { ...other, ...terms })).rejects.toThrow('only the container’s owner');
  await neofs.withdrawLink(client, url);
  await expect(neofs.openLink(guest, url, terms)).rejects.toBeInstanceOf(neofs.NeoFSError);

  const closed = await setUp('private');
  await expect(closed.run('shareFile', '/a.txt', terms)).rejects.toThrow('private container');
});

describe('with faults', async () => {
  const sandbox = await startDirectNode({ sandbox: true });
  afterAll(() => sandbox.close());
  const failPut = (count, code) =>
    control(sandbox, 'fault', { method: 'ObjectService/Put', count, effect: 'status', code });

  test('a busy node is tried again, and a move that cannot write keeps the file', async () => {
    const { run, put, text } = await setUp('private', sandbox.endpoint);
    await failPut(1, 1029);
    await put('/a', 'kept');
    await failPut(1, 2054);
    await expect(run('moveFile', '/a', { to: '/b' })).rejects.toMatchObject({ code: 2054 });
    expect(await text('/a')).toBe('kept');
  });

  test('an aborted upload rejects with the reason, and leaves no part behind', async () => {
    await control(sandbox, 'settings', { maxObjectSize: 1024, latencyMs: 30 });
    const { client, containerId, run } = await setUp('private', sandbox.endpoint);
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: () => stop.abort(new Error('enough')) };
    await expect(run('putFile', '/big', { content: new Uint8Array(200_000) }, options)).rejects.toThrow(
      'enough',
    );
    const filters = neofs.filtersOf(neofs.parseQuery('$Object:objectType=REGULAR'));
    expect((await neofs.queryPage(client, { containerId, filters, everyKind: true })).objects).toEqual([]);
  });
});
