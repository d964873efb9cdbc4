import { describe, expect, test } from 'vitest';
import { ObjectType } from '../../neofs/gen/object/types_pb.ts';
import { queryPage } from '../listing/query-page.ts';
import { picked } from '../testing/look.ts';
import { PART_SIZE, useScenes } from '../testing/scene.ts';
import { openTab, type SeenCall } from '../testing/tab.ts';
import { finishChange } from './finish.ts';
import { dismissChange, undoChange } from './undo.ts';

const newScene = useScenes();
const FUTURE = '4000000000';
const LARGE = 'a'.repeat(PART_SIZE) + 'b'.repeat(PART_SIZE) + 'tail';
const OTHER_TAIL = LARGE.replace('tail', 'TAIL');
const isLastPart = ({ header }: SeenCall) =>
  header?.split?.parent && header.objectType === ObjectType.REGULAR;
const isSecondPart = ({ header }: SeenCall) => header?.split?.previous;

describe.concurrent('replacing', () => {
  test.each([0, -4e11])(
    'adds a version above any date, with the spelling and attributes of the last (clock off by %i ms)',
    async (clockErrorMs) => {
      const { containerId, owner, upload, stored, attributesOf } = await newScene();
      const own = { Class: 'secret', __NEOFS__EXPIRATION_EPOCH: '999999' };
      await owner.put(containerId, 'site/index.html', 'old', { Timestamp: FUTURE, ...own });
      await openTab(owner.client, { clockErrorMs }).submit(upload({ 'site/index.html': 'new' }));
      expect((await stored()).files).toEqual(['site/index.html: new, old']);
      expect(await attributesOf('site/index.html')).toMatchObject({
        FilePath: 'site/index.html',
        ModificationTime: '1560000000',
        ...own,
      });
    },
  );

  test('keeps the warning, and the old version, when the Put answers status 1', async () => {
    const { tab, put, upload, stored } = await newScene();
    await put('a', 'old');
    tab.inject('status 1', ({ header }) => header);
    tab.reappearing = 'delete';
    const { notes } = await tab.submit(
      upload({ a: 'new' }, { attributes: [{ key: '__NEOFS__EXPIRATION_EPOCH', value: '999999' }] }),
    );
    expect(notes.get(0)).toContain('fewer copies');
    expect((await stored()).files).toEqual(['a: new, old']);
  });

  test('never happens unasked to a file that an incomplete search did not show', async () => {
    const { tab, put, upload, stored } = await newScene();
    await put('dir/a', 'old');
    tab.faultAt = ({ method }) =>
      method === 'SearchV2' && tab.browser.records.size === 0 ? 'status 1' : undefined;
    expect(String((await tab.submit(upload({ 'dir/a': 'new' }))).errors)).toContain('was not replaced');
    expect((await stored()).files).toEqual(['dir/a: old']);
  });

  test('is not offered for another owner’s file', async () => {
    const { containerId, guest, tab, upload, stored } = await newScene();
    await guest.put(containerId, '/a', 'theirs');
    await tab.submit(upload({ a: 'mine' }));
    expect(tab.clashes[0]!.cannotReplace).toContain('another account');
    expect((await stored()).files).toEqual(['a (2): mine', 'a: theirs']);
  });

  test('a name in the other Unicode form is a clash', async () => {
    const { tab, put, upload, stored } = await newScene();
    await put('résumé.txt'.normalize('NFD'), 'old');
    await tab.submit(upload({ ['résumé.txt'.normalize('NFC')]: 'new' }));
    expect((await stored()).files).toEqual([`${'résumé.txt'.normalize('NFD')}: new, old`]);
  });

  test('a folder dropped again sends only what changed, even at the same size', async () => {
    const { tab, upload } = await newScene();
    const files = Object.fromEntries([...'abcdefg'].map((name) => [`dir/${name}`, name]));
    await tab.submit(upload({ ...files, 'dir/large': LARGE }));
    tab.calls = [];
    const { plan } = await tab.submit(
      upload({ ...files, 'dir/large': LARGE, 'dir/a': 'A', 'dir/b': 'longer' }),
    );
    expect(tab.clashes.map(({ existing }) => existing.path)).toEqual(['dir/a', 'dir/b']);
    expect([plan!.unchanged.length, tab.calls.filter(({ header }) => header).length]).toEqual([6, 2]);
    const relabelled = await tab.submit(
      upload({ 'dir/c': 'c' }, { attributes: [{ key: 'Team', value: 'QA' }] }),
    );
    expect(relabelled.plan!.unchanged).toEqual([]);
  });
});

