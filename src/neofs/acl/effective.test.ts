import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { randomBytes, utf8 } from '../../lib/bytes.ts';
import { createContainer, setEacl } from '../containers/write.ts';
import { Operation } from '../gen/acl/types_pb.ts';
import { ObjectType } from '../gen/object/types_pb.ts';
import { systemKey } from '../messages/attributes.ts';
import { refText, toBase58 } from '../messages/ids.ts';
import { getNetworkInfo } from '../network/info.ts';
import { draftHeader } from '../objects/form.ts';
import { headObject, headRaw } from '../objects/head.ts';
import { prepareObject } from '../objects/prepare.ts';
import { preparePut } from '../objects/put.ts';
import { KEY_A, KEY_B } from '../testing/samples.ts';
import { newUser } from '../testing/user.ts';
import { issueBearer } from '../tokens/bearer.ts';
import { answerTo, askNode } from './ask-node.ts';
import { PRESETS } from './basic.ts';
import { answerFor, LINK_HOLDER, NODES, overrideOf } from './effective.ts';
import { parseBasicAcl } from './parse-basic.ts';
import { parseRuleText } from './rule-text.ts';
import { STRANGER } from './rules.ts';

const { SEARCH, HEAD, GET, GETRANGE, PUT, DELETE } = Operation;
const COLUMNS = [SEARCH, HEAD, GET, GETRANGE, PUT, DELETE];
const CLOSE = 'deny get,head,put,delete,search,getrange others';

/**
 * What six nodes of neofs-node 0.55.0 answered to the owner, a friend, a stranger with a token that allows everything,
 * and a stranger. The marks are for search, head, get, range, put and delete, each tried with a secret and a public
 * file: `y` both passed, `-` neither, `s` one, and `o` both, but not an object that another account owns.
 */
const REAL_ANSWERS = [
  ['private', '', 'yyyyyy ------ ------ ------'],
  ['public-read', '', 'yyyyyy yyyy-- yyyy-- yyyy--'],
  ['public-read-write', '', 'yyyyyy yyyyyy yyyyyy yyyyyy'],
  ['public-append', '', 'yyyyyy yyyyy- yyyyy- yyyyy-'],
  ['eacl-private', '', 'yyyyyy ------ ------ ------'],
  ['eacl-public-read', '', 'yyyyyy yyyy-- yyyy-- yyyy--'],
  ['eacl-public-read-write', '', 'yyyyyy yyyyyy yyyyyy yyyyyy'],
  ['eacl-public-append', '', 'yyyyyy yyyyy- yyyyy- yyyyy-'],
  ['eacl-public-read-write', CLOSE, 'yyyyyy ------ yyyyyy ------'],
  ['0x2FBFBFFF', `allow get,head,put address:FRIEND\n${CLOSE}`, 'yyyyoy -yy-o- yyyyoy ------'],
  ['0x0EAEAFFE', `allow search pubkey:KEY\n${CLOSE}`, 'yyyyyy y----- -y--y- ------'],
  [
    'eacl-public-read',
    'deny get,head,getrange,search obj:Class=secret others',
    'yyyyyy yssy-- yyyy-- yssy--',
  ],
  [
    'eacl-public-read-write',
    `allow get,head,getrange,put obj:Class=public others\n${CLOSE}`,
    'yyyyyy -ss-s- yyyyyy -ss-s-',
  ],
  [
    'eacl-public-read',
    'allow put others\ndeny delete user\ndeny get address:FRIEND',
    'yyyyy- yy-y-- yyyy-- yyyy--',
  ],
  [
    'eacl-public-read',
    'allow get obj:Class=secret others\ndeny get obj:Class=secret others',
    'yyyyyy yyyy-- yyyy-- yyyy--',
  ],
];

let node, owner, friend, stranger;
beforeAll(async () => {
  node = await startDirectNode();
  [owner, friend, stranger] = await Promise.all([0, 1, 2].map(() => newUser(node.endpoint)));
});
afterAll(() => node.close());

const randomId = () => toBase58(randomBytes(32));
const newContainer = (basicAcl) =>
  createContainer(owner.client, { basicAcl, policy: { replicas: [{ count: 1 }] } });

async function write(client, author, containerId, attributes, tombstoneFor) {
  const { epoch } = tombstoneFor ? await getNetworkInfo(client) : {};
  const draft = await draftHeader(author, {
    containerId,
    type: tombstoneFor ? ObjectType.TOMBSTONE : ObjectType.REGULAR,
    attributes: tombstoneFor
      ? [
          { key: systemKey(client.capabilities, 'EXPIRATION_EPOCH'), value: String(epoch + 1000n) },
          { key: systemKey(client.capabilities, 'ASSOCIATE'), value: tombstoneFor },
        ]
      : [...attributes, { key: 'Nonce', value: randomId() }],
  });
  const payload = utf8(tombstoneFor ? '' : 'text');
  const put = await preparePut(client, await prepareObject(author, draft, payload), payload);
  return (await answerTo(put.send())).allowed;
}

async function markOfNode(client, operation, containerId, files) {
  const passed = await Promise.all(
    files.map(async ({ objectId, attributes }) =>
      operation === PUT || operation === DELETE
        ? write(client, client, containerId, attributes, operation === DELETE && randomId())
        : (await askNode(client, operation, { containerId, objectId })).allowed,
    ),
  );
  if (passed.includes(false)) return passed.includes(true) ? 's' : '-';
  const other = client.account === friend.address ? stranger : friend;
  return operation !== PUT || (await write(client, other.client, containerId, [])) ? 'y' : 'o';
}

