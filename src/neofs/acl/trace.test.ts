import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  ATTRIBUTE_SETS,
  dice,
  randomBasicAcl,
  randomRecords,
  randomRequest,
} from '../../../server/testing/access-combinations.ts';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { randomBytes, utf8 } from '../../lib/bytes.ts';
import { memberList } from '../compat/member-lists.ts';
import { createContainer, setEacl } from '../containers/write.ts';
import { Operation } from '../gen/acl/types_pb.ts';
import { ObjectType } from '../gen/object/types_pb.ts';
import { systemKey } from '../messages/attributes.ts';
import { toBase58 } from '../messages/ids.ts';
import { getNetworkInfo } from '../network/info.ts';
import { draftHeader } from '../objects/form.ts';
import { prepareObject } from '../objects/prepare.ts';
import { preparePut } from '../objects/put.ts';
import { uploadObject } from '../objects/upload.ts';
import { newUser } from '../testing/user.ts';
import { issueBearer } from '../tokens/bearer.ts';
import { answerTo, askNode } from './ask-node.ts';
import { FINAL_BIT, hasBit } from './basic.ts';
import { traceAccess } from './trace.ts';

const SEED = 20261220;
const REQUESTS_EACH = 20;

/** What neofs-node 0.55.0 answered, a line for each container: `.` let in, or denied by `b` basic ACL, `r` rule, `t` token. */
const REAL_ANSWERS = `
b.brrb...rbbbbbrrrtr
.t.b..t.....t..t.b..
ttrrr.rtt.r.rtt.rrrr
.rrrrrr.tr.tb.....br
..rrb....tr.......r.
b.r.btr.r.bbr..rr..b
bbbt.bbbtr.btbb...t.
.rb.tbbb.tt.b.t..rb.
.ttr...t.r.rrr.brb..
..r.rb...b....r...t.
.btr.rrt.t.rrr....b.
..bbrtt..rtbt.rrrb.t
.rrrrr.rr.r.r..tr...
..bttrt.trb.bbrrrr.b
..t...t.........t..t
.trt..r.....b...rbrt
b.bb.b..............
..rb.b.bb.b.rb....rt
b..trrb.r...rrr..t..
br..t...br.rr.tbr..r
b...rt..t.t.......tt
.....r...r.r.r.rrr..
.rr.rr.r..tb.btrr.tt
r.r.brtr..trrt.b.tr.
.rt.r.r.t..b..b...b.
`
  .trim()
  .split('\n');

let node, users;
beforeAll(async () => {
  node = await startDirectNode();
  users = await Promise.all([0, 1, 2].map(() => newUser(node.endpoint)));
});
afterAll(() => node.close());

const randomId = () => toBase58(randomBytes(32));

/** The third object is split. Each header is kept, since the basic ACL may not let anyone read it back. */
async function store(containerId, index) {
  const { client } = users[0];
  const draft = await draftHeader(client, { containerId, attributes: ATTRIBUTE_SETS[index] });
  const payload = utf8('x'.repeat(index * 15 + 5));
  const whole = await prepareObject(client, draft, payload);
  if (index < 2) await whole.send();
  else
    await uploadObject(
      client,
      { containerId, payload: new Blob([payload]), attributes: ATTRIBUTE_SETS[index] },
      { partSize: 15 },
    );
  return whole;
}

async function tokenFor({ token, sender }, containerId, epoch) {
  if (!token) return undefined;
  const { records, forSender, fault } = token;
  const lifetime = {
    iat: 0n,
    nbf: fault === 'early' ? epoch + 1000n : 0n,
    exp: fault === 'expired' ? 0n : epoch + 2000n,
  };
  const { client } = users[fault === 'issuer' ? 2 : 0];
  const bearer = await issueBearer(client, client.identity.signer, {
    containerId: fault === 'container' ? randomId() : containerId,
    records,
    lifetime,
    user: fault === 'user' ? users[(sender + 1) % 3].address : forSender ? users[sender].address : undefined,
  });
  if (fault === 'forged') bearer.body.lifetime.exp++;
  return bearer;
}

