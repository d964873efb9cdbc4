import { expect, test, vi } from 'vitest';
import { useScenes } from '../testing/scene.ts';
import type { SeenCall, Tab } from '../testing/tab.ts';
import { finishChange } from './finish.ts';
import { keepingFolders } from './keep-folders.ts';
import { moveOrCopyChange } from './move-or-copy.ts';
import { deleteChange, trashChange } from './remove.ts';
import { undoChange } from './undo.ts';

const newScene = useScenes();

const writes = (path: string) => (call: SeenCall) =>
  call.header?.attributes.some(({ key, value }) => key === 'FilePath' && value === path);
const journalEmptied = ({ browser }: Tab) =>
  vi.waitUntil(() => browser.records.size + browser.claimed.size === 0, { timeout: 60_000 });

/** A folder `a` with one file. */
async function oneFile() {
  const scene = await newScene();
  const refs = [scene.file('a/f', (await scene.put('a/f', 'f')).objectId)];
  return { ...scene, refs, trash: keepingFolders(trashChange(refs), refs) };
}

test.each([
  ['trash', ['a/: ']],
  ['delete', ['a/: ']],
  ['move', ['a/: ', 'f: f']],
] as const)(
  'a folder stays after the %s of its last file, which is the only transfer',
  async (action, files) => {
    const { tab, refs, containerId, stored } = await oneFile();
    const move = moveOrCopyChange({ mode: 'move', refs, containerId, folder: '' });
    const change = { trash: trashChange(refs), delete: deleteChange(refs), move }[action];
    expect((await tab.submit(keepingFolders(change, refs))).state).toBe('done');
    await journalEmptied(tab);
    expect((await stored()).files).toEqual(files);
    expect(tab.queue.view.get().transfers.filter(({ work }) => work.lane !== 'planning')).toHaveLength(1);
  },
);

test('nothing is written for a folder that still holds a file, or that went too', async () => {
  const { tab, file, put, stored, refs } = await oneFile();
  await put('a/g', 'g');
  const all = [...refs, file('b/'), file('b/h', (await put('b/h', 'h')).objectId)];
  await tab.submit(keepingFolders(trashChange(all), all));
  await journalEmptied(tab);
  expect((await stored()).files).toEqual(['a/g: g']);
});

test('a change that does not ask for it, as the library’s and older jobs do not, keeps no folder', async () => {
  const { tab, refs, stored } = await oneFile();
  await tab.submit(trashChange(refs));
  await journalEmptied(tab);
  expect((await stored()).files).toEqual([]);
});

test('after a reload the folder is kept unasked, and no job is offered', async () => {
  const { tab, trash, reload, stored } = await oneFile();
  tab.inject('reload before', writes('/a/'));
  await tab.submit(trash);
  await vi.waitUntil(() => tab.closed, { timeout: 60_000 });
  expect((await stored()).files).toEqual([]);
  const next = reload();
  expect(await next.unfinished()).toEqual([]);
  await next.recover();
  expect([(await stored()).files, next.browser.records.size]).toEqual([['a/: '], 0]);
});

test('finishing an interrupted job keeps its folder', async () => {
  const { tab, trash, reload, stored } = await oneFile();
  tab.inject('reload before', ({ header }) => header);
  await tab.submit(trash);
  const next = reload();
  await next.submit(finishChange((await next.unfinished())[0]!));
  await journalEmptied(next);
  expect(await stored()).toEqual({ files: ['a/: '], trash: ['a/f: f'] });
});

test('Undo at once waits for the folder, and brings the file back', async () => {
  const { tab, trash, stored } = await oneFile();
  const { record } = await tab.submit(trash);
  expect((await tab.submit(undoChange(record!))).state).toBe('done');
  expect(await stored()).toEqual({ files: ['a/: ', 'a/f: f'], trash: [] });
});

test('a refusal to keep the folder fails nothing, and leaves no job', async () => {
  const { tab, trash, stored } = await oneFile();
  tab.inject('refusal', writes('/a/'));
  expect((await tab.submit(trash)).state).toBe('done');
  await journalEmptied(tab);
  expect(await stored()).toEqual({ files: [], trash: ['a/f: f'] });
});

test('a job that was refused outright is journalled again when it is retried', async () => {
  const { tab, trash, reload } = await oneFile();
  tab.inject('refusal', ({ header }) => header);
  expect((await tab.submit(trash)).state).toBe('failed');
  expect(tab.browser.records.size).toBe(0);
  tab.inject('reload before', ({ header }) => header);
  tab.queue.forAll((transfer) => transfer.resume());
  await vi.waitUntil(() => tab.closed, { timeout: 60_000 });
  expect(await reload().unfinished()).toHaveLength(1);
});
