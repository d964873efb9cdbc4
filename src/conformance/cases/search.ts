import { compareBytes } from '../../lib/bytes.ts';
import { idBytes } from '../../neofs/messages/ids.ts';
import { cursorPast } from '../../neofs/search/cursor.ts';
import { searchPages } from '../../neofs/search/search.ts';
import type { Filter, SearchRequest, SearchRow } from '../../neofs/search/terms.ts';
import { ok } from '../harness/answer.ts';
import { asOwner } from '../harness/asking.ts';
import { group, type Group, needing } from '../harness/case.ts';
import { fixture, type World } from '../harness/world.ts';
import { newContainer } from '../steps/containers.ts';
import { putText } from '../steps/objects.ts';
import { countOf, pageOf, where } from '../steps/searching.ts';

/** The last two differ in order between UTF-8 and UTF-16. */
const PATHS = [
  '/a/x/2',
  '/a/z',
  '/a/1',
  '/a/x/1',
  '/b',
  '/a/2',
  '/a/x/3',
  '/A',
  'a/1',
  '/u/\u{1f600}',
  '/u/\uff5e',
];
const NUMBERS = ['-5', '0', '7', '007', '10', '+3', '1.5', 'ten', String(2n ** 64n)];

/** A container with one object for each path, as `FilePath`, and one for each number, as `N`. */
const catalogue = fixture(async (world) => {
  const containerId = await newContainer(world);
  await Promise.all([
    ...PATHS.map((FilePath) =>
      putText(world.owner, containerId, FilePath, {
        FilePath,
        ...(FilePath.endsWith('1') && { Tag: 'one' }),
      }),
    ),
    ...NUMBERS.map((N) => putText(world.owner, containerId, '', { N })),
  ]);
  return containerId;
});

const IN_A = where('FilePath', 'prefix', '/a/');

const page =
  (filters: Filter[], options: Partial<SearchRequest> = {}) =>
  async (world: World) =>
    pageOf(world.owner, { containerId: await catalogue(world), filters, ...options });

const count = (...filters: Filter[]) => asOwner(countOf, catalogue, ...filters);

async function walk(world: World, request: Omit<SearchRequest, 'containerId'>): Promise<SearchRow[][]> {
  const pages: SearchRow[][] = [];
  for await (const { rows } of searchPages(world.owner, { containerId: await catalogue(world), ...request }))
    pages.push(rows);
  return pages;
}

const pagesOf = (filter: Filter, count: number) => async (world: World) =>
  (await walk(world, { filters: [filter], attributes: [filter.key], count }))
    .map((rows) => rows.map(({ values }) => values[0]).join(' '))
    .join(' | ');

export const search: Group = group('search', [
  { name: 'results for an equal value', ask: count(where('Tag', '=', 'one')), answer: ok('3') },
  { name: 'results for another value', ask: count(where('N', '!=', '7')), answer: ok('8') },
  { name: 'results for an empty prefix', ask: count(where('FilePath', 'prefix')), answer: ok('11') },
  { name: 'results for two filters', ask: count(IN_A, where('Tag', '=', 'one')), answer: ok('2') },
  { name: 'N not present', ask: count(where('N', 'absent')), answer: ok('11') },
  { name: 'a header field not present', ask: count(where('$Object:ownerID', 'absent')), answer: ok('0') },
  {
    name: 'results for the owner',
    ask: (world) => count(where('$Object:ownerID', '=', world.owner.account))(world),
    answer: ok('20'),
  },
  {
    name: 'results for a payload length above 5',
    needs: ['numericMatchers'],
    ask: count(where('$Object:payloadLength', '>', '5')),
    answer: ok('5'),
  },
  ...needing('searchV2', [
    {
      name: 'FilePath prefix "/a/"',
      ask: page([IN_A]),
      answer: ok('/a/1 | /a/2 | /a/x/1 | /a/x/2 | /a/x/3 | /a/z'),
    },
    {
      name: 'the same with a made-up cursor past "/a/x/"',
      ask: page([IN_A], { cursor: cursorPast('FilePath', '/a/x/') }),
      answer: ok('/a/z'),
    },
    { name: 'count 2', ask: page([IN_A], { count: 2 }), answer: ok('/a/1 | /a/2, cursor set') },
    {
      name: 'pages of 3, the last one full',
      ask: pagesOf(IN_A, 3),
      answer: ok('/a/1 /a/2 /a/x/1 | /a/x/2 /a/x/3 /a/z'),
    },
    {
      name: 'values sort as UTF-8 bytes',
      ask: page([where('FilePath', 'prefix', '/u/')]),
      answer: ok('/u/\uff5e | /u/\u{1f600}'),
    },
    {
      name: 'with no filter, pages follow the order of IDs',
      ask: async (world) => {
        const ids = (await walk(world, { filters: [], count: 7 })).flat().map(({ objectId }) => objectId);
        const sorted = [...new Set(ids)].sort((a, b) => compareBytes(idBytes(a), idBytes(b)));
        return `${ids.length} ${ids.join() === sorted.join() ? 'in' : 'out of'} order`;
      },
      answer: ok('20 in order'),
    },
    {
      name: 'further attributes, one of them missing',
      ask: page([where('FilePath', 'prefix', '/a/x/')], {
        attributes: ['FilePath', 'Tag', '$Object:payloadLength', '$Object:objectType'],
        count: 2,
      }),
      answer: ok('/a/x/1,one,6,REGULAR | /a/x/2,,6,REGULAR, cursor set'),
    },
    {
      name: 'ROOT as an attribute',
      ask: page([where('$Object:ROOT', 'flag'), where('FilePath', '=', '/b')]),
      answer: ok('1'),
    },
    {
      name: 'N > 0 over -5 0 7 007 10 +3 1.5 ten 2^64',
      ask: page([where('N', '>', '0')]),
      answer: ok('3 | 7 | 7 | 10 | 18446744073709551616'),
    },
    {
      name: 'N <= 7 in pages of 2',
      ask: pagesOf(where('N', '<=', '7'), 2),
      answer: ok('-5 0 | 3 7 | 7'),
    },
    {
      name: 'N >= 0 and N < 10',
      ask: page([where('N', '>=', '0'), where('N', '<', '10')]),
      answer: ok('0 | 3 | 7 | 7'),
    },
    {
      name: 'N < 10 and N >= 0',
      ask: page([where('N', '<', '10'), where('N', '>=', '0')]),
      answer: ok('nothing'),
      several: ['0', '3', '7', '0 | 3 | 7 | 7'].map(ok),
    },
  ]),
]);
