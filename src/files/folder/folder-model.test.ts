import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { fileEntry, listedObject } from '../entries.ts';
import { folderPages, pagesAhead } from './folder-pages.ts';
import { memoryContainer, namesIn } from './testing/memory-container.ts';

const INCOMPLETE = 1;
const ACCESS_DENIED = 2048;
const MARKER = { 'S3-Meta-DeleteMarker': '1', Timestamp: '20' };
const numbered = (count, folder = '/many/') =>
  Array.from({ length: count }, (_, at) => `${folder}Photo ${at + 1}`);
const isForIndex = ({ filters }) => filters[0]?.key === '$Object:ROOT';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe('a short folder', () => {
  test('is loading until the node answers, and never looks empty meanwhile', async () => {
    const box = memoryContainer();
    box.putFiles(['/docs/a', 'docs/b', '/other/c']);
    const model = box.open('docs/');
    const seen = [model.get()];
    model.subscribe(() => seen.push(model.get()));
    await box.settle();
    expect(seen.filter(({ rows, loading }) => rows.length === 0 && !loading)).toEqual([]);
    expect(namesIn(model)).toEqual(['a', 'b']);
    expect(model.get()).toMatchObject({
      whole: true,
      hasMore: false,
      loading: false,
      indexStatus: undefined,
    });
    expect(box.index.status.get().state).toBe('unread');
  });

  test('is filtered by any part of a name with no further call', async () => {
    const box = memoryContainer();
    box.putFiles(['/docs/Invoice', '/docs/voice memo', '/docs/plan']);
    const model = box.open('docs/');
    await box.settle();
    const sent = box.node.searches.length;
    model.show('VOICE', undefined);
    expect(namesIn(model)).toEqual(['Invoice', 'voice memo']);
    await box.settle();
    expect(box.node.searches).toHaveLength(sent);
  });

  test('keeps its snapshot while nothing in it changes', async () => {
    const box = memoryContainer();
    box.putFiles(['/docs/a']);
    const model = box.open('docs/');
    await box.settle();
    const snapshot = model.get();
    box.index.read();
    await box.settle();
    expect(model.get()).toBe(snapshot);
  });

  test('a condition in the filter is tested by the index', async () => {
    const box = memoryContainer();
    box.put({ FilePath: '/docs/a', Place: 'Alps' });
    box.put({ FilePath: '/docs/b', Place: 'Andes' });
    const model = box.open('docs/');
    model.show('Place=Alps', undefined);
    await box.settle();
    expect(namesIn(model)).toEqual(['a']);
    expect(model.get().indexStatus).toMatchObject({ state: 'read', objects: 2 });
  });

  test('is read to its end unasked, although that takes more than one page', async () => {
    const box = memoryContainer();
    box.putFiles(numbered(420));
    const model = box.open('many/');
    await box.settle();
    expect(model.get()).toMatchObject({ rows: { length: 420 }, whole: true });
    expect(box.scans()).toBe(0);
  });

  test('shows at once on the next visit, and is fetched again only once it is stale', async () => {
    const box = memoryContainer();
    box.putFiles(['/docs/a']);
    const first = box.open('docs/');
    await box.settle();
    first.close();
    box.putFiles(['/docs/b']);
    const second = box.open('docs/');
    expect(namesIn(second)).toEqual(['a']);
    await box.settle();
    expect(namesIn(second)).toEqual(['a']);
    second.close();
    await vi.advanceTimersByTimeAsync(16_000);
    const third = box.open('docs/');
    expect(namesIn(third)).toEqual(['a']);
    await box.settle();
    expect(namesIn(third)).toEqual(['a', 'b']);
  });

  test('a refusal is an error and no empty list, and a refresh mends it', async () => {
    const box = memoryContainer();
    box.putFiles(['/docs/a']);
    box.node.statusOf = () => ACCESS_DENIED;
    const model = box.open('docs/');
    await box.settle();
    expect(model.get()).toMatchObject({ rows: [], loading: false, error: { code: ACCESS_DENIED } });
    box.node.statusOf = () => INCOMPLETE;
    model.refresh();
    await box.settle();
    expect(model.get()).toMatchObject({ rows: [{ name: 'a' }], incomplete: true });
    expect(model.get().error).toBeFalsy();
  });

  test('a failed refresh keeps the rows', async () => {
    const box = memoryContainer();
    box.putFiles(['/docs/a']);
    const model = box.open('docs/');
    await box.settle();
    box.node.statusOf = () => ACCESS_DENIED;
    model.refresh();
    await box.settle();
    expect(model.get()).toMatchObject({ rows: [{ name: 'a' }], error: { code: ACCESS_DENIED } });
  });

  test('stops asking when it is closed', async () => {
    const box = memoryContainer({ latency: 10 });
    box.putFiles([...numbered(420), '/many/sub/a']);
    const model = box.open('many/');
    await vi.advanceTimersByTimeAsync(15);
    model.close();
    const sent = box.node.searches.length;
    await box.settle();
    expect(sent).toBeGreaterThan(0);
    expect(box.node.searches).toHaveLength(sent);
  });
});

