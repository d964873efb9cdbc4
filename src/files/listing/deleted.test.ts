import { fromBinary } from '@bufbuild/protobuf';
import { expect, test } from 'vitest';
import { forEachParallel } from '../../lib/parallel.ts';
import * as neofs from '../../library/neofs.ts';
import { SearchV2RequestSchema } from '../../neofs/gen/object/service_pb.ts';
import { ContainerSearch, presumePlain } from '../../neofs/search/container-search.ts';
import { folderMarks } from '../../neofs/search/gc-backlog.ts';
import { generatedTombstones } from '../../neofs/testing/generated-tombstones.ts';
import { fileRulesOf } from '../history.ts';
import { ContainerIndex } from '../index/container-index.ts';
import { find } from '../index/find.ts';
import { useCluster } from '../testing/cluster-scene.ts';
import { folderPage } from './list.ts';

const { newScene, stop, startAll, isReal, control } = await useCluster({ allowScanLimit: true });

async function afterLargeDelete(count: number) {
  const scene = await newScene('REP 1 CBF 1');
  const { user, containerId, run } = scene;
  await forEachParallel([...Array(count).keys()], (index) => user.put(containerId, `/a/${index}`, 'x'), 24);
  for (const path of ['/b/kept', '/z.txt']) await user.put(containerId, path, 'kept');
  await run('deleteFile', '/a/');
  return scene;
}

/** A client to which the container seems to hold this many tombstones, put `epochsAgo` by a delete under `/a/`. */
async function among(base: neofs.NeoFSClient, total: number, epochsAgo = 0n) {
  const { epoch } = await neofs.getNetworkInfo(base);
  const values = {
    '$Object:creationEpoch': String(epoch - epochsAgo),
    'Explorer-Folders': folderMarks('/a/file').join(),
  };
  const [direct] = base.connection.options.transports;
  const searches: string[] = [];
  const transport = {
    endpoint: direct!.endpoint,
    async *call(call) {
      const request = call.path.endsWith('/SearchV2') && Buffer.concat(call.messages[0]);
      if (request) searches.push(fromBinary(SearchV2RequestSchema, request).body!.filters[0]!.key);
      const answer = request && generatedTombstones(request, total, values);
      yield* answer ? [answer] : direct!.call(call);
    },
  };
  return { client: await neofs.connect(transport, { identity: base.identity, roundTripMs: 0 }), searches };
}

async function everythingIn(client: neofs.NeoFSClient, containerId: string) {
  const { files, folders, incomplete } = await neofs.listFiles(client, { containerId });
  const all = await neofs.listFiles(client, { containerId, recursive: true });
  return [incomplete, ...folders, ...[...files, ...all.files].map(({ path }) => path)];
}
const WHAT_IS_LEFT = [false, '/b/', '/z.txt', '/b/kept', '/z.txt'];

test.runIf(isReal)('after 11,000 deletions the rest is listed', { timeout: 900_000 }, async () => {
  const { containerId, device } = await afterLargeDelete(11_000);
  expect(await everythingIn(await device(0), containerId)).toEqual(WHAT_IS_LEFT);
});

test.skipIf(isReal)(
  'after a large delete the rest is listed, and no search reaches the scan limit',
  async () => {
    const { client: base, containerId } = await afterLargeDelete(60);
    const before = (await control('settings', { scanLimit: 50 })).searchesAtScanLimit;
    const { client, searches } = await among(base, 11_000);
    expect(await everythingIn(client, containerId)).toEqual(WHAT_IS_LEFT);
    const filters = neofs.filtersOf(neofs.parseQuery('FilePath^=/'));
    expect((await neofs.queryPage(client, { containerId, filters })).objects).toHaveLength(2);
    const index = new ContainerIndex(
      client,
      containerId,
      fileRulesOf(await neofs.getContainer(client, containerId)),
    );
    await index.read();
    expect(find(index.table, { filesOnly: true }, 0, 9).total).toBe(2);
    await neofs.moveFile(client, { containerId, path: '/z.txt', to: '/y.txt' });
    await neofs.moveFile(client, { containerId, path: '/y.txt', to: '/z.txt' });
    expect((await control('settings')).searchesAtScanLimit).toBe(before);

    // Another folder is not in their way, so the container is not read for it.
    searches.length = 0;
    expect((await neofs.listFiles(client, { containerId, folder: '/b' })).files).toHaveLength(1);
    expect(searches).not.toContain('__NEOFS__NONE');

    // This node gives up sooner than its tombstones suggest.
    expect(await everythingIn(base, containerId)).toEqual(WHAT_IS_LEFT);
    await control('settings', { scanLimit: 10_000 });
  },
);

test('among 100,000 tombstones the first rows take one page of them, and the checked list misses none', async () => {
  const { client: base, containerId, put, holdersOf } = await newScene('REP 2');
  await put('/b/kept', 'kept');
  const deleted = await put('/b/deleted', 'deleted');
  await stop((await holdersOf(deleted.objectId)).slice(0, 1));
  await neofs.deleteObject(base, deleted);
  await startAll();
  const { client, searches } = await among(base, 100_000, 1000n);
  const bestEffort = new ContainerSearch(client, containerId, { bestEffort: true });
  await folderPage(bestEffort, { containerId, folder: 'b/' });
  expect([bestEffort.provisional, searches.filter((key) => key !== 'FilePath')]).toEqual([
    true,
    ['$Object:objectType'],
  ]);

  searches.length = 0;
  const { entries } = await neofs.listFolder(client, { containerId, folder: 'b/' });
  expect(entries.map(({ path }) => path)).toEqual(['b/kept']);
  expect(searches.filter((key) => key !== 'FilePath')).toEqual([
    '$Object:objectType',
    '__NEOFS__ASSOCIATE',
    '__NEOFS__ASSOCIATE',
  ]);
});

test('a wrong presumption that there is no backlog changes no list', async () => {
  const { client: base, containerId, put } = await newScene('REP 2');
  await put('/z.txt', 'kept');
  const { client, searches } = await among(base, 11_000);
  presumePlain(client, containerId);
  const search = new ContainerSearch(client, containerId);
  const { entries } = await folderPage(search, { containerId, folder: '' });
  expect([entries.map(({ path }) => path), await search.wasPlain()]).toEqual([['z.txt'], false]);
  expect(searches).toEqual(expect.arrayContaining(['FilePath', '__NEOFS__NONE']));
});

test('a list holds the same, page by page, whatever the delay', async () => {
  const { user, client, containerId } = await newScene('REP 1');
  const paths = [...Array(90).keys()].flatMap((n) => [`/d${n}/1`, `/d${n}/2`, `/d${n}/3`]);
  await forEachParallel([...paths, '/z'], (path) => user.put(containerId, path, ''), 24);
  async function pagesAt(roundTripMs: number) {
    const reader = await neofs.connect(client.connection.options.transports, {
      identity: client.identity,
      roundTripMs,
    });
    const pages = [];
    for (let after; pages.length === 0 || after;) {
      const page = await neofs.listFolder(reader, { containerId, folder: '', count: 200, after });
      pages.push(page.entries.map(({ path }) => path));
      after = page.next;
    }
    return pages;
  }
  const near = await pagesAt(0);
  expect(near.flat()).toHaveLength(91);
  expect(await pagesAt(80)).toEqual(near);
});
