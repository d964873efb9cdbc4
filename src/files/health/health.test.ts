import { create } from '@bufbuild/protobuf';
import { expect, test } from 'vitest';
import { once } from '../../neofs/client/retry.ts';
import { Header_SplitSchema, ObjectType } from '../../neofs/gen/object/types_pb.ts';
import { forgetNetworkInfo } from '../../neofs/network/info.ts';
import { draftHeader } from '../../neofs/objects/form.ts';
import { prepareObject } from '../../neofs/objects/prepare.ts';
import { uploadChange } from '../planning/upload.ts';
import { PART_SIZE, useCluster } from '../testing/cluster-scene.ts';
import { picked } from '../testing/look.ts';
import { checkHealth } from './check.ts';
import { hasMendable, mendChange } from './mend.ts';

const { newScene, stop, startAll, isReal, control } = await useCluster();
const LONG = 'abc'.repeat(PART_SIZE);

async function newPatient(policy: string) {
  const scene = await newScene(policy);
  const { client, containerId, openTab } = scene;
  const check = (reader = client) => checkHealth(reader, containerId, once());
  return {
    ...scene,
    check,
    found: async () => (await check()).findings.map(({ path, kind }) => `${path}: ${kind}`),
    /** Uploads a split file from a tab that closes for good before the first Put that `closesAt` picks. */
    async upload(name: string, closesAt: (header) => unknown = () => false) {
      const tab = openTab();
      tab.inject('reload before', ({ header }) => header && closesAt(header));
      await tab.submit(uploadChange({ containerId, folder: '', files: picked({ [name]: LONG }) }));
    },
    async mend(report?) {
      const tab = openTab();
      const { state } = await tab.submit(mendChange(report ?? (await check()), 'all'));
      expect(state).toBe('done');
      return tab.reviews[0]!;
    },
  };
}
const isLink = ({ objectType }) => objectType === ObjectType.LINK;
const namesRoot = ({ split }) => split?.first && split.parent;

test.each(['REP 2', 'EC 2/1'])('under %s it links a file and repeats a missed deletion', async (policy) => {
  const { run, put, upload, check, found, mend, rawObjects, holdersOf, stored } = await newPatient(policy);
  const doomed = await put('/deleted', 'x');
  const [away] = await holdersOf(
    (await rawObjects()).find(({ isRoot }) => policy === 'REP 2' || !isRoot)!.objectId,
  );
  await Promise.all([put('/small', 's'), put('/empty', ''), upload('split')]);
  expect(await check()).toMatchObject({ files: 4, findings: [], missed: [], nodes: 6, askedNodes: 6 });
  expect(hasMendable(await check())).toBe(false);

  await upload('unlinked', isLink);
  await stop([away!]);
  await run('deleteFile', '/deleted');
  expect(await check()).toMatchObject({ incomplete: true, findings: [{ kind: 'unlinked' }] });
  await startAll();
  expect((await check()).missed).toMatchObject([{ objectId: doomed.objectId }]);
  expect((await mend()).summary).toEqual([
    'Join up the parts of 1 file.',
    'Repeat 1 deletion that a node missed.',
  ]);
  expect([await found(), (await check()).missed]).toEqual([[], []]);
  expect((await stored()).files).toEqual(['empty: ', 'small: s', `split: ${LONG}`, `unlinked: ${LONG}`]);
});

test('the parts of an upload that may still go on are left alone', async () => {
  const { upload, check } = await newPatient('REP 2');
  await upload('begun', namesRoot);
  const report = await check();
  expect(report).toMatchObject({ orphans: [], unfinished: [{ parts: [{}, {}] }] });
  expect(hasMendable(report)).toBe(false);
});

test.skipIf(isReal)('a part of split v1, which names no other, is not taken for a leftover', async () => {
  const { client, containerId, upload, check } = await newPatient('REP 2');
  const split = create(Header_SplitSchema, {
    splitId: Buffer.from('0123456789ab4def8123456789abcdef', 'hex'),
  });
  const header = { ...(await draftHeader(client, { containerId })), split };
  await (await prepareObject(client, header, new Uint8Array(3))).send();
  await upload('one part', ({ split }) => split?.first);
  expect((await check()).unfinished).toMatchObject([{ parts: [{ size: BigInt(PART_SIZE) }] }]);
});

test('a file whose nodes are silent is out of reach, not damaged', async () => {
  const { upload, found, rawObjects, holdersOf } = await newPatient('REP 2');
  await upload('split');
  await stop(await holdersOf((await rawObjects()).find(({ firstPart }) => firstPart)!.firstPart!));
  expect(await found()).toEqual(['split: unreachable']);
});

test.skipIf(isReal)('a lost part is reported, and a lost copy is made again', async () => {
  const { containerId, put, upload, found, mend, check, device, rawObjects, holdersOf } =
    await newPatient('REP 2');
  await upload('split');
  await control('lose', {
    containerId,
    objectId: (await rawObjects()).find(({ firstPart }) => firstPart)!.firstPart,
  });
  const { objectId } = await put('/small', 's');
  const holders = await holdersOf(objectId);
  await control('lose', { containerId, objectId, index: holders[0] });
  expect(await found()).toEqual(['small: few copies', 'split: damaged']);
  expect(await check(await device(holders[1]!))).toMatchObject({
    askedNodes: 1,
    findings: [{ kind: 'damaged' }],
  });
  await mend();
  expect([await found(), await holdersOf(objectId)]).toEqual([['split: damaged'], holders]);
});

test('a deletion that its tombstone does not bear out is not repeated', async () => {
  const { user, containerId, put, check, mend, stored } = await newPatient('REP 2');
  const { objectId } = await put('/a', 'a');
  const tombstoneId = await user.putRaw(containerId, { __NEOFS__ASSOCIATE: objectId });
  const plan = await mend({ ...(await check()), missed: [{ objectId, tombstoneId }] });
  expect([plan.steps, (await stored()).files]).toEqual([[], ['a: a']]);
});

test.skipIf(isReal)(
  'after 30 days such parts are deleted, but not while a node is silent, nor once they have a file',
  async () => {
    const { client, upload, check, mend, rawObjects, stored } = await newPatient('REP 2');
    await upload('abandoned', namesRoot);
    await control('epoch', { count: 10_802 });
    forgetNetworkInfo(client);
    await stop([5]);
    expect((await check()).orphans).toEqual([]);
    await startAll();
    const report = await check();
    expect((await mend(report)).summary).toEqual(['Delete what is left of 1 abandoned upload.']);
    expect(await rawObjects()).toEqual([]);

    await upload('whole', isLink);
    const parts = (await rawObjects()).filter(({ isRoot }) => !isRoot);
    await mend({
      ...report,
      orphans: [{ firstPart: parts.find(({ firstPart }) => firstPart)!.firstPart, parts }],
    });
    expect((await stored()).files).toEqual([`whole: ${LONG}`]);
  },
);
