import { fromBinary, toBinary } from '@bufbuild/protobuf';
import { expect, onTestFinished, test } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { compareBytes } from '../../lib/bytes.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import * as neofs from '../../library/neofs.ts';
import { parseRuleText } from '../../neofs/acl/rule-text.ts';
import { setEacl } from '../../neofs/containers/write.ts';
import { SearchV2RequestSchema, SearchV2ResponseSchema } from '../../neofs/gen/object/service_pb.ts';
import { idBytes } from '../../neofs/messages/ids.ts';
import { newUser } from '../../neofs/testing/user.ts';
import { issueBearer } from '../../neofs/tokens/bearer.ts';
import { queryPage } from '../listing/query-page.ts';
import { parseSearch } from '../query/filters.ts';
import { parseTerms, printQuery } from '../query/syntax.ts';
import { useCluster } from '../testing/cluster-scene.ts';
import { nearMissOf, neighboursOf } from './near-miss.ts';
import { Survey } from './survey.ts';
import { ownKeysOf, tally, valuesOf } from './tally.ts';

const { newScene, stop } = await useCluster();

const surveyOf = (client, containerId, limits?) =>
  new Survey(
    { client, containerId, rules: { containerOwner: client.account, bucket: false } },
    undefined,
    limits,
  );

const ended = (survey) =>
  new Promise((resolve) => {
    const leave = survey.subscribe(() => {
      if (survey.get().progress < 1 && !survey.get().error) return;
      leave();
      resolve(survey.get());
    });
  });

const places = ({ files }) => Object.fromEntries(tally(valuesOf(files, 'Place')));

/** A client whose calls go through `answer`, which is given the node's own replies. */
function through(base, answer) {
  const [direct] = base.connection.options.transports;
  const transport = { endpoint: direct.endpoint, call: (call) => answer(call, () => direct.call(call)) };
  return neofs.connect(transport, { identity: base.identity, roundTripMs: 0 });
}

async function fill(user, containerId) {
  const put = (path, Place, more = {}, partSize?) =>
    user.put(containerId, path, 'abcdef', { Place, ...more }, partSize);
  await Promise.all([
    put('/a', 'Alps', { Price: '10.5', Taken: '2026-01-31' }),
    put('/a', 'Older', { Timestamp: '1' }),
    put('/split', 'Alps', { Price: '9', Taken: '2026-02-01T00:30' }, 2),
    put('/binned', 'Trashed', { Timestamp: '1' }),
    user.putRaw(containerId, { FilePath: '/binned', Timestamp: '2', 'S3-Meta-DeleteMarker': '2' }),
    user.putRaw(containerId, { FilePath: '/folder/', Place: 'Folder' }),
    user.putRaw(containerId, { 'Explorer-Internal': 'link', Place: 'Record' }),
    user.putRaw(containerId, { Place: 'Sahara' }, 'no name'),
  ]);
}

async function expectCounted(client, containerId) {
  const state = await ended(surveyOf(client, containerId));
  expect(state).toMatchObject({ progress: 1, isSample: false, scale: 1, unreadable: 0, incomplete: false });
  expect(places(state)).toEqual({ Alps: 2, Sahara: 1 });
  expect(Object.fromEntries(ownKeysOf(state.files))).toEqual({ Place: 3, Price: 2, Taken: 2 });
  const found = async (query) =>
    (await queryPage(client, { containerId, ...parseSearch(query) })).objects.map(({ values }) =>
      values.get('FileName'),
    );
  expect(await found('Price>9 Price<10.6')).toEqual(['a']);
  expect(await found('Taken>2026-01-31')).toEqual(['split']);
}

test.each(['REP 2', 'EC 2/1'])(
  'under %s only current files are counted, also with a node stopped',
  { timeout: 240_000 },
  async (policy) => {
    const { user, containerId, device } = await newScene(policy);
    await fill(user, containerId);
    await expectCounted(user.client, containerId);
    await stop([5]);
    await expectCounted(await device(0, 1, 2, 3, 4, 5), containerId);
  },
);