async function tryCase([acl, text]) {
  const basicAcl = parseBasicAcl(acl);
  const key = Buffer.from(friend.client.identity.signer.publicKey).toString('hex');
  const records = parseRuleText(text.replace('FRIEND', friend.address).replace('KEY', key));
  const containerId = await newContainer(basicAcl);
  const files = await Promise.all(
    ['secret', 'public'].map(async (value) => ({
      attributes: [{ key: 'Class', value }],
      objectId: await owner.putRaw(containerId, { Class: value }, value),
    })),
  );
  if (text) await setEacl(owner.client, containerId, records);
  const { epoch } = await getNetworkInfo(owner.client);
  const bearer = await issueBearer(owner.client, owner.client.identity.signer, {
    containerId,
    records: parseRuleText(CLOSE.replace('deny', 'allow')),
    lifetime: { iat: 0n, nbf: 0n, exp: epoch + 1000n },
  });
  const parties = [
    [owner.address, owner.client],
    [friend.address, friend.client],
    [LINK_HOLDER, stranger.client.with({ bearer })],
    [STRANGER, stranger.client],
  ];
  const setup = { basicAcl, owner: owner.address, records };
  const granted = (operation) => (operation === PUT && acl.startsWith('0x2') ? 'o' : 'y');
  const answered = [];
  const predicted = [];
  for (const [party, client] of parties) {
    const marks = await Promise.all(COLUMNS.map((each) => markOfNode(client, each, containerId, files)));
    answered.push(marks.join(''));
    predicted.push(
      COLUMNS.map(
        (each) =>
          ({ yes: 'y', no: '-', 'some-files': 's', own: 'o', 'if-granted': granted(each) })[
            answerFor(setup, party, each).verdict
          ],
      ).join(''),
    );
  }
  return { answered: answered.join(' '), predicted: predicted.join(' ') };
}

test('the effective answer is what nodes answer, for each preset and several tables', async ({ skip }) => {
  if (!owner.client.capabilities.associatedObjects) skip('Older tombstones have another form.');
  const results = [];
  // An Inner Ring drops container changes when too many arrive at once.
  for (let first = 0; first < REAL_ANSWERS.length; first += 5)
    results.push(...(await Promise.all(REAL_ANSWERS.slice(first, first + 5).map(tryCase))));
  expect(results.map(({ predicted }) => predicted)).toEqual(results.map(({ answered }) => answered));
  expect(results.map(({ predicted }) => predicted)).toEqual(REAL_ANSWERS.map(([, , real]) => real));
});

test('a node lets a stranger around a rule by attribute, where the answer says so', async ({ skip }) => {
  if (!owner.client.capabilities.associatedObjects) skip('Older tombstones have another form.');
  const basicAcl = PRESETS['eacl-public-read-write'];
  const containerId = await newContainer(basicAcl);
  const objectId = await owner.putRaw(containerId, { Class: 'secret' }, 'x'.repeat(40), 10);
  const small = await owner.putRaw(containerId, { Class: 'secret' }, 'x');
  const records = parseRuleText('deny get,head,delete obj:Class=secret others\ndeny getrange others');
  await setEacl(owner.client, containerId, records);
  const { split } = await headRaw(owner.client, { containerId, objectId });
  const last = await headObject(owner.client, { containerId, objectId: split.lastPart });
  const middle = refText(last.header.split.previous);
  const passes = async (operation, id) =>
    (await askNode(stranger.client, operation, { containerId, objectId: id })).allowed;

  expect(await passes(GET, objectId)).toBe(false);
  expect(await passes(GET, middle)).toBe(true);
  expect(await write(stranger.client, stranger.client, containerId, [], small)).toBe(true);
  const setup = { basicAcl, owner: owner.address, records };
  expect([GET, HEAD, DELETE].map((each) => answerFor(setup, STRANGER, each).leak)).toEqual([
    'parts',
    'search',
    'tombstone',
  ]);
});

const setupOf = (text, acl = 'eacl-public-read-write') => ({
  basicAcl: parseBasicAcl(acl),
  owner: KEY_A.address,
  records: parseRuleText(text),
});

test.each([
  ['deny get obj:Class=secret others', GET, 'some-files', 'ranges'],
  ['deny get others', GET, 'no', 'ranges'],
  ['deny head,search others', HEAD, 'no', 'download'],
  ['deny get,getrange req:Key=1 others', GET, 'sometimes', undefined],
  [`allow get obj:Class=public others\n${CLOSE}`, GET, 'some-files', undefined],
  ['deny search obj:Class=secret others', SEARCH, 'yes', undefined],
  [CLOSE, GET, 'no', undefined],
])('under %j, operation %i is %s for strangers, with the leak %s', (text, operation, verdict, leak) => {
  const answer = answerFor(setupOf(text), STRANGER, operation);
  expect([answer.verdict, answer.leak]).toEqual([verdict, leak]);
});

test('nodes keep their fixed rights under a value of zero', () =>
  expect(COLUMNS.map((each) => answerFor(setupOf('', '0'), NODES, each).verdict).join()).toBe(
    'yes,yes,yes,no,yes,no',
  ));

test.each([
  ['deny put others\ndeny get others', undefined, { whole: true, rules: [1] }],
  ['deny get obj:A=1 others', undefined, { whole: false, rules: [0] }],
  [`deny get address:${KEY_B.address}`, undefined, { whole: false, rules: [0] }],
  [`allow get others\ndeny get address:${KEY_B.address}`, undefined, undefined],
  ['deny get user', undefined, undefined],
  ['deny get others', 'public-read', undefined],
  ['deny get others', 'eacl-private', undefined],
])('%j on %s overrides the bit that lets others get: %j', (text, acl, override) =>
  expect(overrideOf(setupOf(text, acl), GET, 'others')).toEqual(override),
);
