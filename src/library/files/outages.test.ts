import { describe, expect, test } from 'vitest';
import { openDownload } from '../../downloads/read/open-download.ts';
import { listTrash } from '../../files/listing/trash.ts';
import { moveOrCopyChange } from '../../files/planning/move-or-copy.ts';
import { emptyTrashChange } from '../../files/planning/remove.ts';
import { undoChange } from '../../files/planning/undo.ts';
import { allBut, useCluster } from '../../files/testing/cluster-scene.ts';
import { refTo } from '../../files/testing/look.ts';
import { listLinks } from '../../links/link-object.ts';
import { once } from '../../neofs/client/retry.ts';
import * as neofs from '../neofs.ts';

const { newScene, stop, startAll, isReal, control } = await useCluster();
const explorerUrl = 'http://explorer.test';
const numbers = (count: number) => Array.from({ length: count }, (_, index) => index);

describe.each(isReal ? ['stopped'] : ['stopped', 'unmapped'])('a node that was %s comes back', (state) => {
  test('what was deleted, restored or withdrawn meanwhile stays so, on every device', async () => {
    // With five copies, the node that is away holds most of what is changed.
    const { containerId, client, run, put, text, stored, device, openTab, holdersOf } =
      await newScene('REP 5 CBF 2');
    const paths = (name: string) => numbers(4).map((index) => `/${name}${index}`);
    for (const path of ['deleted', 'restored', 'shared', 'replaced'].flatMap(paths)) await put(path, 'good');
    for (const path of paths('restored')) await run('trashFile', path);
    const links = await Promise.all(paths('shared').map((path) => run('shareFile', path, { explorerUrl })));
    const bad = await Promise.all(paths('replaced').map((path) => put(path, 'bad')));
    const { items } = await listTrash(client, containerId);
    const [away] = await holdersOf(items[0]!.markers[0]!.objectId);

    await stop([away!], state as never);
    for (const path of paths('deleted')) await run('deleteFile', path);
    for (const path of paths('restored')) await run('restoreFile', path);
    for (const { url } of links) await neofs.withdrawLink(client, url);
    for (const version of bad) await neofs.deleteObject(client, version);
    await startAll();
    // A real node may get some of the tombstones from a neighbour at any moment.
    if (!isReal) expect(await holdersOf(items[0]!.markers[0]!.objectId)).toEqual([away]);

    const other = await device(away!);
    const files = ['replaced', 'restored', 'shared'].flatMap(paths).map((path) => `${path.slice(1)}: good`);
    expect(await stored(other)).toEqual({ files, trash: [] });
    await expect(text('/deleted0', other)).rejects.toThrow(neofs.FileNotFoundError);
    expect((await listLinks(other, containerId)).links).toEqual([]);
    for (const { url } of links)
      await expect(neofs.openLink(await device(away!, ...allBut([away!])), url)).rejects.toMatchObject({
        code: 2052,
      });

    // A trash that was listed before the restore is emptied now.
    await openTab().submit(emptyTrashChange(containerId, items));
    expect(await stored(other)).toEqual({ files, trash: [] });
    expect(await holdersOf(items[0]!.markers[0]!.objectId)).toEqual([]);

    for (const { url } of links) {
      expect(await neofs.withdrawLink(await device(allBut([away!])[0]!), url)).toEqual({ incomplete: false });
      await expect(neofs.openLink(other, url)).rejects.toMatchObject({ code: 2052 });
    }
  });

  test('a file that only it still lists is stored again, not skipped', async () => {
    const { run, by, device, put, text, holdersOf } = await newScene('REP 2');
    const first = await put('/a', 'a');
    const [away] = await holdersOf(first.objectId);
    await stop([away!], state as never);
    await run('deleteFile', '/a');
    await startAll();
    const again = await by(await device(away!))('putFile', '/a', { content: 'a' });
    expect(again.objectId).not.toBe(first.objectId);
    expect(await text('/a')).toBe('a');
  });
});

test('a tombstone lives for 30 days', async () => {
  const { client, containerId, put } = await newScene('REP 2');
  const { objectId } = await neofs.deleteObject(client, await put('/a', 'a'));
  const { header } = await neofs.headObject(client, { containerId, objectId });
  const epochs =
    Number(neofs.attributeValue(header.attributes, '__NEOFS__EXPIRATION_EPOCH')) -
    Number(header.creationEpoch);
  expect(epochs * (await neofs.getNetworkInfo(client)).epochSeconds).toBe(30 * 86_400);
});

test('an object that only claims to be a tombstone hides nothing', async () => {
  const { user, containerId, put, run } = await newScene('REP 2');
  const { objectId } = await put('/a', 'a');
  await user.putRaw(containerId, { '$Object:objectType': 'TOMBSTONE', __NEOFS__ASSOCIATE: objectId });
  expect(await run('findFile', '/a')).toMatchObject({ objectId });
});

