import { describe, expect, test } from 'vitest';
import { createContainer } from '../../neofs/containers/write.ts';
import { lockObject } from '../../neofs/lifecycle/remove.ts';
import { versionDate } from '../entries.ts';
import { currentVersions, walkCurrent } from '../listing/list.ts';
import { finishChange } from '../planning/finish.ts';
import { moveOrCopyChange } from '../planning/move-or-copy.ts';
import { trashChange } from '../planning/remove.ts';
import { undoChange } from '../planning/undo.ts';
import { useScenes } from '../testing/scene.ts';

const newEmptyScene = useScenes();

/** The file `a.txt`, whose versions are named after their dates. */
async function newScene(...kind: Parameters<typeof newEmptyScene>) {
  const scene = await newEmptyScene(...kind);
  const ids = await Promise.all(
    ['30', '20', '10'].map((Timestamp) =>
      scene.put('a.txt', Timestamp, { Timestamp, 'Content-Type': 'text/plain' }),
    ),
  );
  async function versionsOf(path: string, { containerId } = scene) {
    for await (const file of walkCurrent(scene.owner.client, containerId, ''))
      if (file.path === path) return file.live;
    return [];
  }
  return {
    ...scene,
    ids,
    renameTo: (name: string) => scene.rename('a.txt', ids[0], name),
    versionsOf,
    datesOf: async (path: string) => (await versionsOf(path)).map((each) => versionDate(each)! / 1000),
  };
}

const UNTOUCHED = { files: ['a.txt: 30, 20, 10'], trash: [] };

