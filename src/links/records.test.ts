import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mayHaveLinks } from '../files/listing/has-links.ts';
import { listKept } from '../files/listing/kept.ts';
import { decodeRecord, encodeRecord } from '../files/listing/link-record.ts';
import { mayName, readLinks } from '../files/listing/linked.ts';
import { currentVersions } from '../files/listing/list.ts';
import { decodeNote, encodeNote } from '../files/listing/move-note.ts';
import { editChange } from '../files/planning/edit.ts';
import { finishChange } from '../files/planning/finish.ts';
import { moveOrCopyChange } from '../files/planning/move-or-copy.ts';
import { deleteChange } from '../files/planning/remove.ts';
import { undoChange } from '../files/planning/undo.ts';
import { useCluster } from '../files/testing/cluster-scene.ts';
import { refTo, textOf } from '../files/testing/look.ts';
import { openTab } from '../files/testing/tab.ts';
import { fromUtf8, utf8 } from '../lib/bytes.ts';
import * as neofs from '../library/neofs.ts';
import { ObjectService } from '../neofs/gen/object/service_pb.ts';
import { Verb } from '../neofs/gen/session/types_pb.ts';
import { idBytes } from '../neofs/messages/ids.ts';
import { putObject } from '../neofs/objects/prepare.ts';
import { readRange } from '../neofs/objects/read-range.ts';
import { parseLink } from './address.ts';
import { createLink } from './create-link.ts';
import { follow } from './follow.ts';
import { gatherFiles } from './gather.ts';
import { dropRecord, withdrawLink } from './link-object.ts';
import { openLink } from './open-link.ts';
import { idOfLink, putRecord } from './record.ts';
import { tidyKept } from './tidy.ts';

const cluster = await useCluster();
const FAR = 2n ** 40n;

/** A container with the file `a`, and a link to it. `other` is the owner's second device. */
async function sharedScene(policy = 'REP 2', kind = 'shareable') {
  const scene = await cluster.newScene(policy, kind);
  const { client, containerId } = scene;
  const at = (objectId) => ({ containerId, objectId });
  const guest = client.with({ identity: { signer: await neofs.createSigner() } });
  const other = await scene.device(4, 0, 1, 2, 3, 5);
  const make = (terms) =>
    createLink(client, client.identity.signer, { containerId, lastEpoch: FAR, ...terms });
  async function share(source, more = {}) {
    const { files, sources } = await gatherFiles(client, containerId, [source], { limit: 10 });
    return make({ content: { kind: 'files', name: 'Title', files }, sources, ...more });
  }
  const { objectId } = await scene.put('/a', 'shared');
  const link = await share({ path: 'a', objectId });
  const links = () => readLinks(other, containerId, [client.account]);
  return {
    ...scene,
    at,
    guest,
    other,
    make,
    share,
    objectId,
    link,
    links,
    move: (from, to) => scene.by(other)('moveFile', from, { to }),
    withdraw: (which = link) => withdrawLink(other, at(which.objectId)),
    tidy: () => tidyKept(other, containerId),
    currentId: async (path) => (await currentVersions(client, containerId, path.slice(1)))[0]!.objectId,
    rename: (name) =>
      moveOrCopyChange({
        mode: 'rename',
        refs: [refTo(containerId, 'a', objectId)],
        containerId,
        folder: '',
        name,
      }),
    /** What a guest gets, by the names that were shared. */
    async opened({ path } = link) {
      const { client: holder, content } = await openLink(guest, parseLink(path));
      return Promise.all(
        content.files.map(async (file) => `${file.path}: ${await textOf(holder, containerId, file)}`),
      );
    },
    async followed({ objectId: id } = link) {
      const { links: all, notes } = await links();
      return follow(all.find((each) => each.id === id)!.record!, notes);
    },
  };
}

