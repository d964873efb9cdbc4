import { afterAll, describe, expect, test } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { toHex } from '../../lib/bytes.ts';
import { createSigner } from '../../neofs/crypto/keys.ts';
import { NeoFSError } from '../../neofs/errors.ts';
import { type SessionTokenV2, Verb } from '../../neofs/gen/session/types_pb.ts';
import type { AnySessionToken } from '../../neofs/messages/any-session.ts';
import { unixNow } from '../../neofs/messages/attributes.ts';
import { getNetworkInfo } from '../../neofs/network/info.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { KEY_A, KEY_B } from '../../neofs/testing/samples.ts';
import { newUser } from '../../neofs/testing/user.ts';
import { issueSessionV1, issueSessionV2, type SessionV2Grant } from '../../neofs/tokens/session.ts';
import { chainOf } from '../../neofs/tokens/session-rules.ts';
import { freshV2Draft, v1GrantOf, v2GrantOf } from './draft.ts';
import { findingsOf } from './findings.ts';

const node = await startDirectNode();
afterAll(() => node.close());
const { client, ...user } = await newUser(node.endpoint);
const containerId = await user.createContainer('tokens', 'private');
const file = { containerId, objectId: await user.put(containerId, '/a.txt', 'a') };
const [owner, holder, stranger] = [client.identity.signer, await createSigner(), await createSigner()];
const { epoch } = await getNetworkInfo(client);
const now = BigInt(unixNow());
const HEAD = [Verb.OBJECT_HEAD];
const lasting = (from: bigint, to: bigint) => ({
  lifetime: { iat: now + from, nbf: now + from, exp: now + to },
});

const v2 = (changes: Partial<SessionV2Grant> = {}, issuer = owner) =>
  issueSessionV2(issuer, {
    subjects: [holder.address],
    contexts: [{ verbs: HEAD }],
    ...lasting(-900n, 900n),
    ...changes,
  });
const passedOn = async (changes = {}, origin = {}, issuer = holder) =>
  v2({ ...changes, origin: await v2(origin) }, issuer);
const chain = async (origins: number): Promise<SessionTokenV2> =>
  origins === 0 ? v2() : v2({ origin: await chain(origins - 1) }, holder);
const v1 = (exp: bigint, nbf = 0n) =>
  issueSessionV1(owner, {
    sessionKey: holder.publicKey,
    verb: Verb.OBJECT_HEAD,
    containerId,
    lifetime: { iat: 0n, nbf, exp },
  });

async function altered() {
  const token = await v2();
  token.body!.lifetime!.exp++;
  return token;
}

const CASES: [string, () => Promise<AnySessionToken>, string?][] = [
  ['a plain token', v2],
  ['a v1 token', () => v1(epoch + 50n)],
  [
    'a narrower delegation',
    () => passedOn({ contexts: [{ containerId, verbs: HEAD }], ...lasting(-600n, 600n) }),
  ],
  ['four delegations', () => chain(4)],
  ['five delegations', () => chain(5), 'at most 4 times'],
  ['an altered token', altered, 'changed after it was signed'],
  ['another’s signature', () => v2({}, { ...stranger, address: owner.address }), 'who is not its issuer'],
  ['an expired token', () => v2(lasting(-900n, -600n)), 'It expired'],
  ['an early token', () => v2(lasting(600n, 900n)), 'not valid before'],
  ['an early v1 token', () => v1(epoch + 60n, epoch + 50n), 'not valid before epoch'],
  ['no holder', () => v2({ subjects: [] }), '1 to 8 holders'],
  ['a grant twice', () => v2({ contexts: [{ verbs: HEAD }, { verbs: HEAD }] }), 'no container twice'],
  ['a repeated wildcard', () => v2({ contexts: [{ verbs: HEAD }, { containerId, verbs: HEAD }] }), 'repeats'],
  ['a final origin', () => passedOn({}, { final: true }), 'cannot be passed on'],
  ['a delegation by a stranger', () => passedOn({}, {}, stranger), 'is not a holder'],
  ['a longer delegation', () => passedOn(lasting(-900n, 901n)), 'outlasts'],
  ['an earlier delegation', () => passedOn(lasting(-901n, 900n)), 'starts before'],
  [
    'more verbs',
    () => passedOn({ contexts: [{ verbs: [...HEAD, Verb.OBJECT_PUT] }] }),
    'allows more.*upload files',
  ],
  ['more containers', () => passedOn({}, { contexts: [{ containerId, verbs: HEAD }] }), 'allows more'],
  [
    'a wildcard’s verb in a container that the origin names',
    () =>
      passedOn(
        { contexts: [{ containerId, verbs: HEAD }] },
        { contexts: [{ verbs: HEAD }, { containerId, verbs: [Verb.OBJECT_GET] }] },
      ),
    'allows more',
  ],
];

describe.runIf(client.capabilities.sessionV2)('the verdict is the node’s', () => {
  test.each(CASES)('%s', async (_, make, fault?) => {
    const token = await make();
    const findings = await Promise.all(
      chainOf(token).map((each) => findingsOf(each, { unixSeconds: unixNow(), epoch })),
    );
    const failures = findings.flat().flatMap(({ result, text }) => (result === 'failed' ? text : []));
    const answer = headObject(
      client.with({ identity: { signer: holder, session: async () => token } }),
      file,
    );
    await (fault ? expect(answer).rejects.toThrow(NeoFSError) : answer);
    expect(failures).toEqual(fault ? [expect.stringMatching(fault)] : []);
  });
});

test('holders are read as pasted, and a delegation is cut to its origin', async () => {
  const origin = await v2();
  const holders = `\ufeff ${KEY_A.address},\r\n${KEY_B.address} ${KEY_A.address}\n`;
  expect(v2GrantOf({ ...freshV2Draft(origin), holders }, holder.address, origin)).toMatchObject({
    subjects: [KEY_A.address, KEY_B.address],
    contexts: [{ verbs: HEAD }],
    ...lasting(-900n, 900n),
  });
});

test.each([
  [{ holders: ' ' }, 'at least one holder'],
  [{ grants: [{ container: '', verbs: [] }] }, '1 to 12 actions'],
  [{ grants: [{ container: containerId, verbs: [Verb.CONTAINER_PUT] }] }, 'names no container'],
  [{ grants: [{ container: 'photos', verbs: HEAD }] }, 'container ID'],
])('a draft that a node would refuse is not signed (%#)', (changes, reason) =>
  expect(() => v2GrantOf({ ...freshV2Draft(), holders: KEY_A.address, ...changes }, owner.address)).toThrow(
    reason,
  ),
);

test('a v1 draft takes a public key, and a container for files', () => {
  const draft = {
    sessionKey: ` 0x${KEY_A.publicKey}\n`,
    verb: Verb.OBJECT_GET,
    container: containerId,
    objects: '',
  };
  expect(toHex(v1GrantOf(draft).sessionKey)).toBe(KEY_A.publicKey);
  expect(() => v1GrantOf({ ...draft, sessionKey: KEY_A.address })).toThrow('not an address');
  expect(() => v1GrantOf({ ...draft, sessionKey: KEY_A.hex })).toThrow('not a public key');
  expect(() => v1GrantOf({ ...draft, container: '' })).toThrow('needs a container ID');
});
