import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { ObjectType } from '../../neofs/gen/object/types_pb.ts';
import { connect } from '../../neofs/network/connect.ts';
import { readRange } from '../../neofs/objects/read-range.ts';
import { streamObject } from '../../neofs/objects/stream.ts';
import { editChange } from '../planning/edit.ts';
import { finishChange } from '../planning/finish.ts';
import { moveOrCopyChange } from '../planning/move-or-copy.ts';
import { deleteChange } from '../planning/remove.ts';
import { uploadChange } from '../planning/upload.ts';
import { PART_SIZE, useCluster } from '../testing/cluster-scene.ts';
import { picked, refTo } from '../testing/look.ts';
import type { SeenCall } from '../testing/tab.ts';

const { newScene, stop, isReal, control } = await useCluster();
const LONG = 'abcde'.repeat(PART_SIZE - 1);
const upload = (containerId: string, text = LONG, more = {}) =>
  uploadChange({ containerId, folder: '', files: picked({ a: text }), ...more });

const isLink = ({ header }: SeenCall) => header?.objectType === ObjectType.LINK;
const isLastPart = ({ header }: SeenCall) =>
  Boolean((header?.attributes.length ? header.split?.parentHeader : header)?.split?.parent);
const nth = (count: number) => (call: SeenCall) => call.header && --count === 0;