describe('a record', () => {
  test('tells another device of each kind of link, holds no secret, and is closed to the link’s tokens', async () => {
    const { client, containerId, at, guest, make, share, objectId, link, links } = await sharedScene();
    const terms = { password: 'blue horse', user: guest.account, scrypt: async () => new Uint8Array(64) };
    const made = [
      link,
      await share({ path: '' }, terms),
      await make({ content: { kind: 'container', name: 'Title' } }),
      await make({ content: { kind: 'upload', name: 'Title', folder: 'in/', maxBytes: 5n } }),
    ];
    const stored = (await links()).links;
    const found = made.map((each) => stored.find(({ id }) => id === each.objectId)!);
    const open = { hasPassword: false, isForOneAccount: false };
    const files = [{ objectId, path: 'a' }];
    expect(found.map(({ record }) => record)).toEqual([
      { kind: 'files', ...open, sources: [{ path: 'a', objectId, owner: client.account }], files },
      { kind: 'files', hasPassword: true, isForOneAccount: true, sources: [{ path: '' }], files },
      { kind: 'container', ...open, sources: [{ path: '' }], files: [] },
      { kind: 'upload', ...open, sources: [{ path: 'in/' }], files: [], maxBytes: '5' },
    ]);
    expect(found.map(({ lastEpoch }) => lastEpoch)).toEqual([FAR, FAR, FAR, FAR]);

    for (const [index, { path }] of made.entries()) {
      const record = at(found[index]!.recordIds[0]);
      expect(fromUtf8((await neofs.readObject(client, record)).payload)).not.toMatch(
        new RegExp(`Title|horse|token|${guest.account}`),
      );
      const address = parseLink(path);
      const { bearer } = await openLink(guest, address, terms);
      for (const holder of [bearer, address.opener].map((token) => guest.with({ bearer: token }))) {
        const range = { offset: 0n, length: 5n };
        const body = {
          address: {
            containerId: { value: idBytes(containerId) },
            objectId: { value: idBytes(record.objectId) },
          },
          range,
        };
        for (const read of [
          () => neofs.readObject(holder, record),
          () => neofs.headObject(holder, record),
          () => readRange(holder, record, range).next(),
          () =>
            holder
              .stream(ObjectService.method.getRange, body, { verb: Verb.OBJECT_RANGE, containerId })
              .next(),
        ])
          await expect(read()).rejects.toMatchObject({ code: 2048 });
      }
    }
    const everything = (await openLink(guest, parseLink(made[2]!.path))).client;
    const { value } = await readRange(everything, at(objectId), { offset: 1n, length: 3n }).next();
    expect(fromUtf8(value)).toBe('har');
  });

  test('by a stranger marks, keeps, withdraws and deletes nothing', async () => {
    const scene = await sharedScene('REP 2', 'public-read-write');
    const { client, containerId, guest, link, links, put, move, stored, tidy, opened } = scene;
    const { objectId } = await put('/b', 'free');
    const twin = await put('/twin', 'free');
    const record = encodeRecord({ kind: 'files', sources: [], files: [{ objectId, path: 'b' }] });
    const note = encodeNote({
      kept: { objectId, path: 'b' },
      copy: { containerId, objectId: twin.objectId },
      isWhole: true,
      at: 1,
    });
    for (const [mark, key, value] of [
      ['link', 'Timestamp', '1'],
      ['link-record', 'Explorer-Link', link.objectId],
      ['link-record', 'Explorer-Link', 'url:00'],
      ['link-move', 'Explorer-Move', note],
    ])
      for (const claimed of [[], [{ key: '$Object:ownerID', value: client.account }]]) {
        const attributes = [{ key: 'Explorer-Internal', value: mark }, { key, value }, ...claimed];
        await putObject(guest, { containerId, attributes }, record);
      }
    expect(await links()).toMatchObject({
      links: [{ id: link.objectId, recordIds: { length: 1 } }],
      notes: [],
      named: new Set([scene.objectId]),
    });
    await move('/b', '/c');
    expect(await tidy()).toBe(false);
    expect(await stored()).toEqual({ files: ['a: shared', 'c: free', 'twin: free'], trash: [] });
    expect(await opened()).toEqual(['a: shared']);
  });

  test('of a link with no token keeps its file until it is dropped', async () => {
    const { client, containerId, objectId, withdraw, move, tidy, stored } = await sharedScene(
      'REP 2',
      'public-read',
    );
    await withdraw();
    const id = idOfLink({ path: `/get/${containerId}/${objectId}` });
    await putRecord(
      client,
      { containerId, id },
      { kind: 'files', sources: [], files: [{ objectId, path: 'a' }] },
    );
    await move('/a', '/b');
    await tidy();
    expect(await stored()).toEqual({ files: ['b: shared'], trash: ['a: shared'] });
    await dropRecord(client, containerId, id);
    await tidy();
    expect(await stored()).toEqual({ files: ['b: shared'], trash: [] });
  });

  test('of version 1 keeps what it names, and one from a newer release keeps everything', async () => {
    const { client, containerId, link, links } = await sharedScene();
    const put = (linkId, json) => {
      const attributes = [
        { key: 'Explorer-Internal', value: 'link-record' },
        { key: 'Explorer-Link', value: linkId },
      ];
      return putObject(client, { containerId, attributes }, utf8(json));
    };
    await put('url:1', '{"version":1,"objectIds":["x"]}');
    const before = await links();
    expect(['x', 'y', link.objectId].map((id) => mayName(before, id))).toEqual([true, false, false]);
    await put('url:2', '{"version":3,"kind":"files","sources":[],"files":[]}');
    expect(mayName(await links(), 'y', false)).toBe(true);
  });

  test('comes back as written, and no other text reads as a record or a note', () => {
    const file = fc.record({ objectId: fc.string(), path: fc.string({ unit: 'grapheme' }) });
    fc.assert(
      fc.property(fc.array(file), fc.json(), fc.nat(), (files, other, cut) => {
        const record = { kind: 'files' as const, sources: files, files };
        const bytes = encodeRecord(record);
        expect(decodeRecord(bytes)).toEqual(record);
        expect(decodeRecord(bytes.subarray(0, cut % bytes.length))).toBeUndefined();
        expect([decodeRecord(utf8(other)), decodeNote(other)]).toEqual([undefined, undefined]);
      }),
      { seed: 27, numRuns: 50 },
    );
  });
});

