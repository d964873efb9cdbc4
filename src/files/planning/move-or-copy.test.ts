import { describe, expect, test } from 'vitest';
import { CONTAINER_KINDS, SHAREABLE_ATTRIBUTE } from '../../neofs/acl/container-kinds.ts';
import { createContainer } from '../../neofs/containers/write.ts';
import { refTo } from '../testing/look.ts';
import { useScenes } from '../testing/scene.ts';
import { openTab } from '../testing/tab.ts';
import { editChange } from './edit.ts';
import { finishChange } from './finish.ts';
import { moveOrCopyChange } from './move-or-copy.ts';
import { undoChange } from './undo.ts';

const newScene = useScenes();
const FUTURE = '4000000000';

describe.concurrent('renaming and moving', () => {
  test('renaming a guest’s file leaves its namesake, and takes the guest’s older version along', async () => {
    const { containerId, guest, tab, put, rename, stored } = await newScene();
    await put('contract.txt', 'mine', { Timestamp: '1' });
    await guest.put(containerId, '/contract.txt', 'draft', { Timestamp: '2' });
    const theirs = await guest.put(containerId, '/contract.txt', 'theirs');
    expect((await stored()).files).toEqual(['contract.txt: mine', 'contract.txt: theirs, draft']);
    await tab.submit(rename('contract.txt', theirs, 'offer.txt'));
    expect(await stored()).toEqual({
      files: ['contract.txt: mine', 'offer.txt: theirs, draft'],
      trash: [],
    });
  });

  test('a rename keeps the spelling, the attributes and the time, and writes every copy before any tombstone', async () => {
    const { containerId, owner, tab, rename, attributesOf } = await newScene();
    await owner.put(containerId, 'docs/a.txt', 'old', { Timestamp: '1' });
    const id = await owner.put(containerId, 'docs/a.txt', 'new', { Timestamp: '1560000000', Team: 'QA' });
    await tab.submit(rename('docs/a.txt', id, 'b.txt'));
    expect(await attributesOf('docs/b.txt')).toMatchObject({
      FilePath: 'docs/b.txt',
      FileName: 'b.txt',
      Team: 'QA',
      ModificationTime: '1560000000',
    });
    const puts = tab.calls
      .filter(({ header }) => header)
      .map(({ isTombstone }) => (isTombstone ? 'tombstone' : 'copy'));
    expect(puts).toEqual(['copy', 'copy', 'tombstone', 'tombstone']);
  });

  test('a file renamed onto a newer marker, or over a namesake from the future, is current', async () => {
    const { tab, put, rename, stored } = await newScene();
    await put('gone', '', { Timestamp: FUTURE, 'S3-Meta-DeleteMarker': FUTURE });
    await put('taken', 'in the way', { Timestamp: FUTURE });
    await tab.submit(rename('a', await put('a', 'a', { Timestamp: '1' }), 'gone'));
    await tab.submit(rename('b', await put('b', 'b', { Timestamp: '1' }), 'taken'));
    expect((await stored()).files).toEqual(['gone: a', 'taken: b, in the way']);
  });

  test('nothing moves that an incomplete search does not show', async () => {
    const { tab, put, rename, stored } = await newScene();
    await put('b', 'b');
    const id = await put('a', 'a');
    tab.faultAt = ({ method }) => (/^Search/.test(method) ? 'status 1' : undefined);
    await tab.submit(rename('a', id, 'b'));
    expect(tab.reviews[0]!.refusals).toEqual([{ name: 'a', reason: 'It cannot be reached just now.' }]);
    expect((await stored()).files).toEqual(['a: a', 'b: b']);
  });

  test.each([
    ['skip', ['a/a/a/f: deepest', 'a/a/f: middle', 'a/f: top']],
    ['replace', ['a/a/f: deepest', 'a/f: middle, top']],
  ] as const)('a folder that moves up onto its own files, answering %s', async (choice, expected) => {
    const { containerId, tab, put, file, stored } = await newScene();
    await Promise.all([put('a/f', 'top'), put('a/a/f', 'middle'), put('a/a/a/f', 'deepest')]);
    tab.choice = choice;
    await tab.submit(moveOrCopyChange({ mode: 'move', refs: [file('a/a/')], containerId, folder: '' }));
    expect(await stored()).toEqual({ files: expected, trash: [] });
  });

  test('the old file goes to the trash if its copy was stored with status 1', async () => {
    const { tab, put, rename, stored } = await newScene();
    tab.inject('status 1', ({ header }) => header);
    const { state, notes } = await tab.submit(rename('a', await put('a', 'a'), 'b'));
    expect([state, notes.get(0)]).toEqual(['done', expect.stringContaining('fewer copies')]);
    expect(await stored()).toEqual({ files: ['b: a'], trash: ['a: a'] });
  });

  test.each([
    ['finish', finishChange, { files: ['new/a: a', 'new/b: b, earlier'], trash: [] }],
    ['undo', undoChange, { files: ['old/a: a', 'old/b: b, earlier'], trash: [] }],
  ])('a folder’s rename that a reload cut short can %s', async (_, follow, expected) => {
    const { tab, put, rename, reload, stored } = await newScene();
    await Promise.all([put('old/a', 'a'), put('old/b', 'b'), put('old/b', 'earlier', { Timestamp: '1' })]);
    tab.inject('reload after', ({ isTombstone }) => isTombstone);
    await tab.submit(rename('old/', undefined, 'new'));
    const next = reload();
    expect(await next.submit(follow((await next.unfinished())[0]!))).toMatchObject({ state: 'done' });
    const { files, trash } = await stored();
    // A version that may have been on its way to a tombstone is copied back, and so can be there twice.
    expect({ files: files.map((line) => line.replace(/\b(\w+), \1\b/g, '$1')), trash }).toEqual(expected);
    expect(await next.unfinished()).toEqual([]);
  });

  test('a split file is copied whole', async () => {
    const { containerId, owner, tab, rename, stored } = await newScene();
    const text = 'x'.repeat(2500);
    await tab.submit(rename('a', await owner.put(containerId, '/a', text, {}, 700), 'b'));
    expect(await stored()).toEqual({ files: [`b: ${text}`], trash: [] });
  });

  test.each(['missing', 'unknown'])(
    'nothing enters a private container whose rules are %s',
    async (state) => {
      const from = await newScene();
      const { basicAcl, records } = CONTAINER_KINDS.shareable;
      const draft = { basicAcl, policy: { replicas: [{ count: 1 }] }, attributes: [SHAREABLE_ATTRIBUTE] };
      const to = await newScene(({ client }) =>
        createContainer(client, { ...draft, records: state === 'unknown' ? records!() : undefined }),
      );
      if (state === 'unknown')
        to.tab.faultAt = ({ method }) => (method === 'GetExtendedACL' ? 'refusal' : undefined);
      const refs = [from.file('a', await from.put('a', 'secret'))];
      const placings = (['move', 'copy'] as const).map((mode) =>
        moveOrCopyChange({ mode, refs, containerId: to.containerId, folder: '' }),
      );
      for (const change of [...placings, to.upload({ b: 'secret' })])
        expect(await to.tab.submit(change)).toMatchObject({ state: 'failed' });
      expect([(await from.stored()).files, (await to.stored()).files]).toEqual([['a: secret'], []]);
    },
  );

  test('what the S3 gateway encrypted is not rewritten', async () => {
    const { tab, put, rename, stored } = await newScene();
    await tab.submit(rename('a', await put('a', 'cipher', { 'S3-Meta-Algorithm': 'AES256' }), 'b'));
    expect(tab.reviews[0]!.refusals).toEqual([{ name: 'a', reason: expect.stringContaining('encrypted') }]);
    expect((await stored()).files).toEqual(['a: cipher']);
  });
});