async function middleOf({ client, containerId, run }) {
  const { objectId } = await run('findFile', '/a');
  const chunks = [];
  for await (const chunk of readRange(client, { containerId, objectId }, { offset: 500n, length: 3000n }))
    chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

describe.each(['REP 2', 'EC 2/1'])('a split upload under %s', (policy) => {
  test('gets its link when it is cancelled after its last part', async () => {
    const scene = await newScene(policy);
    const tab = scene.openTab();
    tab.inject('stop', (call) =>
      policy === 'REP 2' ? isLastPart(call) : isLastPart(call) && call.header!.attributes[1]!.value === '2',
    );
    await tab.submit(upload(scene.containerId));
    expect(await middleOf(scene)).toBe(LONG.slice(500, 3500));
    expect(await tab.unfinished()).toEqual([]);
  });

  test('gets its link after a reload, without the file being chosen again', async () => {
    const scene = await newScene(policy);
    const tab = scene.openTab();
    tab.inject('reload before', isLink);
    await tab.submit(upload(scene.containerId));
    const next = scene.openTab(tab.browser);
    await next.recover();
    expect(await middleOf(scene)).toBe(LONG.slice(500, 3500));
    expect(await next.unfinished()).toEqual([]);
  });

  test('leaves no part behind when it is deleted without a link', async () => {
    const { containerId, run, openTab, rawObjects } = await newScene(policy);
    const tab = openTab();
    tab.inject('reload before', isLink);
    await tab.submit(upload(containerId));
    await openTab().submit(deleteChange([refTo(containerId, 'a', (await run('findFile', '/a')).objectId)]));
    expect(await rawObjects()).toEqual([]);
  });

  test.each(['reload before', 'reload after'] as const)('resumes after a %s its last part', async (fault) => {
    const { containerId, stored, openTab } = await newScene(policy);
    const tab = openTab();
    tab.inject(fault, isLastPart);
    await tab.submit(upload(containerId));
    const next = openTab(tab.browser);
    const { errors } = await next.submit(finishChange((await next.unfinished())[0]!, picked({ a: LONG })));
    expect(errors).toEqual([]);
    expect((await stored()).files).toEqual([`a: ${LONG}`]);
    expect(next.calls.filter(({ header }) => header).length).toBeLessThanOrEqual(4);
  });
});

test('a job of the last release, which lacks the root’s signature, resumes too', async () => {
  const { containerId, stored, openTab } = await newScene('REP 2');
  const tab = openTab();
  tab.inject('reload after', isLastPart);
  await tab.submit(upload(containerId));
  for (const { job, progress } of tab.browser.records.values()) {
    job.version = 1;
    delete progress.get(0)!.parts!.rootSignature;
  }
  const next = openTab(tab.browser);
  await next.submit(finishChange((await next.unfinished())[0]!, picked({ a: LONG })));
  expect((await stored()).files).toEqual([`a: ${LONG}`]);
});

test('a job that is taken up while its root is being looked for waits for that', async () => {
  const { containerId, stored, openTab } = await newScene('REP 2');
  const tab = openTab();
  tab.inject('reload before', isLastPart);
  await tab.submit(upload(containerId));
  const next = openTab(tab.browser);
  const finishing = finishChange((await next.unfinished())[0]!, picked({ a: LONG }));
  let outcome;
  next.faultAt = () => void (outcome ??= next.submit(finishing));
  await next.recover();
  expect([(await outcome).errors, (await stored()).files]).toEqual([[], [`a: ${LONG}`]]);
});

test.each(['stop', 'refusal', 'reload after'] as const)(
  'a coded Replace that meets a %s at its third part of six leaves the old version current',
  async (fault) => {
    const { containerId, put, stored, openTab } = await newScene('EC 4/2');
    await put('/a', 'old text');
    const tab = openTab();
    tab.inject(fault, nth(3));
    await tab.submit(upload(containerId, 'new text'));
    if (tab.closed) await openTab(tab.browser).recover();
    expect((await stored()).files).toEqual(['a: old text']);
    await put('/a', 'new text');
    expect((await stored()).files).toEqual(['a: new text, old text']);
  },
);

test('the same holds with a node dead', async () => {
  const { containerId, put, stored, openTab } = await newScene('EC 2/1');
  await put('/a', 'old');
  await stop([2]);
  const tab = openTab();
  tab.inject('stop', nth(1));
  await tab.submit(upload(containerId, 'new'));
  expect((await stored()).files).toEqual(['a: old']);
});

test.skipIf(isReal)('a file that has lost a part is stored again, with no question', async () => {
  const { containerId, text, openTab, rawObjects } = await newScene('REP 2');
  const tab = openTab();
  await tab.submit(upload(containerId));
  expect((await tab.submit(upload(containerId))).plan?.unchanged).toHaveLength(1);
  const objectId = (await rawObjects()).find(({ firstPart }) => firstPart)!.firstPart;
  await control('lose', { containerId, objectId });
  expect((await tab.submit(upload(containerId))).plan?.unchanged).toEqual([]);
  expect([await text('/a'), tab.clashes]).toEqual([LONG, []]);
});

test('a large file comes down from two distant endpoints every time', async () => {
  const { user, client, containerId } = await newScene('REP 2');
  const bytes = randomBytes(16.5 * 2 ** 20);
  const objectId = await user.put(containerId, '/a', bytes, {}, 2 ** 20);
  const transports = client.connection.options.transports.slice(0, 2);
  const distant = await connect(transports, { identity: client.identity, roundTripMs: 40 });
  for (let round = 0; round < 3; round++) {
    const chunks = [];
    for await (const chunk of (await streamObject(distant, { containerId, objectId })).payload)
      chunks.push(chunk);
    expect(bytes.equals(Buffer.concat(chunks))).toBe(true);
  }
});

test('renaming a folder that another device has just renamed says so', async () => {
  const { containerId, run, put, openTab } = await newScene('REP 2');
  await put('/a/f', 'f');
  await run('moveFile', '/a/', { to: '/b/' });
  const tab = openTab();
  await tab.submit(
    moveOrCopyChange({
      mode: 'rename',
      refs: [refTo(containerId, 'a/')],
      containerId,
      folder: '',
      name: 'c',
    }),
  );
  expect(tab.reviews[0]?.refusals).toEqual([{ name: 'a', reason: 'It is no longer there.' }]);
});

test('of two saves at once, the one that ends up underneath is told so', async () => {
  const { containerId, put, stored, openTab } = await newScene('REP 2');
  await put('/a', 'first');
  const tab = openTab();
  let hasWritten = false;
  let rival;
  tab.faultAt = async ({ header }) => {
    if (hasWritten) await (rival ??= put('/a', 'theirs'));
    hasWritten ||= Boolean(header);
    return undefined;
  };
  const { notes } = await tab.submit(upload(containerId, 'mine', { choice: 'replace', yields: true }));
  expect((await stored()).files).toEqual(['a: theirs, mine, first']);
  expect(notes.get(0)).toContain('Someone else saved it at the same moment');
});

test('an edit keeps the object that a link names, as an older version', async () => {
  const { containerId, run, put, stored, openTab } = await newScene('REP 2');
  const { objectId } = await put('/a', 'a');
  await run('shareFile', '/a', { explorerUrl: 'http://explorer.test' });
  await openTab().submit(
    editChange([refTo(containerId, 'a', objectId)], { set: [{ key: 'Tag', value: 'x' }], drop: [] }),
  );
  expect(await stored()).toEqual({ files: ['a: a, a'], trash: [] });
});
