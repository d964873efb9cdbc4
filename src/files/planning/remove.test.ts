import { describe, expect, test } from 'vitest';
import { createContainer } from '../../neofs/containers/write.ts';
import { Action, Operation, Role } from '../../neofs/gen/acl/types_pb.ts';
import { lockObject } from '../../neofs/lifecycle/remove.ts';
import { newestWith } from '../listing/by-attribute.ts';
import { currentVersions, versionsOf } from '../listing/list.ts';
import { queryPage } from '../listing/query-page.ts';
import { listTrash } from '../listing/trash.ts';
import { useScenes } from '../testing/scene.ts';
import { openTab } from '../testing/tab.ts';
import { deleteChange, dropOlderVersionsChange, emptyTrashChange, trashChange } from './remove.ts';
import { restoreChange } from './restore.ts';

const newScene = useScenes();

describe.concurrent('the trash', () => {
  test('is one marker that hides the path, and restoring keeps the ID', async () => {
    const { containerId, owner, tab, put, file, stored } = await newScene();
    await put('a', 'old', { Timestamp: '1' });
    const objectId = await put('a', 'new', {
      Timestamp: '4000000000',
      Tag: 'x',
      __NEOFS__EXPIRATION_EPOCH: '999999',
    });
    await tab.submit(trashChange([file('a', objectId)]));
    expect(await stored()).toEqual({ files: [], trash: ['a: new, old'] });
    const puts = tab.calls.flatMap(({ header }) => header ?? []);
    expect(puts.map(({ attributes }) => attributes.map(({ key }) => key).sort())).toEqual([
      ['FilePath', 'S3-Meta-DeleteMarker', 'Timestamp', 'Trash-Batch', 'Trash-Version', '__NEOFS__NONCE'],
    ]);
    expect(await versionsOf(owner.client, containerId, 'a')).toEqual([]);
    for (const [key, value] of Object.entries({ FilePath: '/a', FileName: 'a', Tag: 'x' }))
      expect(await newestWith(owner.client, containerId, key, value)).toBeUndefined();
    await tab.submit(restoreChange(containerId, [{ path: 'a', objectId }]));
    expect(await currentVersions(owner.client, containerId, 'a')).toMatchObject([{ objectId }]);
  });

  test('a restore is not reported as done on the word of an incomplete search', async () => {
    const { containerId, tab, put, file, stored } = await newScene();
    const objectId = await put('dir/a', 'a');
    await tab.submit(trashChange([file('dir/a', objectId)]));
    tab.faultAt = ({ method }) =>
      method === 'SearchV2' && tab.browser.records.size > 0 ? 'status 1' : undefined;
    const { errors } = await tab.submit(restoreChange(containerId, [{ path: 'dir/a', objectId }]));
    expect(String(errors)).toContain('may still be in the trash');
    expect((await stored()).trash).toEqual(['dir/a: a']);
  });

  test('takes a file that has only a name', async () => {
    const { containerId, owner, tab, file, stored } = await newScene();
    await tab.submit(
      trashChange([file('a', await owner.putRaw(containerId, { FileName: 'a' }, 'by the CLI'))]),
    );
    expect(await stored()).toEqual({ files: [], trash: ['a: by the CLI'] });
  });

  test('a stranger’s marker hides nothing, and a stranger cannot trash', async () => {
    const { containerId, owner, guest, put, file, stored } = await newScene();
    const objectId = await put('dir/a', 'mine');
    const marker = { FilePath: '/dir/a', Timestamp: '4000000000', 'S3-Meta-DeleteMarker': '1' };
    await guest.putRaw(containerId, marker);
    await guest.putRaw(containerId, { ...marker, 'Trash-Covers': owner.address });
    const tab = openTab(guest.client);
    await tab.submit(trashChange([file('dir/a', objectId)]));
    expect(tab.reviews[0]!.refusals[0]!.reason).toContain('another account');
    expect(await stored()).toEqual({ files: ['dir/a: mine'], trash: [] });
  });

  test.each([
    ['replace', { files: ['a: first, second, first'], trash: [] }],
    ['keep both', { files: ['a (2): first', 'a: second'], trash: [] }],
    ['skip', { files: ['a: second'], trash: ['a: first'] }],
  ] as const)('restoring onto a reused path is a clash, answering %s', async (choice, expected) => {
    const { containerId, tab, put, file, upload, stored } = await newScene();
    const objectId = await put('a', 'first');
    await tab.submit(trashChange([file('a', objectId)]));
    await tab.submit(upload({ a: 'second' }));
    tab.choice = choice;
    await tab.submit(restoreChange(containerId, [{ path: 'a', objectId }]));
    expect(await stored()).toEqual(expected);
  });

  test('emptying deletes only what was shown and is still there, markers last', async () => {
    const { containerId, owner, tab, put, file, stored } = await newScene();
    const [a, b, c] = await Promise.all([...'abc'].map((name) => put(name, name)));
    await tab.submit(trashChange([file('a', a), file('b', b)]));
    const { items } = await listTrash(owner.client, containerId);
    await tab.submit(trashChange([file('c', c)]));
    await tab.submit(restoreChange(containerId, [{ path: 'b', objectId: b! }]));
    tab.calls = [];
    await tab.submit(emptyTrashChange(containerId, items));
    expect(await stored()).toEqual({ files: ['b: b'], trash: ['c: c'] });
    const targets = tab.calls.flatMap(
      ({ header }) => header?.attributes.find(({ key }) => key === '__NEOFS__ASSOCIATE')?.value ?? [],
    );
    expect(targets).toEqual([a, items.find(({ newest }) => newest.objectId === a)!.markers[0]!.objectId]);
    expect((await queryPage(owner.client, { containerId, filters: [] })).objects).toHaveLength(3);
  });

  test('says what a denial lacks, and never falls back to deleting', async () => {
    const record = {
      operation: Operation.PUT,
      action: Action.DENY,
      targets: [{ role: Role.USER }],
      filters: [{ headerType: 2, matchType: 1, key: 'Trash-Version', value: '1' }],
    };
    const { tab, put, file, stored } = await newScene(({ client }) =>
      createContainer(client, {
        basicAcl: 0x0fbfbfff,
        policy: { replicas: [{ count: 1 }] },
        records: [record as never],
      }),
    );
    const { state, notes } = await tab.submit(trashChange([file('a', await put('a', 'a'))]));
    expect([state, notes.get(0)]).toEqual(['failed', expect.stringContaining('right to upload')]);
    expect((await stored()).files).toEqual(['a: a']);
  });
});