test('with all its nodes stopped, a file is out of reach, and not missing, free or withdrawn', async () => {
  const { client, containerId, run, put, text, holdersOf } = await newScene('REP 2');
  const hidden = await put('/a', 'first');
  const holders = await holdersOf(hidden.objectId);
  let other = hidden;
  for (let tries = 0; (await holdersOf(other.objectId)).every((index) => holders.includes(index)); tries++)
    other = await put('/b', `b ${tries}`);
  await stop(holders);

  await expect(text('/a')).rejects.toThrow('cannot be reached just now');
  await expect(run('findFile', '/a')).rejects.toSatisfy(neofs.isTransient);
  await expect(run('deleteFile', '/a')).rejects.toThrow('cannot be reached just now');
  for (const ifExists of ['fail', 'skip', 'keep both'])
    await expect(put('/a', 'second', { ifExists })).rejects.toThrow('nothing was changed');
  expect(await run('listFiles')).toMatchObject({ incomplete: true });

  const leftOut = [];
  const members = [other, hidden].map(({ objectId, path }) => ({ objectId, name: path.slice(1) }));
  const reading = { client, attempt: once(), onProgress() {}, onLeftOut: (...file) => leftOut.push(file) };
  const { chunks } = await openDownload(
    { containerId, name: 'all.zip', members, skipDeleted: true },
    reading,
  );
  for await (const chunk of chunks) void chunk;
  expect(leftOut).toEqual([[hidden.objectId, false]]);

  await startAll();
  expect(await text('/a')).toBe('first');
});

test('an outside node that reaches none of the container’s nodes gives a failure, not an empty list', async () => {
  const { containerId, put, device, holdersOf } = await newScene('REP 1 CBF 1');
  const holders = await holdersOf((await put('/a', 'a')).objectId);
  const outsider = await device(allBut(holders)[0]!);
  await stop(holders);
  await expect(neofs.listFiles(outsider, { containerId })).rejects.toSatisfy(neofs.isTransient);
});

test.each(['REP 2', 'EC 2/1'])(
  'with one node dead under %s, work goes on with one warning',
  async (policy) => {
    const { client, containerId, run, put, stored, openTab } = await newScene(policy);
    for (const name of ['a', 'b', 'c']) await put(`/old/${name}`, name);
    await stop([3]);
    const one = [expect.stringContaining('Some nodes did not answer')];
    expect((await put('/old/d', 'd', { ifExists: 'fail' })).warnings).toEqual(one);
    expect((await run('moveFile', '/old/', { to: '/new/' })).warnings).toEqual(one);
    const files = ['a', 'b', 'c', 'd'].map((name) => `new/${name}: ${name}`);
    expect(await stored()).toEqual({ files, trash: files.map((line) => line.replace('new', 'old')) });

    const { state, notes } = await openTab().submit(
      emptyTrashChange(containerId, (await listTrash(client, containerId)).items),
    );
    expect([state, [...notes]]).toEqual(['done', []]);
    await startAll();
    expect(await stored()).toEqual({ files, trash: [] });
  },
);

test('under the coding preset, lists, replacing, renaming, searching and deleting are exact', async () => {
  const { client, containerId, run, put, text, stored } = await newScene('EC 2/1');
  const names = numbers(20).map((index) => `f${10 + index}`);
  const attributes = { Place: 'Alps' };
  await Promise.all(names.map((name) => put(`/a/${name}`, 'old', { attributes })));
  await Promise.all(names.slice(0, 10).map((name) => put(`/a/${name}`, 'new')));
  for (const name of names.slice(0, 10)) expect(await text(`/a/${name}`)).toBe('new');
  const filters = neofs.filtersOf(neofs.parseQuery('Place=Alps'));
  expect((await neofs.queryPage(client, { containerId, filters })).objects).toHaveLength(30);
  expect((await neofs.searchPage(client, { containerId, filters })).rows).toHaveLength(30);

  await run('moveFile', '/a/', { to: '/b/' });
  expect((await stored()).files).toEqual(
    names.map((name, index) => `b/${name}: ${index < 10 ? 'new, old' : 'old'}`),
  );
  await run('deleteFile', '/b/');
  expect((await stored()).files).toEqual([]);
});

test('a coded file with fewer bytes than its parts need can be read', async () => {
  const { put, text } = await newScene('EC 4/2');
  for (const size of [0, 1, 3, 4, 5, 6, 9]) {
    await put(`/${size}`, 'x'.repeat(size));
    expect(await text(`/${size}`)).toBe('x'.repeat(size));
  }
});

