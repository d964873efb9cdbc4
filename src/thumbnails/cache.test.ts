import { IDBFactory, IDBKeyRange, IDBObjectStore } from 'fake-indexeddb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const keyOf = (objectId: string, account = 'ann', network = 'main') => [
  network,
  account,
  'container',
  objectId,
];
const image = { url: 'x'.repeat(100), look: 'photo' };
let cache;

/** Whether the cache had it. Either way it has it afterwards. */
async function wasKept(key: string[]) {
  const make = vi.fn(async () => image);
  expect(await cache.get(key, make)).toEqual(image);
  vi.setSystemTime(Date.now() + 1000);
  return make.mock.calls.length === 0;
}

async function visit() {
  vi.resetModules();
  cache = new (await import('./cache.ts')).ThumbnailCache(350);
}

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  vi.stubGlobal('indexedDB', new IDBFactory());
  vi.stubGlobal('IDBKeyRange', IDBKeyRange);
  await visit();
});
afterEach(() => vi.restoreAllMocks());

test('a thumbnail is there on the next visit, for its own account and network alone', async () => {
  await wasKept(keyOf('a'));
  await wasKept(keyOf('a'));
  await visit();
  expect(await wasKept(keyOf('a'))).toBe(true);
  expect(await wasKept(keyOf('a', 'bob'))).toBe(false);
  expect(await wasKept(keyOf('a', 'ann', 'test'))).toBe(false);
});

test('past the limit, the one that was shown longest ago goes', async () => {
  for (const name of 'abcad') await wasKept(keyOf(name));
  for (const name of 'acd') expect(await wasKept(keyOf(name))).toBe(true);
  expect(await wasKept(keyOf('b'))).toBe(false);
});

test('erasing also covers a thumbnail that is still being drawn', async () => {
  await wasKept(keyOf('a'));
  await cache.get(keyOf('b'), () => cache.erase().then(() => image));
  expect([await wasKept(keyOf('a')), await wasKept(keyOf('b'))]).toEqual([false, false]);
});

test.each([
  ['full', () => vi.spyOn(IDBObjectStore.prototype, 'put')],
  ['blocked', () => vi.spyOn(IDBFactory.prototype, 'open')],
])('storage that is %s only means no cache', async (cause, spy) => {
  spy().mockImplementation(() => {
    throw new DOMException(cause);
  });
  expect([await wasKept(keyOf('a')), await wasKept(keyOf('a'))]).toEqual([false, false]);
  await cache.erase();
});