describe.concurrent('editing attributes', () => {
  const edit = { set: [{ key: 'Note', value: 'checked' }], drop: [] };

  test('an older version keeps its place', async () => {
    const { containerId, tab, put, stored } = await newScene();
    const ids = await Promise.all(['10', '20', '30'].map((Timestamp) => put('a', Timestamp, { Timestamp })));
    for (const id of ids.slice(0, 2))
      expect(await tab.submit(editChange([refTo(containerId, 'a', id, 'object')], edit))).toMatchObject({
        state: 'done',
      });
    expect((await stored()).files).toEqual(['a: 30, 20, 10']);
  });

  test('another owner’s file is refused', async () => {
    const { guest, put, file, stored } = await newScene();
    const tab = openTab(guest.client);
    await tab.submit(editChange([file('a', await put('a', 'mine'))], edit));
    expect(tab.reviews[0]!.refusals[0]!.reason).toContain('another account');
    expect((await stored()).files).toEqual(['a: mine']);
  });

  test.each([
    ['keep', ['a: new, old']],
    ['delete', ['a: new']],
  ] as const)(
    'an expiry that would bring an older version back is asked about, answering %s',
    async (answer, expected) => {
      const { tab, put, file, stored } = await newScene();
      await put('a', 'old', { Timestamp: '1' });
      tab.reappearing = answer;
      await tab.submit(
        editChange([file('a', await put('a', 'new'))], { set: [], drop: [], expiry: 1_000_000n }),
      );
      expect((await stored()).files).toEqual(expected);
    },
  );
});
