import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { equalTo } from '../../neofs/search/terms.ts';
import { IndexResults } from './index-results.ts';
import { NodeResults } from './node-results.ts';
import { memoryContainer } from './testing/memory-container.ts';

const NEVER_END = { message: expect.stringContaining('the node’s pages never end') };

let box: ReturnType<typeof memoryContainer>;
beforeEach(() => {
  vi.useFakeTimers();
  box = memoryContainer();
  box.node.endless = true;
  // Tombstones that fill more than a page are judged by the epoch.
  box.client.connection.remember('backlog-clock', Infinity, { epoch: 1n, epochSeconds: 240 });
});
afterEach(() => void vi.useRealTimers());

test('a folder gives up on empty pages that never end', async () => {
  const model = box.open();
  await box.settle();
  expect(model.get()).toMatchObject({ loading: false, error: NEVER_END });
});

test('a search by the node gives up on empty pages that never end', async () => {
  const search = { containerIds: [box.containerId], filters: [equalTo('FileName', 'a')], columns: [] };
  const model = new NodeResults(box.cache, [], () => box.client, search);
  model.subscribe(() => {});
  await box.settle();
  expect(model.get().error).toMatchObject(NEVER_END);
});

test('a search of the index gives up on empty pages that never end', async () => {
  const model = new IndexResults([box.index], {}, {});
  model.subscribe(() => {});
  await box.settle();
  expect(model.get().statuses).toMatchObject([{ state: 'failed', error: NEVER_END }]);
});