test('with search v1 the same files are counted, and a long listing is sampled', async () => {
  const node = await startDirectNode({ sandbox: true, flags: ['--sandbox-profile', '0.44'] });
  onTestFinished(() => node.close());
  const user = await newUser(node.endpoints);
  const containerId = await user.createContainer('Old');
  await fill(user, containerId);
  await expectCounted(user.client, containerId);
  await forEachParallel([...Array(100).keys()], (n) => user.putRaw(containerId, { Place: 'Sea' }, String(n)));
  expect(places(await ended(surveyOf(user.client, containerId)))).toEqual({ Alps: 2, Sahara: 1, Sea: 100 });
  const sample = await ended(surveyOf(user.client, containerId, { whole: 10, sample: 27, most: 99 }));
  expect(sample).toMatchObject({ isSample: true, scale: 4 });
});

test('a large container is sampled by its first IDs, and the node is asked for a near miss beyond them', async () => {
  const { user, containerId } = await newScene('REP 1');
  const stored = await Promise.all(
    [...Array(24).keys()].map(async (n) => ({
      id: await user.put(containerId, `/${n >> 1}`, 'x', { Timestamp: String(n), Place: `Spot ${n}` }),
      place: `Spot ${n}`,
      isCurrent: n % 2 === 1,
    })),
  );
  stored.sort((a, b) => compareBytes(idBytes(a.id), idBytes(b.id)));
  const client = await through(user.client, async function* (call, replies) {
    const request =
      call.path.endsWith('/SearchV2') && fromBinary(SearchV2RequestSchema, Buffer.concat(call.messages[0]));
    if (request?.body?.filters[0].key !== '$Object:ROOT') return yield* replies();
    for await (const reply of replies()) {
      const { $typeName, body } = fromBinary(SearchV2ResponseSchema, reply);
      yield toBinary(SearchV2ResponseSchema, {
        $typeName,
        body: { ...body, result: body.result.slice(0, 11), cursor: 'more' },
      });
    }
  });
  const state = await ended(surveyOf(client, containerId, { whole: 5, sample: 11, most: 99 }));
  const sampled = stored.slice(0, 11).filter(({ isCurrent }) => isCurrent);
  expect(valuesOf(state.files, 'Place')).toEqual(sampled.map(({ place }) => place));
  expect(state).toMatchObject({ isSample: true, canCountMore: true });
  expect(state.scale).toBeCloseTo(256 / (idBytes(stored[10].id)[0] + idBytes(stored[10].id)[1] / 256), 1);

  const rare = stored.at(-1).place;
  const terms = parseTerms(`Place="${rare.toLowerCase()}"`);
  const neighbours = await neighboursOf(
    { client, containerId },
    state.files,
    terms,
    new AbortController().signal,
  );
  expect(printQuery(nearMissOf(neighbours, terms).terms)).toBe(`Place="${rare}"`);
});

test('a denied header is counted as unread, and a token opens it', async () => {
  const { user, client, containerId } = await newScene('REP 1', 'public-read');
  await fill(user, containerId);
  await setEacl(client, containerId, parseRuleText('deny head obj:Place=Sahara others'));
  const { client: guest } = await newUser(client.connection.options.transports);
  const state = await ended(surveyOf(guest, containerId));
  expect([state.files.length, state.unreadable, places(state)]).toEqual([3, 1, { Alps: 2 }]);
  const bearer = await issueBearer(client, client.identity.signer, {
    containerId,
    records: parseRuleText('allow head others\nallow search others'),
    lifetime: { exp: 1_000_000n },
  });
  expect(places(await ended(surveyOf(guest.with({ bearer }), containerId)))).toEqual({ Alps: 2, Sahara: 1 });
});

test('it stops when nobody watches, goes on from there, and reports nodes that fail', async () => {
  const { user, containerId } = await newScene('REP 1');
  await forEachParallel([...Array(20).keys()], (n) => user.put(containerId, `/${n}`, 'x', { Place: 'Sea' }));
  let heads = 0;
  let isBroken = true;
  const client = await through(user.client, (call, replies) => {
    if (!call.path.endsWith('/Head')) return replies();
    if (isBroken) throw new Error('broken');
    heads++;
    return replies();
  });
  const survey = surveyOf(client, containerId);
  expect((await ended(survey)).error.message).toMatch(/broken/);
  isBroken = false;
  await new Promise((resolve) => {
    const leave = survey.subscribe(() => survey.get().files.length > 0 && resolve(leave()));
  });
  await ended(surveyOf(user.client, containerId));
  expect([heads, survey.get().files.length]).toEqual([3, 3]);
  expect([places(await ended(survey)), heads]).toEqual([{ Sea: 20 }, 20]);
});
