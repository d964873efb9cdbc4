import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { equalTo } from '../../neofs/search/terms.ts';
import { IndexHandle } from '../index/index-handle.ts';
import { IndexResults } from './index-results.ts';
import { NodeResults } from './node-results.ts';
import { memoryContainer, namesIn } from './testing/memory-container.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('of several containers, only the matches that are sure to be first are shown', async () => {
  const boxes = [memoryContainer(), memoryContainer()];
  boxes[0].putFiles(Array.from({ length: 200 }, (_, at) => `/a ${at}`));
  boxes[1].putFiles(['/b', '/a 0.5']);
  const model = new IndexResults(
    boxes.map(({ index }) => index),
    {},
    {},
  );
  model.subscribe(() => {});
  for (const box of boxes) await box.settle();
  expect(model.get()).toMatchObject({ total: 202, hasMore: true, rows: { length: 150 } });
  expect(namesIn(model).slice(0, 3)).toEqual(['a 0', 'a 0.5', 'a 1']);
  expect(namesIn(model)).not.toContain('b');
  model.get().want(Infinity);
  await boxes[0].settle();
  expect(namesIn(model).slice(-2)).toEqual(['a 199', 'b']);
});

test('matches follow a deletion in this browser with no call to the node', async () => {
  const box = memoryContainer();
  const objectId = box.put({ FilePath: '/plan a' });
  box.putFiles(['/plan b', '/other']);
  const model = new IndexResults([box.index], { words: ['plan'] }, {});
  model.subscribe(() => {});
  await box.settle();
  expect(namesIn(model)).toEqual(['plan a', 'plan b']);
  const sent = box.node.searches.length;
  box.index.tell('apply', [{ containerId: box.containerId, objectId }]);
  await box.settle();
  expect(namesIn(model)).toEqual(['plan b']);
  expect(box.node.searches).toHaveLength(sent);
});

test('an index is kept for a quarter of an hour after its last view closes', async () => {
  const box = memoryContainer();
  const close = new IndexResults([box.index], {}, {}).subscribe(() => {});
  await box.settle();
  await vi.advanceTimersByTimeAsync(20 * 60_000);
  close();
  await vi.advanceTimersByTimeAsync(14 * 60_000);
  expect(box.index.status.get().state).toBe('read');
  await vi.advanceTimersByTimeAsync(2 * 60_000);
  expect([box.index.status.get().state, IndexHandle.open.has(box.index)]).toEqual(['unread', false]);
});

test('a worker that does not start is a failure, and the next reading starts another', async () => {
  const box = memoryContainer();
  const connect = vi.fn().mockRejectedValue(new Error('No worker'));
  const model = new IndexResults([new IndexHandle(box.client, box.containerId, connect)], {}, {});
  model.subscribe(() => {});
  await box.settle();
  expect(model.get()).toMatchObject({
    searching: false,
    statuses: [{ state: 'failed', error: { message: 'No worker' } }],
  });
  model.refresh();
  expect(connect).toHaveBeenCalledTimes(2);
});

test('a search by attribute passes over containers with no match, and names one that refuses', async () => {
  const boxes = [memoryContainer(), memoryContainer(), memoryContainer()];
  boxes[1].node.statusOf = () => 2048;
  boxes[2].put({ FilePath: '/kept', Place: 'Alps' });
  boxes[2].put({ FilePath: '/trashed', Place: 'Alps' });
  boxes[2].put({ FilePath: '/trashed', 'S3-Meta-DeleteMarker': '1', Timestamp: '20' });
  const containerIds = boxes.map(({ containerId }) => containerId);
  const clientFor = (id) => boxes[containerIds.indexOf(id)].client;
  const search = { containerIds, filters: [equalTo('Place', 'Alps')], columns: [] };
  const model = new NodeResults(boxes[0].cache, [], clientFor, search);
  model.subscribe(() => {});
  for (const box of boxes) await box.settle();
  expect(namesIn(model)).toEqual(['kept']);
  expect(model.get().steps.flatMap(({ failure }) => failure?.containerId ?? [])).toEqual([containerIds[1]]);
});