describe('a shared file', () => {
  test.each(['REP 2', 'EC 2/1'])(
    'under %s is followed through moves, an edit and a new version',
    async (policy) => {
      const scene = await sharedScene(policy);
      const { other, containerId, objectId, move, put, currentId, followed, opened, links, stored } = scene;
      await move('/a', '/dir/b');
      const refs = [refTo(containerId, 'dir/b', await currentId('/dir/b'))];
      await openTab(other).submit(editChange(refs, { set: [{ key: 'Note', value: 'x' }], drop: [] }));
      const edited = [refTo(containerId, 'dir/b', await currentId('/dir/b'))];
      await openTab(other).submit(
        moveOrCopyChange({ mode: 'copy', refs: edited, containerId, folder: '', name: 'copy' }),
      );
      const { objectIds, sources } = await followed();
      expect(sources).toMatchObject([{ path: 'dir/b', objectId: await currentId('/dir/b') }]);
      expect(objectIds).not.toContain(await currentId('/copy'));
      await put('/dir/b', 'newer');
      await move('/dir/b', '/c');
      expect([...(await followed()).paths]).toEqual(['c']);
      expect(await opened()).toEqual(['a: shared']);
      expect(await listKept(other, containerId, await links())).toEqual(
        new Map([[objectId, { path: 'a', size: 6n, as: 'trashed' }]]),
      );

      expect(await scene.tidy()).toBe(false);
      await scene.withdraw();
      expect(await scene.tidy()).toBe(true);
      expect(await stored()).toEqual({ files: ['c: newer, shared', 'copy: shared'], trash: [] });
      expect(await mayHaveLinks(other, containerId)).toBe(false);
    },
  );

  test('in a shared folder takes the folder’s mark along, unless it leaves alone', async () => {
    const { put, share, move, followed, opened } = await sharedScene();
    for (const name of ['1', '2', 'deep/3']) await put(`/trip/${name}`, name);
    const link = await share({ path: 'trip/' });
    await move('/trip/1', '/1');
    expect((await followed(link)).sources).toEqual([{ path: 'trip/' }]);
    await move('/trip/', '/2026/trip/');
    expect((await followed(link)).sources).toEqual([{ path: '2026/trip/' }]);
    expect(await opened(link)).toEqual(['1: 1', '2: 2', 'deep/3: deep/3']);
  });

  test('is kept by a move that was interrupted before the link was made', async () => {
    const { containerId, withdraw, share, objectId, rename, opened, openTab: open } = await sharedScene();
    await withdraw();
    const tab = open();
    tab.inject('reload after', ({ header }) => header);
    await tab.submit(rename('b'));
    const link = await share({ containerId, path: 'a', objectId });
    const next = open(tab.browser);
    expect((await next.submit(finishChange((await next.unfinished())[0]!))).state).toBe('done');
    expect(await opened(link)).toEqual(['a: shared']);
  });

  test('comes back by Undo as a copy, since another device may be tidying its original', async () => {
    const { rename, openTab: open, withdraw, tidy, stored } = await sharedScene();
    const tab = open();
    const { record } = await tab.submit(rename('b'));
    await withdraw();
    const tidying = open();
    let undone;
    tidying.faultAt = async ({ isTombstone }) => {
      if (!isTombstone) return undefined;
      tidying.faultAt = () => undefined;
      undone = await tab.submit(undoChange(record!));
    };
    await tidyKept(tidying.client, record!.job.steps[0]!.containerId);
    expect(undone).toMatchObject({ state: 'done' });
    await tidy();
    expect(await stored()).toEqual({ files: ['a: shared'], trash: [] });
  });

  test('that is deleted for good takes along what its move left for the link', async () => {
    const { containerId, move, currentId, openTab: open, stored, opened } = await sharedScene();
    await move('/a', '/b');
    await open().submit(deleteChange([refTo(containerId, 'b', await currentId('/b'))]));
    expect(await stored()).toEqual({ files: [], trash: [] });
    await expect(opened()).rejects.toMatchObject({ code: 2052 });
  });

  test('does not tell its path in another container to this one', async () => {
    const {
      client,
      containerId,
      objectId,
      links,
      openTab: open,
      withdraw,
      tidy,
      stored,
    } = await sharedScene();
    const target = await neofs.createContainer(client, { kind: 'private', policy: 'REP 2' });
    const refs = [refTo(containerId, 'a', objectId)];
    await open().submit(moveOrCopyChange({ mode: 'move', refs, containerId: target, folder: 'secret/' }));
    expect((await links()).notes.map(({ copy }) => Object.keys(copy))).toEqual([['containerId', 'objectId']]);
    await withdraw();
    await tidy();
    expect(await stored()).toEqual({ files: [], trash: [] });
  });
});

