import { fromBinary } from '@bufbuild/protobuf';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { concat } from '../../lib/bytes.ts';
import { LATEST_CAPABILITIES } from '../../neofs/capabilities.ts';
import { SearchV2RequestSchema, SearchV2ResponseSchema } from '../../neofs/gen/object/service_pb.ts';
import { deleteObject } from '../../neofs/lifecycle/remove.ts';
import { observeWrites } from '../../neofs/objects/writes.ts';
import { clientOn, encoded, scripted } from '../../neofs/testing/scripted-node.ts';
import { newUser } from '../../neofs/testing/user.ts';
import { parseSort } from '../order.ts';
import { parseSearch } from '../query/filters.ts';
import { ContainerIndex } from './container-index.ts';
import { find } from './find.ts';
import { spaceIn } from './space.ts';
import { generatedAnswer, RARE_WORD } from './testing/generated-listing.ts';

const labelOf = (hit) => (hit.kind === 'file' ? hit.file.path : (hit.path ?? '(nameless)'));
const labels = (index, query, from = 0, count = 100) =>
  find(index.table, query, from, count).hits.map(labelOf);
const search = (index, text) => labels(index, { ...parseSearch(text), typed: text });

describe('on a node', () => {
  let node, owner, guest, containerId, index, marker;
  const opened = () =>
    new ContainerIndex(owner.client, containerId, {
      containerOwner: owner.address,
      bucket: false,
      versioned: false,
    });

  beforeAll(async () => {
    node = await startDirectNode();
    owner = await newUser(node.endpoints);
    guest = await newUser(node.endpoints);
    containerId = await owner.createContainer('index', 'public-read-write');
    const put = (user, FilePath, size, Timestamp = '10', more = {}) =>
      user.putRaw(containerId, { FilePath, Timestamp, ...more }, 'x'.repeat(size));
    const trash = { 'S3-Meta-DeleteMarker': '1' };
    [marker] = await Promise.all([
      put(owner, '/docs/binned.txt', 0, '20', trash),
      put(owner, '/docs/binned.txt', 7),
      put(owner, '/docs/Photo 10.jpg', 100),
      put(owner, 'docs/Photo 10.jpg', 30, '11'),
      put(owner, '/docs/Photo 2.jpg', 20, '12', { Place: 'Alps', ModificationTime: '1' }),
      put(guest, '/docs/Photo 2.jpg', 0, '30', trash),
      put(owner, '/My photos/', 0),
      put(owner, '/gone/a', 5),
      put(owner, '/gone/a', 0, '20', trash),
      put(owner, '/a=b.txt', 1),
      put(guest, '/a=b.txt', 2),
      put(owner, '/a=b.txt', 9, '40', { 'S3-MetaType': 'tags' }),
      owner.putRaw(containerId, { FileName: 'from the CLI' }, 'abc'),
      owner.putRaw(containerId, { Note: 'none' }, 'abcd'),
    ]);
    index = opened();
    await index.read({ keys: ['Place'] });
  });
  afterAll(() => node.close());

  test('a folder has a row for each owner, in natural order, without the trash', () => {
    expect(labels(index, { folder: '' })).toEqual([
      'docs/',
      'My photos/',
      'a=b.txt',
      'a=b.txt',
      'from the CLI',
      '(nameless)',
    ]);
    expect(labels(index, { folder: 'docs/' })).toEqual(['docs/Photo 2.jpg', 'docs/Photo 10.jpg']);
    for (const key of ['size', 'date'])
      expect(labels(index, { folder: 'docs/', sort: { key, descending: true } })[0]).toBe(
        'docs/Photo 10.jpg',
      );
    expect(labels(index, { filesOnly: true, sort: { key: 'stored', descending: true } })[0]).toBe(
      'docs/Photo 2.jpg',
    );
  });

  test('words find files and folders, starts first, and combine with conditions', () => {
    expect(search(index, 'PHOTO')).toEqual(['docs/Photo 2.jpg', 'docs/Photo 10.jpg', 'My photos/']);
    expect(search(index, 'doc')).toEqual(['docs/', 'docs/Photo 2.jpg', 'docs/Photo 10.jpg']);
    expect(search(index, 'hoto Place=Alps')).toEqual(['docs/Photo 2.jpg']);
    expect(search(index, '*.jpg !Place size>25')).toEqual(['docs/Photo 10.jpg']);
    expect(search(index, 'a=b.txt')).toHaveLength(2);
    expect([...search(index, 'binned'), ...search(index, 'gone')]).toEqual([]);
  });

  test('a folder is put in order by an attribute, and files without it come last', () => {
    const sorted = (sort) =>
      find(index.table, { folder: 'docs/', sort: parseSort(sort) }, 0, 1).hits[0].file.path;
    expect(['@Place', '-@Place', '-name'].map(sorted)).toEqual([
      'docs/Photo 2.jpg',
      'docs/Photo 2.jpg',
      'docs/Photo 10.jpg',
    ]);
  });

  test('space is told apart into files, older versions and the trash', () => {
    const { total, largest, kinds } = spaceIn(index.table, '');
    expect(total).toMatchObject({ current: 60, older: 100, trashed: 12, files: 6 });
    expect(largest[0]).toMatchObject({ path: 'docs/', current: 50, older: 100, trashed: 7, files: 2 });
    expect(kinds[0]).toEqual(['image', 50]);
  });

  test('it follows this program’s writes, and finds those of others when read again', async () => {
    const other = opened();
    await other.read();
    const stop = observeWrites((write) => index.apply([write]));
    await deleteObject(owner.client, { containerId, objectId: marker });
    await owner.put(containerId, '/split.bin', 'x'.repeat(3000), {}, 1024);
    stop();
    expect(search(other, 'bin')).toEqual([]);
    await other.read({ again: true });
    for (const each of [index, other]) expect(search(each, 'bin')).toEqual(['docs/binned.txt', 'split.bin']);
  });
});