test('an upload that was refused outright is not offered after a reload, unless it was retried', async () => {
  const { tab, upload } = await newScene();
  tab.inject('refusal', ({ header }) => header);
  expect(await tab.submit(upload({ a: 'a' }))).toMatchObject({ state: 'failed' });
  expect(tab.browser.records.size).toBe(0);
  tab.inject('reload before', ({ header }) => header);
  tab.queue.forAll((transfer) => transfer.resume());
  await expect.poll(() => tab.unfinished(), { timeout: 60_000 }).toHaveLength(1);
});

describe.concurrent('an interrupted upload', () => {
  async function interrupted(
    at: (call: SeenCall) => unknown,
    before?: (scene: Awaited<ReturnType<typeof newScene>>) => unknown,
  ) {
    const scene = await newScene();
    await before?.(scene);
    scene.tab.inject('reload after', at);
    await scene.tab.submit(scene.upload({ big: LARGE }));
    const next = scene.reload();
    const [record] = await next.unfinished();
    const objects = async () =>
      (
        await queryPage(scene.owner.client, { containerId: scene.containerId, filters: [], everyKind: true })
      ).objects.filter(({ size }) => size > 0n);
    return { ...scene, next, record: record!, objects };
  }

  test('that had its last part stored survives Discard', async () => {
    const { next, record, stored } = await interrupted(isLastPart);
    expect((await next.submit(dismissChange(record))).notes.get(0)).toContain('was kept');
    expect((await stored()).files).toEqual([`big: ${LARGE}`]);
  });

  test('survives Discard even where the journal does not know of its root', async () => {
    const { tab, next, record, stored } = await interrupted(isLastPart);
    delete tab.browser.records.get(record.job.id)!.progress.get(0)!.parts!.rootId;
    await next.submit(dismissChange(record));
    expect((await stored()).files).toEqual([`big: ${LARGE}`]);
  });

  test('that had its last part stored shares no part with a changed file that replaces it', async () => {
    const { next, upload, stored } = await interrupted(isLastPart);
    await next.submit(upload({ big: OTHER_TAIL }));
    expect((await stored()).files).toEqual([`big: ${OTHER_TAIL}, ${LARGE}`]);
    const firstParts = next.calls.filter(({ header }) => header?.split && !header.split.first);
    expect(firstParts).toHaveLength(1);
  });

  test('loses its parts to Discard while it is not whole', async () => {
    const { next, record, objects } = await interrupted(isSecondPart);
    expect(await objects()).toHaveLength(2);
    await next.submit(dismissChange(record));
    expect([await objects(), await next.unfinished()]).toEqual([[], []]);
  });

  test.each(['Finish', 'a new drop'])(
    'goes on by %s from its stored parts, and lands above a version stored since',
    async (way) => {
      const { next, record, put, upload, stored } = await interrupted(isSecondPart, (scene) =>
        scene.put('big', 'old'),
      );
      await put('big', 'meanwhile', { Timestamp: FUTURE });
      await next.submit(
        way === 'Finish' ? finishChange(record, picked({ big: LARGE })) : upload({ big: LARGE }),
      );
      expect((await stored()).files).toEqual([`big: ${LARGE}, meanwhile, old`]);
      expect(next.calls.filter(({ header }) => header)).toHaveLength(2);
      expect(await next.unfinished()).toEqual([]);
    },
  );

  test('notices another file, by its size, its bytes or its date', async () => {
    const { next, record, stored } = await interrupted(isSecondPart);
    for (const text of ['short', LARGE.replace('b', 'B')]) {
      const { errors } = await next.submit(finishChange(record, picked({ big: text })));
      expect(String(errors)).toContain('not the same file');
    }
    expect((await stored()).files).toEqual([]);
    const later = await interrupted(isSecondPart);
    await later.next.submit(finishChange(later.record, picked({ big: OTHER_TAIL }, 1_700_000_000_000)));
    expect(later.next.reviews[0]!.cautions).toEqual([expect.stringContaining('may not be the same file')]);
  });

  test('of many files is noticed after a reload, and Undo deletes nothing', async () => {
    const { tab, put, upload, reload, stored } = await newScene();
    await put('a', 'old');
    await tab.submit(upload({ b: 'kept' }));
    tab.inject('reload before', isSecondPart);
    const isSmallStored = async () =>
      (await stored()).files.length === 3 && (await stored()).files[0] === 'a: new, old';
    const { faultAt } = tab;
    tab.faultAt = async (call) => {
      while (isSecondPart(call) && !(await isSmallStored()));
      return faultAt(call);
    };
    await tab.submit(upload({ a: 'new', c: 'added', large: LARGE }));
    const next = reload();
    await next.submit(undoChange((await next.unfinished())[0]!));
    expect(await stored()).toEqual({ files: ['a: old, new, old', 'b: kept'], trash: ['c: added'] });
  });
});
