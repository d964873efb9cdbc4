import { SignatureScheme } from '../../neofs/gen/refs/types_pb.ts';
import { type SessionTokenV2, type SessionTokenV2_Body, Verb } from '../../neofs/gen/session/types_pb.ts';
import { headObject } from '../../neofs/objects/head.ts';
import * as Status from '../../neofs/status/names.ts';
import { issueSessionV2, type SessionV2Grant, signedBytesOf } from '../../neofs/tokens/session.ts';
import { badRequest, denied, ok, refused } from '../harness/answer.ts';
import { type Group, groupNeeding } from '../harness/case.ts';
import type { World } from '../harness/world.ts';
import { privateContainer } from '../steps/containers.ts';
import { hello, unknownId } from '../steps/objects.ts';
import { getText } from '../steps/reading.ts';
import { grantV2, minutesFromNow, under } from '../steps/sessions.ts';

const { OBJECT_GET, OBJECT_HEAD } = Verb;
const READ = ok('"hello world"');

const getting =
  (make: (world: World) => Promise<SessionTokenV2>, who: 'friend' | 'stranger' = 'friend') =>
  async (world: World) =>
    getText(under(world[who], await make(world)), await hello(world));

const changed = (changes: () => Partial<SessionV2Grant>) =>
  getting((world) => grantV2(world, [OBJECT_GET], changes()));

/** A token that is well signed, with a body that the library would not make. */
const edited = (edit: (body: SessionTokenV2_Body) => void) =>
  getting(async (world) => {
    const token = await grantV2(world, [OBJECT_GET, OBJECT_HEAD]);
    if (token.body) edit(token.body);
    return { ...token, signature: await world.owner.identity.signer.sign(signedBytesOf(token)) };
  });

const signedBy = (who: 'owner' | 'friend', scheme?: SignatureScheme) =>
  getting(async (world) => {
    const token = await grantV2(world, [OBJECT_GET]);
    return { ...token, signature: await world[who].identity.signer.sign(signedBytesOf(token), scheme) };
  });

/** The friend passes the owner's token on to the stranger, for Get and for half the time. */
const delegating = (
  from: Partial<SessionV2Grant> & { verbs?: Verb[] },
  issuer: 'friend' | 'stranger' = 'friend',
) =>
  getting(async (world) => {
    const lifetime = minutesFromNow(-10, 5);
    const origin = await grantV2(world, from.verbs ?? [OBJECT_GET, OBJECT_HEAD], {
      lifetime: { ...lifetime, exp: lifetime.exp + 300n },
      ...from,
    });
    return issueSessionV2(world[issuer].identity.signer, {
      subjects: [world.stranger.account],
      lifetime,
      contexts: [{ containerId: await privateContainer(world), verbs: [OBJECT_GET] }],
      origin,
    });
  }, 'stranger');

export const sessionV2Rules: Group = groupNeeding('session v2 tokens', 'sessionV2', [
  {
    name: 'verb not granted',
    ask: getting((world) => grantV2(world, [OBJECT_HEAD])),
    answer: denied('session token verb is invalid'),
    v50: refused(Status.BAD_REQUEST),
  },
  {
    name: 'Head under verb get',
    ask: async (world) =>
      headObject(under(world.friend, await grantV2(world, [OBJECT_GET])), await hello(world)),
    answer: denied('session token verb is invalid'),
    v50: refused(Status.BAD_REQUEST),
  },
  {
    name: 'container not granted',
    ask: changed(() => ({ contexts: [{ containerId: unknownId(), verbs: [OBJECT_GET] }] })),
    answer: denied('session token'),
    v50: refused(Status.BAD_REQUEST),
  },
  {
    name: 'verbs out of order',
    ask: edited(({ contexts }) => contexts[0]?.verbs.reverse()),
    answer: badRequest('verbs must be sorted in ascending order'),
  },
  { name: 'no subject', ask: changed(() => ({ subjects: [] })), answer: badRequest('subject') },
  {
    name: 'not yet valid',
    ask: changed(() => ({ lifetime: minutesFromNow(5, 10) })),
    answer: badRequest('token is invalid at'),
  },
  {
    name: 'expired',
    ask: changed(() => ({ lifetime: minutesFromNow(-10, -5) })),
    answer: refused(Status.TOKEN_EXPIRED),
  },
  {
    name: 'signed by an account that is not the issuer',
    ask: signedBy('friend'),
    answer: badRequest('signature'),
  },
  {
    name: 'signed as a wallet signs, in scheme 2',
    ask: signedBy('owner', SignatureScheme.ECDSA_RFC6979_SHA256_WALLET_CONNECT),
    answer: READ,
  },
  {
    name: 'request signed by a key that the token does not name',
    ask: getting((world) => grantV2(world, [OBJECT_GET]), 'stranger'),
    answer: READ,
  },
  { name: 'delegated and narrowed', ask: delegating({}), answer: READ },
  {
    name: 'delegated with a verb more',
    ask: delegating({ verbs: [OBJECT_HEAD] }),
    answer: badRequest('verb'),
  },
  {
    name: 'delegated from a final token',
    ask: delegating({ final: true }),
    answer: badRequest('final'),
  },
  {
    name: 'delegated by an account that is not a subject',
    ask: delegating({}, 'stranger'),
    answer: badRequest('subjects'),
  },
]);
