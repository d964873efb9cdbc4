import { expect, test, vi } from 'vitest';
import type { NeoFSClient } from '../client/client.ts';
import * as search from './search.ts';
import { ROOT_FILTER } from './terms.ts';
import { searchWide } from './wide.ts';

const searchPage = vi.spyOn(search, 'searchPage');

const page = (ids: string, cursor: string) => ({
  rows: [...ids].map((objectId) => ({ objectId, values: ['1', objectId] })),
  cursor,
  incomplete: false,
});

test.each([
  ['came before the second call', page('bcd', 'after d'), page('abc', 'after c'), 'bc', 'after c'],
  ['went before the second call', page('abc', 'after c'), page('bcd', 'after d'), 'bc', 'after c'],
  ['made the last page too short', page('bcd', ''), page('abc', 'after c'), 'bc', 'after c'],
])('no row is skipped when an object %s', async (_, first, second, ids, cursor) => {
  searchPage.mockResolvedValueOnce(first).mockResolvedValueOnce(second);
  const request = { containerId: '', filters: [ROOT_FILTER], attributes: [...'12345678'] };
  const joined = await searchWide({} as NeoFSClient, request);
  expect(joined).toMatchObject({
    rows: [...ids].map((objectId) => ({ objectId })),
    cursor,
    incomplete: false,
  });
});