describe('tidying', () => {
  const KEPT = { files: ['b: shared'], trash: ['a: shared'] };
  const TIDY = { files: ['b: shared'], trash: [] };

  test('waits for the last link, and for one that has no record', async () => {
    const { client, containerId, objectId, share, move, withdraw, tidy, stored } = await sharedScene();
    const second = await share({ path: 'a', objectId });
    await move('/a', '/b');
    await withdraw();
    expect(await tidy()).toBe(false);
    const bare = await putObject(client, {
      containerId,
      attributes: [{ key: 'Explorer-Internal', value: 'link' }],
    });
    await withdraw(second);
    expect([await tidy(), await stored()]).toEqual([false, KEPT]);
    await withdraw(bare);
    expect([await tidy(), await stored()]).toEqual([true, TIDY]);
  });

  test.skipIf(cluster.isReal)(
    'follows the end of a link, and takes the version that an edit kept',
    async () => {
      const {
        client,
        containerId,
        objectId,
        share,
        withdraw,
        openTab: open,
        tidy,
        stored,
      } = await sharedScene();
      await share({ path: 'a', objectId }, { lastEpoch: (await neofs.getNetworkInfo(client)).epoch });
      await withdraw();
      await open().submit(
        editChange([refTo(containerId, 'a', objectId)], { set: [{ key: 'k', value: 'v' }], drop: [] }),
      );
      expect([await tidy(), (await stored()).files]).toEqual([false, ['a: shared, shared']]);
      await cluster.control('epoch');
      expect([await tidy(), (await stored()).files]).toEqual([true, ['a: shared']]);
    },
  );

  test('leaves in the trash what has no copy, or only one that lacked replicas', async () => {
    const lost = await sharedScene();
    await lost.move('/a', '/b');
    await neofs.deleteObject(lost.client, lost.at(await lost.currentId('/b')));
    const short = await sharedScene();
    const tab = short.openTab();
    tab.inject('status 1', ({ header }) => header);
    await tab.submit(short.rename('b'));
    for (const { withdraw, tidy, stored, links } of [lost, short]) {
      await withdraw();
      await tidy();
      expect([(await stored()).trash, (await links()).notes]).toEqual([['a: shared'], []]);
    }
  });

  test('deletes nothing if searches fail or are incomplete, from whichever one on', async () => {
    const { containerId, move, withdraw, openTab: open, stored, tidy } = await sharedScene();
    await move('/a', '/b');
    await withdraw();
    // A first run, whose deletions are refused, counts the searches that come before them.
    const dry = open();
    dry.faultAt = ({ isTombstone }) => (isTombstone ? 'refusal' : undefined);
    await tidyKept(dry.client, containerId);
    const before = dry.calls.slice(
      0,
      dry.calls.findIndex(({ isTombstone }) => isTombstone),
    );
    const searches = before.filter(({ method }) => method === 'SearchV2').length;
    expect(searches).toBeGreaterThan(6);
    // The first only asks whether there are links, and a doubt there leads to a full reading.
    for (let nth = 2; nth <= searches; nth++)
      for (const fault of ['status 1', 'refusal'] as const) {
        const tab = open();
        const seen = () => tab.calls.filter(({ method }) => method === 'SearchV2').length;
        tab.faultAt = ({ method }) => (method === 'SearchV2' && seen() >= nth ? fault : undefined);
        await tidyKept(tab.client, containerId);
        expect(
          tab.calls.filter(({ isTombstone }) => isTombstone),
          `${fault} from search ${nth}`,
        ).toEqual([]);
      }
    expect(await stored()).toEqual(KEPT);
    expect([await tidy(), await stored()]).toEqual([true, TIDY]);
  });

  test('waits for a stopped node, while the link is moved past and withdrawn without it', async () => {
    const { move, opened, followed, withdraw, tidy, stored, objectId, holdersOf } = await sharedScene();
    await cluster.stop([(await holdersOf(objectId))[0]!]);
    await move('/a', '/b');
    expect([await opened(), [...(await followed()).paths]]).toEqual([['a: shared'], ['b']]);
    await withdraw();
    await expect(opened()).rejects.toMatchObject({ code: 2052 });
    expect([await tidy(), await stored()]).toEqual([false, KEPT]);
    await cluster.startAll();
    await expect(opened()).rejects.toMatchObject({ code: 2052 });
    expect([await tidy(), await stored()]).toEqual([true, TIDY]);
  }, 240_000);
});
