import type { NeoFSClient } from '../../neofs/client/client.ts';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import { deleteObject } from '../../neofs/lifecycle/remove.ts';
import type { AnySessionToken } from '../../neofs/messages/any-session.ts';
import { addressOfKey } from '../../neofs/messages/ids.ts';
import { headObject } from '../../neofs/objects/head.ts';
import * as Status from '../../neofs/status/names.ts';
import { issueHeaderToken } from '../../neofs/tokens/header-token.ts';
import { denied, internal, ok, refused } from '../harness/answer.ts';
import { actingAs } from '../harness/asking.ts';
import { type Group, groupNeeding } from '../harness/case.ts';
import { fixture, type World } from '../harness/world.ts';
import { offerContainer, privateContainer } from '../steps/containers.ts';
import { deleteByNode, hello, putChanged, putText, putUnsigned } from '../steps/objects.ts';
import { getText } from '../steps/reading.ts';
import { grantV2, nodeKey, ownerOfNewContainer, under, whoOwns } from '../steps/sessions.ts';

const { OBJECT_PUT, OBJECT_GET, OBJECT_DELETE } = Verb;

const headerToken = ({ owner, friend }: World): Promise<AnySessionToken> =>
  issueHeaderToken(owner.identity.signer, friend.identity.signer.publicKey, 2);

/** The friend, set up like the page's key in a wallet session: one token for requests, and a powerless one for headers. */
const browser = fixture(async (world) =>
  under(
    world.friend,
    await grantV2(world, [OBJECT_PUT, OBJECT_GET, OBJECT_DELETE]),
    await headerToken(world),
  ),
);

const asBrowser = actingAs(browser);

const written = fixture(async (world) => putText(await browser(world), await privateContainer(world), 'v2'));

const byNodeKey = async (world: World, verb: Verb): Promise<NeoFSClient> =>
  under(
    world.friend,
    await grantV2(world, [verb], { subjects: [addressOfKey((await nodeKey(world)).sessionKey)] }),
  );

const formedByNode = fixture(async (world) =>
  putUnsigned(await byNodeKey(world, OBJECT_PUT), await privateContainer(world), 'formed by the node'),
);

export const sessionV2: Group = groupNeeding('session v2', 'sessionV2', [
  { name: 'Get from private', ask: asBrowser(getText, hello), answer: ok('"hello world"') },
  {
    name: 'container Put',
    ask: async (world) => {
      const token = await grantV2(world, [], { contexts: [{ verbs: [Verb.CONTAINER_PUT] }] });
      return ownerOfNewContainer(world, under(world.friend, token));
    },
    answer: ok('owned by the issuer'),
  },
  {
    name: 'container Put without that verb',
    ask: async (world) => offerContainer(world, {}, undefined, await browser(world)),
    answer: internal('does not authorize'),
  },
  {
    name: 'Put with an expired head-only token in the header',
    ask: async (world) => whoOwns(world, await written(world)),
    answer: ok('owned by the issuer'),
  },
  {
    name: 'Put owned by the issuer with no token in the header',
    ask: asBrowser(putChanged, privateContainer, { sessionTokenV2: undefined }),
    answer: internal('owner mismatches signature'),
  },
  {
    name: 'Put signed by a key that the header’s token does not name',
    ask: async (world) => {
      const impostor = under(world.stranger, await grantV2(world, [OBJECT_PUT]), await headerToken(world));
      return putText(impostor, await privateContainer(world), 'v2');
    },
    answer: internal('signer'),
  },
  { name: 'Delete', ask: asBrowser(deleteByNode, written), answer: refused(Status.TOKEN_NOT_FOUND) },
  {
    name: 'tombstone under verb put alone',
    ask: async (world) =>
      deleteObject(under(world.friend, await grantV2(world, [OBJECT_PUT])), await written(world)),
    answer: denied('session token verb is invalid'),
    v50: refused(Status.BAD_REQUEST),
  },
  { name: 'tombstone', ask: asBrowser(deleteObject, written), answer: ok() },
  {
    name: 'the header token used on a request',
    ask: async (world) => headObject(under(world.friend, await headerToken(world)), await hello(world)),
    answer: refused(Status.TOKEN_EXPIRED),
  },
  {
    name: 'unsigned init under a key that the node does not hold',
    ask: asBrowser(putUnsigned, privateContainer, 'v2'),
    answer: internal('authority assertion failed'),
  },
  {
    name: 'unsigned init under the node’s key',
    ask: async (world) => whoOwns(world, await formedByNode(world)),
    answer: ok('owned by the issuer'),
  },
  {
    name: 'Delete under the node’s key',
    ask: async (world) =>
      whoOwns(world, await deleteByNode(await byNodeKey(world, OBJECT_DELETE), await formedByNode(world))),
    answer: ok('owned by the issuer'),
  },
]);
