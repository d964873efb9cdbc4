import { describe, expect, test } from 'vitest';
import { restoreFile } from '../../library/neofs.ts';
import { emptyTrashChange, trashChange } from '../planning/remove.ts';
import { restoreChange } from '../planning/restore.ts';
import { useScenes } from '../testing/scene.ts';
import { listTrash } from './trash.ts';
import { linesInside, type TrashLine, trashLines } from './trash-lines.ts';

const newEmptyScene = useScenes();
const pathsIn = ({ items }: TrashLine) => items.map(({ history }) => history.path).sort();

async function newScene(...boxes: [path: string, text: string][][]) {
  const scene = await newEmptyScene();
  const { owner, containerId, tab, upload, file } = scene;
  for (const files of boxes) {
    for (const [path, text] of files) await tab.submit(upload({ [`box/${path}`]: text }));
    await tab.submit(trashChange([file('box/')]));
  }
  return {
    ...scene,
    lines: async () => trashLines((await listTrash(owner.client, containerId)).items),
    restore: (...lines: TrashLine[]) =>
      tab.submit(
        restoreChange(
          containerId,
          lines.flatMap(({ items }) =>
            items.map(({ history, newest }) => ({ ...newest, path: history.path })),
          ),
        ),
      ),
  };
}

describe.concurrent('the trash', () => {
  test('has a line for each time that a folder was trashed, and the library restores the last', async () => {
    const { owner, containerId, lines, stored } = await newScene(
      [
        ['a', '1'],
        ['sub/b', '2'],
      ],
      [['c', '3']],
    );
    const all = await lines();
    expect(all.map(pathsIn)).toEqual([['box/c'], ['box/a', 'box/sub/b']]);
    expect(linesInside(all[1]!, 'box/').map(({ path }) => path)).toEqual(['box/sub/', 'box/a']);
    await restoreFile(owner.client, { containerId, path: '/box/' });
    expect(await stored()).toEqual({ files: ['box/c: 3'], trash: ['box/a: 1', 'box/sub/b: 2'] });
  });

  test.each([
    ['restore', 0, { files: ['box/a: new'], trash: ['box/a: old 2, old 1'] }],
    ['restore', 1, { files: ['box/a: old 2, old 1'], trash: ['box/a: new'] }],
    ['delete', 0, { files: [], trash: ['box/a: old 2, old 1'] }],
    ['delete', 1, { files: [], trash: ['box/a: new'] }],
  ])('can %s line %i of one path, and leave the other as it is', async (action, index, expected) => {
    const scene = await newScene(
      [
        ['a', 'old 1'],
        ['a', 'old 2'],
      ],
      [['a', 'new']],
    );
    const { containerId, tab, lines, restore, stored } = scene;
    const all = await lines();
    await (action === 'restore'
      ? restore(all[index]!)
      : tab.submit(emptyTrashChange(containerId, all[index]!.items)));
    expect(await stored()).toEqual(expected);
    expect((await lines()).map(({ key }) => key)).toEqual([all[1 - index]!.key]);
  });

  test('restores two lines of one folder at once, each file with its history', async () => {
    const { lines, restore, stored } = await newScene(
      [
        ['', ''],
        ['a', 'old 1'],
        ['a', 'old 2'],
      ],
      [
        ['', ''],
        ['a', 'new'],
      ],
    );
    await restore(...(await lines()));
    expect(await stored()).toEqual({ files: ['box/: ', 'box/a (2): old 2, old 1', 'box/a: new'], trash: [] });
  });

  test('tells apart markers that name no trashing by their dates', async () => {
    const { put, lines } = await newScene();
    for (const [path, stored, trashed] of [
      ['box/a', '10', '20'],
      ['box/b', '11', '25'],
      ['box/c', '30', '40'],
      ['gateway', '1', '2'],
    ]) {
      await put(path!, 'x', { Timestamp: stored! });
      const folder = path === 'gateway' ? {} : { 'Trash-Version': '1', 'Trash-Folder': 'box/' };
      await put(path!, '', { Timestamp: trashed!, 'S3-Meta-DeleteMarker': trashed!, ...folder });
    }
    expect((await lines()).map(pathsIn)).toEqual([['box/c'], ['box/a', 'box/b'], ['gateway']]);
  });
});
