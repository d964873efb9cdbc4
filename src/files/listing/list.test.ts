import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import { newUser, type User } from '../../neofs/testing/user.ts';
import type { Entry } from '../entries.ts';
import { filtersOf } from '../query/filters.ts';
import { parseQuery } from '../query/syntax.ts';
import { type FolderRequest, listFolder, versionsOf, walkFiles } from './list.ts';
import { queryPage } from './query-page.ts';
import { listUnfiled } from './unfiled.ts';

import { NeoFSClient } from '../../neofs/client/client.ts';
import { Connection } from '../../neofs/client/connection.ts';

let node: Awaited<ReturnType<typeof startDirectNode>>;
let user: User;

beforeAll(async () => {
  node = await startDirectNode();
  user = await newUser(node.endpoints);
});
afterAll(() => node.close());

async function filled(objects: Record<string, string>[]) {
  const containerId = await user.createContainer('listing');
  const ids: string[] = [];
  await forEachParallel(
    objects,
    async (attributes, index) => (ids[index] = await user.putRaw(containerId, attributes, String(index))),
  );
  return { containerId, ids };
}

/** Subfolders are read in another way where the node is far away. */
function distantClient() {
  const connection = new Connection(user.client.connection.options);
  connection.limiter.noteAnswer(80);
  return new NeoFSClient(connection, user.client.options);
}

async function listAll(request: FolderRequest, client = user.client) {
  const entries: Entry[] = [];
  for (let after; ;) {
    const page = await listFolder(client, { ...request, after });
    entries.push(...page.entries);
    if (!(after = page.next)) return entries;
  }
}

const paths = (entries: Entry[]) => entries.map(({ path }) => path);

describe('folders', () => {
  test('any set of paths lists as the tree that splitting them gives, at any page size', async () => {
    const segment = fc.constantFrom('a', 'a', 'b', 'a.b', '', '..', '!', '\u{1F600}', '\uFB01');
    const path = fc.array(segment, { minLength: 1, maxLength: 4 }).map((parts) => parts.join('/'));
    const stored = fc
      .sample(fc.tuple(fc.constantFrom('/', ''), path), { seed: 7, numRuns: 120 })
      .map((each) => each.join(''))
      .filter(Boolean);
    const { containerId } = await filled(stored.map((FilePath) => ({ FilePath })));
    const tree = stored.map((each) => each.replace(/^\//, ''));
    const byBytes = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));
    for (const folder of ['', 'a/', '/', 'a//', '../', 'a/a/']) {
      const inside = tree.filter((each) => each.startsWith(folder));
      const expected = [
        ...new Set(inside.map((each) => folder + /^[^/]*\/?/.exec(each.slice(folder.length))![0])),
      ].sort(byBytes);
      for (const count of [1, 3, 1000]) {
        const entries = await listAll({ containerId, folder, count });
        expect(paths(entries)).toEqual(expected);
        for (const entry of entries)
          if (entry.kind === 'file')
            expect(entry.versions).toHaveLength(tree.filter((each) => each === entry.path).length);
      }
      expect(paths(await listAll({ containerId, folder, count: 11 }, distantClient()))).toEqual(expected);
      const walked = [];
      for await (const file of walkFiles(user.client, containerId, folder)) walked.push(file.path);
      expect(walked).toEqual([...new Set(inside)].sort(byBytes));
    }
  });

  test('at high latency, subfolders are skimmed without listing one whose files are all trashed', async () => {
    const files = [...'abcde'].flatMap((name) =>
      [...'123456'].map((n) => ({ FilePath: `/${name}/${n}`, Timestamp: '1' })),
    );
    const markers = files
      .slice(18, 24)
      .map((file) => ({ ...file, Timestamp: '2', 'S3-Meta-DeleteMarker': '2' }));
    const { containerId } = await filled(files);
    const list = async () =>
      paths(await listAll({ containerId, folder: '', count: 11, namedBy: 'FilePath' }, distantClient()));
    expect(await list()).toEqual(['a/', 'b/', 'c/', 'd/', 'e/']);
    await Promise.all(markers.map((marker) => user.putRaw(containerId, marker)));
    expect(await list()).toEqual(['a/', 'b/', 'c/', 'e/']);
  });

  test('objects with only a name lie at the top, and the newest version leads', async () => {
    const { containerId, ids } = await filled([
      { FileName: 'a.txt', Timestamp: '9' },
      { FilePath: '/a.txt', Timestamp: '10' },
      { FilePath: 'a.txt' },
      { FileName: 'b.txt', FilePath: '/deep/b.txt' },
      { Colour: 'red' },
    ]);
    expect(paths(await listAll({ containerId, folder: '' }))).toEqual(['a.txt', 'deep/']);
    expect(paths(await listAll({ containerId, folder: '', namePrefixes: ['de', 'x'] }))).toEqual(['deep/']);
    const versions = await versionsOf(user.client, containerId, 'a.txt');
    expect(versions.map(({ objectId }) => objectId)).toEqual([ids[1], ids[0], ids[2]]);
    expect((await listUnfiled(user.client, { containerId, bucket: false })).nameless).toMatchObject([
      { objectId: ids[4] },
    ]);
  });

  test('a bucket lists as its S3 clients see it', async () => {
    const { containerId, ids } = await filled([
      { FilePath: 'kept', Timestamp: '1' },
      { FilePath: 'kept', Timestamp: '2', 'S3-Meta-DeleteMarker': '2' },
      { FilePath: 'kept', Timestamp: '3', 'S3-Encryption-Meta': '{}' },
      { FilePath: 'kept', Timestamp: '4', 'S3-MetaType': 'tags' },
      { FilePath: 'gone', Timestamp: '1' },
      { FilePath: 'gone', Timestamp: '2', 'S3-Meta-DeleteMarker': '2' },
      { FilePath: 'emptied/x', Timestamp: '1' },
      { FilePath: 'emptied/x', Timestamp: '2', 'S3-Meta-DeleteMarker': '2' },
      { 'S3-MetaType': 'multipartInfo', 'S3-MP-ObjectKey': 'big' },
    ]);
    for (const count of [1, 1000]) {
      expect(await listAll({ containerId, folder: '', count })).toMatchObject([
        { path: 'kept', versions: [{ objectId: ids[2], encrypted: true }, { objectId: ids[0] }] },
      ]);
    }
    expect((await listUnfiled(user.client, { containerId, bucket: false })).nameless).toEqual([]);
  });
});