describe('on a generated listing', () => {
  const TOTAL = 12_000;
  const RULES = { containerOwner: '', bucket: false, versioned: false };
  const refusal = (code) => encoded(SearchV2ResponseSchema, { metaHeader: { status: { code } } });

  async function opened(interfere = (_request, answer) => answer, limit?) {
    const requests = [];
    const transport = scripted(({ messages }) => {
      const bytes = concat(messages[0]);
      requests.push(fromBinary(SearchV2RequestSchema, bytes).body);
      return interfere(requests.at(-1), generatedAnswer(bytes, TOTAL));
    });
    const containerId = '4uQeVj5tqViQh7yWWGStvkEG1Zmhx6uasJtWCJziofM';
    const capabilities = { ...LATEST_CAPABILITIES, codedSearchMisses: false };
    return {
      index: new ContainerIndex(await clientOn(transport, { capabilities }), containerId, RULES, limit),
      requests,
    };
  }
  const filesIn = (index) => find(index.table, { filesOnly: true }, 0, 1).total;

  test('a failed or stopped reading carries on where it was, and pages fit together', async () => {
    let pages = 0;
    const { index, requests } = await opened(({ cursor }, answer) => {
      if (cursor && ++pages === 9) index.stop();
      return cursor && pages === 3 ? refusal(2048) : answer;
    });
    await index.read({ upTo: 5000 });
    expect(index.status.get().state).toBe('large');
    expect(requests.map(({ filters }) => filters[0].key).sort()).toEqual([
      '$Object:ROOT',
      '$Object:objectType',
    ]);
    await index.read();
    expect(index.status.get()).toMatchObject({ state: 'failed', error: { code: 2048 } });
    await index.read();
    expect(index.status.get()).toMatchObject({ state: 'stopped' });
    await index.read();
    expect(index.status.get()).toMatchObject({ state: 'read', objects: TOTAL, share: 1, limited: false });
    expect(pages).toBeLessThan(24);
    expect(requests.every(({ filters }) => filters.length === 1)).toBe(true);
    expect(search(index, RARE_WORD.slice(1))).toHaveLength(1);
    const bySize = { filesOnly: true, sort: { key: 'size', descending: true } };
    const sizes = (from) =>
      find(index.table, bySize, from, 2).hits.map(({ file }) => Number(file.live[0].size));
    expect([sizes(0), sizes(TOTAL - 2)]).toEqual([
      [TOTAL - 1, TOTAL - 2],
      [1, 0],
    ]);
  });

  test('a node that takes only its own cursors is read in one run', async () => {
    const madeUp = (cursor) => Buffer.from(cursor, 'base64').at(-1) === 0xff;
    const { index } = await opened(({ cursor }, answer) => (madeUp(cursor) ? refusal(1028) : answer));
    await index.read();
    expect(filesIn(index)).toBe(TOTAL);
  });

  test('the limit is reported', async () => {
    const { index } = await opened(undefined, 2000);
    await index.read();
    expect(index.status.get()).toMatchObject({ state: 'read', limited: true });
    expect(filesIn(index)).toBeLessThan(TOTAL);
  });

  test('an incomplete answer hides nothing that was known', async () => {
    let partial = false;
    const { index } = await opened((_, answer) => (partial ? refusal(1) : answer));
    await index.read();
    partial = true;
    await index.read({ again: true });
    expect([index.status.get().incomplete, filesIn(index)]).toEqual([true, TOTAL]);
  });
});