describe('the top folder', () => {
  function withUnfiled(...paths) {
    const box = memoryContainer();
    box.putFiles(['/report', ...paths]);
    box.put({ FileName: 'report', Timestamp: '30' });
    box.put({ FileName: 'from the CLI' });
    box.put({ FileName: 'trashed' });
    box.put({ FilePath: '/trashed', ...MARKER });
    box.put({ Note: 'no name' });
    box.put({ 'Explorer-Internal': 'link' });
    return box;
  }

  test('with subfolders scans the container once, for their sizes and for the files with no path', async () => {
    const box = withUnfiled('/docs/a', '/docs/2026/b');
    const model = box.open();
    await box.settle();
    expect(namesIn(model)).toEqual(['docs', 'report', 'from the CLI', '']);
    const [docs, report] = model.get().rows;
    expect(docs.totals).toMatchObject({ files: 2, current: 2 });
    expect(report.versions).toHaveLength(2);
    expect(model.get()).toMatchObject({ loading: false, lacksUnfiled: false, indexStatus: undefined });
    expect(box.scans()).toBe(1);
  });

  test('without subfolders finds the same files, and needs no index', async () => {
    const box = withUnfiled();
    const model = box.open();
    await box.settle();
    expect(namesIn(model)).toEqual(['report', 'from the CLI', '']);
    expect(box.index.status.get().state).toBe('unread');
  });

  test('is not called empty while files with no path may still come', async () => {
    const box = memoryContainer();
    box.put({ FileName: 'only a name' });
    const model = box.open();
    const seen = [model.get()];
    model.subscribe(() => seen.push(model.get()));
    await box.settle();
    expect(seen.filter(({ rows, loading }) => rows.length === 0 && !loading)).toEqual([]);
    expect(namesIn(model)).toEqual(['only a name']);
  });

  test('keeps those files on the screen when a first subfolder brings in the index', async () => {
    const box = withUnfiled();
    const model = box.open();
    await box.settle();
    const seen = [];
    model.subscribe(() => seen.push(namesIn(model)));
    box.putFiles(['/docs/a']);
    model.refresh();
    await box.settle();
    expect(model.get().rows[0]).toMatchObject({ name: 'docs', totals: { files: 1 } });
    expect(seen.filter((names) => !names.includes('from the CLI'))).toEqual([]);
  });

  test('finds them by itself when the index fails', async () => {
    const box = withUnfiled('/docs/a');
    box.node.statusOf = (search) =>
      isForIndex(search) && box.index.status.get().state === 'reading' ? 1024 : 0;
    const model = box.open();
    await box.settle();
    expect(box.index.status.get().state).toBe('failed');
    expect(namesIn(model)).toEqual(['docs', 'report', 'from the CLI', '']);
  });

  test('says so when the search for them fails or is incomplete', async () => {
    for (const paths of [[], ['/docs/a']]) {
      const [denied, partial] = [withUnfiled(...paths), withUnfiled(...paths)];
      denied.node.statusOf = (search) => (isForIndex(search) ? ACCESS_DENIED : 0);
      partial.node.statusOf = (search) => (isForIndex(search) ? INCOMPLETE : 0);
      const models = [denied.open(), partial.open()];
      await denied.settle();
      await partial.settle();
      expect(models.map((model) => model.get())).toMatchObject([
        { error: { code: ACCESS_DENIED }, loading: false },
        { incomplete: true, loading: false },
      ]);
    }
  });

  test('shows what another program stored after a refresh, or with the next listing a minute later', async () => {
    const box = withUnfiled('/docs/a');
    const model = box.open();
    await box.settle();
    box.put({ FileName: 'second' });
    model.refresh();
    await box.settle();
    expect(namesIn(model)).toContain('second');

    box.put({ FileName: 'third' });
    void box.cache.invalidateQueries();
    await box.settle();
    expect(box.scans()).toBe(2);
    await vi.advanceTimersByTimeAsync(61_000);
    void box.cache.invalidateQueries();
    await box.settle();
    expect(namesIn(model)).toContain('third');
  });

  test('comes wholly from the index when it has very many files with no path', async () => {
    const box = memoryContainer();
    box.putFiles(['/docs/a']);
    for (const FileName of numbered(1001, '')) box.put({ FileName });
    const model = box.open();
    await box.settle();
    expect(model.get()).toMatchObject({ total: 1002, ordered: true, lacksUnfiled: false });
    expect(namesIn(model).slice(0, 3)).toEqual(['docs', 'Photo 1', 'Photo 2']);
    expect(box.scans()).toBe(1);
  });
});