test('queries find what their conditions say, whatever the order of the terms', async () => {
  const numbers = ['-5', '0', '7', '007', '10', '+3', '1.5', 'ten'];
  const { containerId } = await filled(
    numbers.map((N, index) => ({ FileName: `f${N}`, N, ...(index % 2 ? { Odd: 'yes' } : {}) })),
  );
  await user.put(containerId, '/split', 'x'.repeat(26), { Timestamp: '1798761600' }, 10);
  async function find(text: string, everyKind = false) {
    const names = [];
    for (let cursor = ''; ;) {
      const page = await queryPage(user.client, {
        containerId,
        filters: filtersOf(parseQuery(text)),
        everyKind,
        cursor,
        count: 2,
      });
      names.push(...page.objects.map(({ values }) => values.get('FileName') ?? '-'));
      if (!(cursor = page.cursor)) return names.sort().join(' ');
    }
  }
  expect(await find('N<10 N>=0')).toBe('f+3 f0 f007 f7');
  expect(await find('N<=7 N>-9 N>0 N<99')).toBe('f+3 f007 f7');
  expect(await find('N<0')).toBe('f-5');
  expect(await find('N>=7 N!=7')).toBe('f007 f10');
  expect(await find('N!=ten Odd=yes')).toBe('f+3 f0 f007');
  expect(await find('N^=1 !Odd')).toBe('f1.5 f10');
  expect(await find('!N')).toBe('split');
  expect(await find('f0')).toBe('f0 f007');
  expect(await find('size>2')).toBe('split');
  expect(await find(`size=26 owner=${user.address} time>=2027-01-01T00:00Z`)).toBe('split');
  expect(await find('$Object:objectType=LINK')).toBe('-');
  expect(await find('!N', true)).toBe('- - - - split');
});