test('the parts of a coded file lie on different nodes from the start', async () => {
  const { put, rawObjects, holdersOf } = await newScene('EC 4/2');
  await put('/a', 'some bytes');
  const parts = (await rawObjects()).filter(({ isRoot }) => !isRoot);
  const holders = await Promise.all(parts.map(({ objectId }) => holdersOf(objectId)));
  expect(holders.flat().sort()).toEqual([0, 1, 2, 3, 4, 5]);
});

test('coded parts that were stored round a dead node do not share another', async () => {
  const { put, text } = await newScene('EC 2/1');
  await stop([0]);
  for (const index of numbers(12)) await put(`/${index}`, 'some bytes');
  await startAll();
  for (const away of [1, 2, 3, 4, 5]) {
    await stop([away]);
    for (const index of numbers(12)) expect(await text(`/${index}`)).toBe('some bytes');
    await startAll();
  }
});

test('a coded upload through an outside node takes another endpoint, or names the cause', async () => {
  const { by, put, text, device, rawObjects, holdersOf } = await newScene('EC 2/1 CBF 1');
  await put('/a', 'a');
  const parts = (await rawObjects()).filter(({ isRoot }) => !isRoot);
  const inside = (await Promise.all(parts.map(({ objectId }) => holdersOf(objectId)))).flat();
  const [outside] = allBut(inside);
  await by(await device(outside!, inside[0]!))('putFile', '/b', { content: 'b' });
  expect(await text('/b')).toBe('b');
  await expect(by(await device(outside!))('putFile', '/c', { content: 'c' })).rejects.toThrow(
    'only its own nodes',
  );
});

test('a link outlives a move, and its file is kept until it is withdrawn', async () => {
  const { client, containerId, by, run, put, stored, device, openTab } = await newScene('REP 2');
  const { objectId } = await put('/a', 'shared');
  const { url } = await run('shareFile', '/a', { explorerUrl });
  await by(await device(4))('moveFile', '/a', { to: '/folder/' });
  const empty = async () =>
    openTab().submit(emptyTrashChange(containerId, (await listTrash(client, containerId)).items));
  expect((await empty()).plan?.refusals).toEqual([
    { name: 'a', reason: expect.stringContaining('A link still opens it') },
  ]);
  expect(await stored()).toEqual({ files: ['folder/a: shared'], trash: ['a: shared'] });
  const guest = (await neofs.openLink(client.with({ identity: { signer: await neofs.createSigner() } }), url))
    .client;
  expect(Buffer.from((await neofs.readObject(guest, { containerId, objectId })).payload).toString()).toBe(
    'shared',
  );

  await neofs.withdrawLink(client, url);
  await empty();
  expect(await stored()).toEqual({ files: ['folder/a: shared'], trash: [] });
});

test('restoring beside a namesake keeps the object that a link names', async () => {
  const { run, put, stored } = await newScene('REP 2');
  await put('/a', 'shared');
  await run('shareFile', '/a', { explorerUrl });
  await run('trashFile', '/a');
  await put('/a', 'other');
  await run('restoreFile', '/a', { ifExists: 'keep both' });
  expect(await stored()).toEqual({ files: ['a (2): shared', 'a: other'], trash: ['a: shared'] });
});

test('a move keeps its source when the links cannot all be listed', async () => {
  const { containerId, run, put, stored, openTab } = await newScene('REP 2');
  const refs = [refTo(containerId, 'a', (await put('/a', 'shared')).objectId)];
  await run('shareFile', '/a', { explorerUrl });
  const tab = openTab();
  tab.inject('status 1', ({ lead }) => lead === 'Explorer-Internal');
  await tab.submit(moveOrCopyChange({ mode: 'rename', refs, containerId, folder: '', name: 'b' }));
  expect(await stored()).toEqual({ files: ['b: shared'], trash: ['a: shared'] });
});

test('undoing a move keeps the copy that a link has come to name', async () => {
  const { containerId, run, put, stored, openTab } = await newScene('REP 2');
  const refs = [refTo(containerId, 'a', (await put('/a', 'shared')).objectId)];
  const tab = openTab();
  const { record } = await tab.submit(
    moveOrCopyChange({ mode: 'rename', refs, containerId, folder: '', name: 'b' }),
  );
  await run('shareFile', '/b', { explorerUrl });
  await tab.submit(undoChange(record!));
  expect(await stored()).toEqual({ files: ['a: shared'], trash: ['b: shared'] });
});

test.skipIf(isReal)('an unpaid container’s refusal names its cause', async () => {
  const { put } = await newScene('REP 2');
  await put('/a', 'a');
  await control('settings', { basicIncomeRate: 1000 });
  await control('epoch');
  await control('settings', { basicIncomeRate: 0 });
  await expect(put('/b', 'b')).rejects.toThrow(/^putFile: .*not paid|^putFile: .*unpaid/i);
});