describe('a long folder', () => {
  const long = () => {
    const box = memoryContainer();
    box.putFiles(numbered(1300));
    return box;
  };

  test('shows the node’s first page, then takes its order and its matches from the index', async () => {
    const box = long();
    box.put({ FilePath: '/many/large' }, 99);
    const model = box.open('many/');
    const counts = new Set();
    model.subscribe(() => counts.add(model.get().total ?? model.get().rows.length));
    await box.settle();
    expect([...counts].filter(Boolean)[0]).toBeLessThanOrEqual(200);
    expect(model.get()).toMatchObject({ total: 1301, hasMore: true, indexStatus: { state: 'read' } });
    expect(namesIn(model).slice(0, 4)).toEqual(['large', 'Photo 1', 'Photo 2', 'Photo 3']);

    model.show('', { key: 'name', descending: true });
    await box.settle();
    expect(namesIn(model)[0]).toBe('Photo 1300');
    model.show('to 999', undefined);
    expect(model.get()).toMatchObject({ rows: [], searching: true });
    await box.settle();
    expect(namesIn(model)).toEqual(['Photo 999']);
    expect(box.scans()).toBe(1);
  });

  test('loads as many rows as are wanted, and no more once the want is dropped', async () => {
    const box = long();
    const model = box.open('many/');
    await box.settle();
    const { want } = model.get();
    want(100);
    await box.settle();
    expect(model.get().rows).toHaveLength(150);
    want(Infinity)();
    await box.settle();
    expect(model.get()).toMatchObject({ rows: { length: 1150 }, hasMore: true });
    want(Infinity);
    await box.settle();
    expect(model.get()).toMatchObject({ rows: { length: 1300 }, hasMore: false });
  });

  test('pages through the node where the index fails, and stops at a page that fails', async () => {
    const box = long();
    box.node.statusOf = (search) => (isForIndex(search) ? ACCESS_DENIED : 0);
    const model = box.open('many/');
    await box.settle();
    expect(model.get()).toMatchObject({ hasMore: true, whole: false, indexStatus: { state: 'failed' } });
    const loaded = model.get().rows.length;

    box.node.statusOf = () => ACCESS_DENIED;
    model.get().want(Infinity);
    await box.settle();
    expect(model.get()).toMatchObject({ rows: { length: loaded }, error: { code: ACCESS_DENIED } });
    box.node.statusOf = (search) => (isForIndex(search) ? ACCESS_DENIED : 0);
    model.refresh();
    await box.settle();
    expect(model.get()).toMatchObject({ rows: { length: 1300 }, whole: true });
  });

  test('with search v1 is filtered by the start of names, and no index is read unasked', async () => {
    const box = memoryContainer({ searchV2: false });
    const address = { ...box, folder: 'many/', columns: [] };
    const object = listedObject({ objectId: box.containerId, values: new Map() });
    const seed = (prefix, paths, next) =>
      box.cache.setQueryData(folderPages(address, prefix).queryKey, {
        pages: [{ entries: paths.map((path) => fileEntry(path, [object])), next }],
        pageParams: [undefined],
      });
    seed('', numbered(1000, 'many/'), { kind: 'file', path: 'many/Photo 999' });
    seed('zeb', ['many/Zebra'], undefined);
    const model = box.open('many/');
    model.show('zeb', undefined);
    await box.settle();
    expect(model.get()).toMatchObject({ rows: [{ name: 'Zebra' }], indexStatus: { state: 'unread' } });
  });
});

