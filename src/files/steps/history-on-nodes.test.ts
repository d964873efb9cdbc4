import { expect, test } from 'vitest';
import { getNetworkInfo } from '../../neofs/network/info.ts';
import { versionDate } from '../entries.ts';
import { walkCurrent } from '../listing/list.ts';
import { listTrash } from '../listing/trash.ts';
import { trashLines } from '../listing/trash-lines.ts';
import { moveOrCopyChange } from '../planning/move-or-copy.ts';
import { emptyTrashChange } from '../planning/remove.ts';
import { undoChange } from '../planning/undo.ts';
import { uploadChange } from '../planning/upload.ts';
import { PART_SIZE, useCluster } from '../testing/cluster-scene.ts';
import { picked, refTo } from '../testing/look.ts';

const { newScene, stop, isReal, control } = await useCluster();
const SPLIT = 'x'.repeat(2 * PART_SIZE + 1);
const HISTORY = `third, ${SPLIT}, first`;

test.each([
  ['REP 2', 0],
  ['EC 2/1', 0],
  ['REP 2', 1],
  ['EC 2/1', 1],
])(
  'under %s with %i nodes stopped, a history follows and trashings stay apart',
  { timeout: 240_000 },
  async (policy, stopped) => {
    const { client, containerId, run, put, stored, openTab } = await newScene(policy);
    const tab = openTab();
    for (const text of ['first', SPLIT, 'third'])
      await tab.submit(uploadChange({ containerId, folder: '', files: picked({ 'a/f': text }) }));
    async function dates() {
      for await (const { live } of walkCurrent(client, containerId, '')) return live.map(versionDate);
    }
    const before = await dates();
    if (stopped) await stop([5]);

    const refs = [refTo(containerId, 'a/')];
    const { record } = await tab.submit(
      moveOrCopyChange({ mode: 'rename', refs, containerId, folder: '', name: 'b' }),
    );
    const moved = await stored();
    const { incomplete } = await listTrash(client, containerId);
    expect(moved).toEqual({ files: [`b/f: ${HISTORY}`], trash: incomplete ? [`a/f: ${HISTORY}`] : [] });
    expect(await dates()).toEqual(before);
    await tab.submit(undoChange(record!));
    expect((await stored()).files).toEqual([`a/f: ${HISTORY}`]);
    expect(await dates()).toEqual(before);

    await run('trashFile', '/a/');
    await put('/a/f', 'new');
    await put('/a/g', 'other');
    await run('trashFile', '/a/');
    const lines = trashLines((await listTrash(client, containerId)).items).filter(
      ({ path }) => path === 'a/',
    );
    expect(lines.map(({ items }) => items.length)).toEqual([2, 1]);
    await run('restoreFile', '/a/');
    const restored = await stored();
    expect(restored.files).toEqual(['a/f: new', 'a/g: other']);
    expect(restored.trash).toContain(`a/f: ${HISTORY}`);
  },
);

test('an older version that a link names follows, and stays stored for the link', async () => {
  const { containerId, run, put, stored, openTab, client } = await newScene('REP 2');
  await put('/a', 'first');
  await put('/a', 'shared');
  await run('shareFile', '/a', { explorerUrl: 'http://localhost/' });
  await put('/a', 'third');
  await run('moveFile', '/a', { to: '/b' });
  await openTab().submit(emptyTrashChange(containerId, (await listTrash(client, containerId)).items));
  expect(await stored()).toEqual({ files: ['b: third, shared, first'], trash: ['a: shared'] });
});

test.skipIf(isReal)('an older version that expires during a move does not stop it', async () => {
  const { client, containerId, user, stored, openTab } = await newScene('REP 2');
  const { epoch } = await getNetworkInfo(client);
  await user.put(containerId, '/a', 'first', { Timestamp: '1' });
  await user.put(containerId, '/a', 'brief', { Timestamp: '2', __NEOFS__EXPIRATION_EPOCH: String(epoch) });
  const refs = [refTo(containerId, 'a', await user.put(containerId, '/a', 'third'))];
  const tab = openTab();
  let expiring: Promise<unknown> | undefined;
  tab.faultAt = async ({ header }) => void (header && (await (expiring ??= control('epoch'))));
  const { plan } = await tab.submit(
    moveOrCopyChange({ mode: 'rename', refs, containerId, folder: '', name: 'b' }),
  );
  expect(plan!.steps[0]).toMatchObject({ older: { length: 2 } });
  expect(await stored()).toEqual({ files: ['b: third, first'], trash: [] });
});