/** The header that the node will judge, and the call that sends it. A tombstone names an object that does not exist. */
async function prepareWrite(client, { operation, object, objectOwner, sender }, containerId, epoch) {
  const deletes = operation === Operation.DELETE;
  const attributes = deletes
    ? [
        { key: systemKey(client.capabilities, 'EXPIRATION_EPOCH'), value: String(epoch + 1000n) },
        { key: systemKey(client.capabilities, 'ASSOCIATE'), value: randomId() },
      ]
    : [...ATTRIBUTE_SETS[object % 3], { key: 'Nonce', value: randomId() }];
  const author = users[objectOwner ?? sender].client;
  const payload =
    deletes && !client.capabilities.associatedObjects
      ? await memberList(
          client,
          ObjectType.TOMBSTONE,
          { containerId, objectId: attributes[1].value },
          epoch + 1000n,
        )
      : utf8(deletes ? '' : 'y'.repeat(object * 10));
  const draft = await draftHeader(author, {
    containerId,
    attributes,
    type: deletes ? ObjectType.TOMBSTONE : ObjectType.REGULAR,
  });
  return preparePut(client, await prepareObject(author, draft, payload), payload);
}

function markOfAnswer({ allowed, status }) {
  if (allowed) return '.';
  const reason = new TextDecoder().decode(status.details[0].value);
  return /basic ACL/.test(reason)
    ? 'b'
    : /extended ACL/.test(reason)
      ? 'r'
      : /bearer/.test(reason)
        ? 't'
        : reason;
}

const markOfTrace = ({ allowed, steps }) =>
  allowed ? '.' : ({ basic: 'b', sticky: 'b', record: 'r' }[steps.at(-1)?.kind] ?? 't');

async function tryContainer(number) {
  const roll = dice(SEED + number * 7919);
  const basicAcl = randomBasicAcl(roll);
  const owner = users[0];
  const containerId = await createContainer(owner.client, { basicAcl, policy: { replicas: [{ count: 1 }] } });
  const objects = await Promise.all([0, 1, 2].map((index) => store(containerId, index)));
  const people = users.map(({ client }) => client.identity.signer);
  const world = { people, containerId, objectIds: objects.map(({ objectId }) => objectId) };
  const records = roll.chance(0.92) && !hasBit(basicAcl, FINAL_BIT) ? randomRecords(roll, world) : undefined;
  if (records) await setEacl(owner.client, containerId, records);
  const { epoch } = await getNetworkInfo(owner.client);

  const marks = { predicted: '', answered: '' };
  for (let count = 0; count < REQUESTS_EACH; count++) {
    const request = randomRequest(roll, world);
    const { operation, xHeaders } = request;
    const bearer = await tokenFor(request, containerId, epoch);
    const client = users[request.sender].client.with({ bearer, xHeaders });
    const write =
      [Operation.PUT, Operation.DELETE].includes(operation) &&
      (await prepareWrite(client, request, containerId, epoch));
    const { objectId, header } =
      write || (objects[request.object] ?? { objectId: randomId(), header: 'absent' });
    const question = { operation, basicAcl, records, containerId, objectId, header, bearer, epoch, xHeaders };
    marks.predicted += markOfTrace(
      await traceAccess({ ...question, owner: owner.address, sender: client.account }),
    );
    marks.answered += markOfAnswer(
      await (write ? answerTo(write.send()) : askNode(client, operation, question)),
    );
  }
  return marks;
}

test('the trace agrees with the node on 500 seeded requests, and on which check denies each', async () => {
  const results = [];
  // An Inner Ring drops container changes when too many arrive at once.
  for (let first = 0; first < 25; first += 5)
    results.push(...(await Promise.all([0, 1, 2, 3, 4].map((step) => tryContainer(first + step)))));
  const predicted = results.map((each) => each.predicted);
  expect(predicted).toEqual(results.map((each) => each.answered));
  // Older tombstones have a payload, which size filters see.
  if (users[0].client.capabilities.associatedObjects) expect(predicted).toEqual(REAL_ANSWERS);
});