describe.concurrent('a file’s history', () => {
  test('follows a rename with its dates and a new type, and Undo brings all back', async () => {
    const { tab, renameTo, stored, versionsOf } = await newScene();
    const facts = async (path: string) =>
      (await versionsOf(path)).map(({ values, contentType }) => `${values.get('Timestamp')} ${contentType}`);
    const { record } = await tab.submit(renameTo('b.png'));
    expect(await stored()).toEqual({ files: ['b.png: 30, 20, 10'], trash: [] });
    expect(await facts('b.png')).toEqual(['30 image/png', '20 image/png', '10 image/png']);
    await tab.submit(undoChange(record!));
    expect(await stored()).toEqual(UNTOUCHED);
    expect(await facts('a.txt')).toEqual(['30 text/plain', '20 text/plain', '10 text/plain']);
  });

  test('Undo keeps a type that someone set, also where the new name would explain it', async () => {
    const { tab, put, rename, attributesOf } = await newEmptyScene();
    const id = await put('a.txt', 'a', { 'Content-Type': 'image/png' });
    await tab.submit(undoChange((await tab.submit(rename('a.txt', id, 'a.png'))).record!));
    expect((await attributesOf('a.txt'))['Content-Type']).toBe('image/png');
  });

  test('follows into a bucket in another container, while a copy takes none of it', async () => {
    const { tab, file, ids, stored } = await newScene();
    const attributes = [{ key: '.s3-location-constraint', value: 'default' }];
    const to = await newEmptyScene(({ client }) =>
      createContainer(client, { basicAcl: 0x0fffffff, policy: { replicas: [{ count: 1 }] }, attributes }),
    );
    for (const mode of ['copy', 'move'] as const)
      await tab.submit(
        moveOrCopyChange({
          mode,
          refs: [file('a.txt', ids[0])],
          containerId: to.containerId,
          folder: `${mode}/`,
        }),
      );
    expect(await to.stored()).toEqual({ files: ['copy/a.txt: 30', 'move/a.txt: 30, 20, 10'], trash: [] });
    expect(await stored()).toEqual({ files: [], trash: [] });
  });

  test.each([
    ['replace', ['b.txt: 30, theirs 40, 20, theirs 15, 10']],
    ['keep both', ['b (2).txt: 30, 20, 10', 'b.txt: theirs 40, theirs 15']],
  ] as const)('meets a taken name, answering %s, and Undo parts the two', async (choice, files) => {
    const { tab, put, renameTo, stored, datesOf } = await newScene();
    for (const Timestamp of ['15', '40']) await put('b.txt', `theirs ${Timestamp}`, { Timestamp });
    tab.choice = choice;
    const { record } = await tab.submit(renameTo('b.txt'));
    expect(await stored()).toEqual({ files, trash: [] });
    await tab.submit(undoChange(record!));
    expect((await stored()).files).toEqual(['a.txt: 30, 20, 10', 'b.txt: theirs 40, theirs 15']);
    expect(await datesOf('a.txt')).toEqual([30, 20, 10]);
  });

  test('stays apart from what was trashed at the new path, and shows the same dates', async () => {
    const { tab, put, file, renameTo, stored, datesOf } = await newScene();
    await tab.submit(trashChange([file('b.txt', await put('b.txt', 'trashed'))]));
    await tab.submit(renameTo('b.txt'));
    expect(await stored()).toEqual({ files: ['b.txt: 30, 20, 10'], trash: ['b.txt: trashed'] });
    expect(await datesOf('b.txt')).toEqual([30, 20, 10]);
  });

  test('keeps the order of versions with one date, and of split ones', async () => {
    const { owner, containerId, tab, rename, stored } = await newEmptyScene();
    for (const digit of '12345')
      await owner.put(containerId, '/a', digit.repeat(1500), { Timestamp: '50' }, 700);
    const [before] = (await stored()).files;
    const [current] = await currentVersions(owner.client, containerId, 'a');
    await tab.submit(rename('a', current!.objectId, 'b'));
    expect(await stored()).toEqual({ files: [before!.replace('a', 'b')], trash: [] });
  });

  test.each(['before', 'after'])(
    'a version locked %s planning is copied, and kept in the trash',
    async (when) => {
      const { owner, containerId, tab, ids, renameTo, stored } = await newScene();
      const lock = () => lockObject(owner.client, { containerId, objectId: ids[1]! }, 1_000_000n);
      let locking = when === 'before' ? lock() : undefined;
      await locking;
      tab.faultAt = async ({ header }) => void (header && (await (locking ??= lock())));
      const { record, notes } = await tab.submit(renameTo('b.txt'));
      expect(await stored()).toEqual({ files: ['b.txt: 30, 20, 10'], trash: ['a.txt: 20'] });
      expect(notes.get(0)).toContain('A lock or a link');
      await tab.submit(undoChange(record!));
      expect(await stored()).toEqual(UNTOUCHED);
    },
  );

  test('a version that cannot be copied is kept in the trash', async () => {
    const { tab, put, renameTo, stored } = await newScene();
    await put('a.txt', 'cipher', { Timestamp: '25', 'S3-Meta-Algorithm': 'AES256' });
    const { record, notes } = await tab.submit(renameTo('b.txt'));
    expect(await stored()).toEqual({ files: ['b.txt: 30, 20, 10'], trash: ['a.txt: cipher'] });
    expect(notes.get(0)).toContain('could not be copied');
    await tab.submit(undoChange(record!));
    expect(await stored()).toEqual({ files: ['a.txt: 30, cipher, 20, 10'], trash: [] });
  });

  test('a version whose copy lacks replicas is kept in the trash', async () => {
    const { tab, renameTo, stored } = await newScene();
    tab.inject('status 1', ({ header }) => header?.attributes.some(({ value }) => value === '20'));
    await tab.submit(renameTo('b.txt'));
    expect(await stored()).toEqual({ files: ['b.txt: 30, 20, 10'], trash: ['a.txt: 20'] });
  });

  const cuts = [1, 2, 3, 4, 5, 6].flatMap((put) => ['finish', 'undo'].map((way) => [put, way] as const));
  test.each(cuts)(
    'a reload after write %i shows no older version as the file, and can %s',
    async (put, way) => {
      const { tab, renameTo, reload, stored } = await newScene();
      let puts = 0;
      tab.inject('reload after', ({ header }) => header && ++puts === put);
      await tab.submit(renameTo('b.txt'));
      for (const line of (await stored()).files) expect(line).toMatch(/^[ab].txt: 30/);
      const next = reload();
      const [job] = await next.unfinished();
      expect((await next.submit(way === 'undo' ? undoChange(job!) : finishChange(job!))).state).toBe('done');
      expect(await stored()).toEqual(
        way === 'undo' ? UNTOUCHED : { files: ['b.txt: 30, 20, 10'], trash: [] },
      );
    },
  );

  test('a job of version 2, which names no older versions, leaves them in the trash, and can be undone', async () => {
    const { containerId, owner, tab, ids, stored } = await newScene();
    const source = { containerId, objectId: ids[0]!, path: 'a.txt' };
    const steps = [{ kind: 'copy', containerId, path: 'b.txt', size: 2, source, removes: 'file' }];
    const job = {
      version: 2,
      id: 'old',
      scope: owner.client.account,
      action: 'rename',
      subject: 'a',
      steps,
      createdAt: 1,
    };
    tab.browser.records.set(job.id, { job, progress: new Map() });
    const { record } = await tab.submit(finishChange((await tab.unfinished())[0]!));
    expect(await stored()).toEqual({ files: ['b.txt: 30'], trash: ['a.txt: 20, 10'] });
    await tab.submit(undoChange(record!));
    expect(await stored()).toEqual(UNTOUCHED);
  });
});