describe.concurrent('deleting for good', () => {
  test('a file whose newest version is locked is refused before anything changes', async () => {
    const { containerId, owner, tab, put, file, rename, upload, stored } = await newScene();
    await put('a', 'old', { Timestamp: '1' });
    const objectId = await put('a', 'new');
    await lockObject(owner.client, { containerId, objectId }, 999_999n);
    for (const change of [
      deleteChange([file('a', objectId)]),
      trashChange([file('a', objectId)]),
      rename('a', objectId, 'b'),
    ]) {
      await tab.submit(change);
      expect(tab.reviews.pop()).toMatchObject({
        steps: [],
        refusals: [{ reason: expect.stringContaining('locked until') }],
      });
    }
    expect(await tab.submit(upload({ a: 'newer' }))).toMatchObject({ state: 'done' });
    expect(await stored()).toEqual({ files: ['a: newer, new, old'], trash: [] });
  });

  test('says what it covers, spares a namesake, and never leaves an older version current', async () => {
    const { containerId, guest, tab, put, file, stored } = await newScene();
    await guest.put(containerId, '/a', 'theirs');
    const ids = await Promise.all(['1', '2', '3'].map((Timestamp) => put('a', Timestamp, { Timestamp })));
    let tombstones = 0;
    tab.inject('refusal', ({ isTombstone }) => isTombstone && ++tombstones === 2);
    await tab.submit(deleteChange([file('a', ids[2])]));
    expect(tab.reviews[0]!.destroys).toEqual({ files: 1, olderVersions: 2, bytes: 3n });
    expect((await stored()).files).toEqual(['a: 3, 2', 'a: theirs']);
  });

  test('dropping older versions leaves the current ones and the trash', async () => {
    const { containerId, tab, put, file, stored } = await newScene();
    await Promise.all(['a', 'b'].map((path) => put(path, 'old', { Timestamp: '1' })));
    await put('a', 'new');
    await tab.submit(trashChange([file('b', await put('b', 'new'))]));
    await tab.submit(dropOlderVersionsChange(containerId));
    expect(await stored()).toEqual({ files: ['a: new'], trash: ['b: new, old'] });
  });
});