describe('with a distant node', () => {
  const listed = (box) => [...new Set(box.node.searches.map(({ filters }) => filters[0].value))];

  test('an index that is at hand shows a folder until the node answers', async () => {
    for (const [latency, early] of [
      [80, ['old']],
      [10, []],
    ]) {
      const box = memoryContainer({ latency });
      box.putFiles(['/docs/old']);
      box.open();
      await box.settle();
      box.putFiles(['/docs/new']);
      const model = box.open('docs/');
      await vi.advanceTimersByTimeAsync(5);
      expect([namesIn(model), model.get().loading]).toEqual([early, true]);
      await box.settle();
      expect(namesIn(model)).toEqual(['new', 'old']);
    }
  });

  test('the folder above, and one that the pointer rests on, are fetched ahead', async () => {
    for (const [latency, ahead] of [
      [80, ['/a/', '/a/b/rested/']],
      [10, []],
    ]) {
      const box = memoryContainer({ latency });
      box.putFiles(['/a/b/passed/1', '/a/b/rested/1']);
      const model = box.open('a/b/');
      await box.settle();
      model.restOn('a/b/passed/');
      await vi.advanceTimersByTimeAsync(40);
      model.restOn('a/b/rested/');
      await vi.advanceTimersByTimeAsync(60);
      await box.settle();
      expect(listed(box).filter((path) => path.startsWith('/'))).toEqual(['/a/b/', ...ahead]);
    }
  });

  test('fetching ahead asks a wallet only once the folder is opened', async () => {
    let prompts = 0;
    async function session(_need, client) {
      await new Promise((resolve) => setTimeout(resolve, 5));
      if (client.options.unprompted) throw new Error('No session is at hand.');
      prompts++;
    }
    const box = memoryContainer({ latency: 80, session });
    box.putFiles(['/a/1', '/b/1']);
    const fetchAhead = (folder) =>
      box.cache.infiniteQuery(pagesAhead({ ...box, folder, columns: [] })).catch(() => {});
    void fetchAhead('a/');
    await box.settle();
    expect(prompts).toBe(0);

    void fetchAhead('b/');
    const model = box.open('b/');
    await box.settle();
    expect(prompts).toBeGreaterThan(0);
    expect(model.get()).toMatchObject({ rows: [{ name: '1' }] });
    expect(model.get().error).toBeFalsy();
  });
});
