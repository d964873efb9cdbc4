import type { NeoFSClient } from '../../neofs/client/client.ts';
import { type SessionToken, Verb } from '../../neofs/gen/session/types_pb.ts';
import type { AnySessionToken } from '../../neofs/messages/any-session.ts';
import { headObject } from '../../neofs/objects/head.ts';
import * as Status from '../../neofs/status/names.ts';
import { issueHeaderToken } from '../../neofs/tokens/header-token.ts';
import { issueSessionV1, type SessionV1Grant } from '../../neofs/tokens/session.ts';
import { badRequest, denied, internal, ok, refused } from '../harness/answer.ts';
import { asOwner } from '../harness/asking.ts';
import { group, type Group } from '../harness/case.ts';
import { fixture, given, type World } from '../harness/world.ts';
import { privateContainer } from '../steps/containers.ts';
import { deleteByNode, hello, putText, putUnsigned, unknownId } from '../steps/objects.ts';
import { getText } from '../steps/reading.ts';
import { epochsFromNow, nodeKey, ownerOfNewContainer, under, whoOwns } from '../steps/sessions.ts';

const grant = async (
  world: World,
  verb: Verb,
  changes: Partial<SessionV1Grant> = {},
): Promise<SessionToken> =>
  issueSessionV1(world.owner.identity.signer, {
    sessionKey: world.friend.identity.signer.publicKey,
    lifetime: epochsFromNow(world),
    containerId: await privateContainer(world),
    verb,
    ...changes,
  });

const getting = (verb: Verb, changes?: (world: World) => Partial<SessionV1Grant>) => async (world: World) =>
  getText(under(world.friend, await grant(world, verb, changes?.(world))), await hello(world));

/** The owner, under a token for a key that the node holds. */
const byNodeKey = async (world: World, verb: Verb): Promise<NeoFSClient> =>
  under(world.owner, await grant(world, verb, await nodeKey(world)));

const formedByNode = fixture(async (world) =>
  putUnsigned(await byNodeKey(world, Verb.OBJECT_PUT), await privateContainer(world), 'formed by the node'),
);

async function putOwnedByIssuer(world: World, headerToken?: AnySessionToken): Promise<string> {
  const token = await grant(world, Verb.OBJECT_PUT);
  const client = under(world.friend, token, headerToken ?? token);
  return whoOwns(world, await putText(client, await privateContainer(world), 'v1'));
}

export const sessionV1: Group = group('session v1', [
  { name: 'Get under verb get', ask: getting(Verb.OBJECT_GET), answer: ok('"hello world"') },
  {
    name: 'Head under verb get',
    ask: async (world) =>
      headObject(under(world.friend, await grant(world, Verb.OBJECT_GET)), await hello(world)),
    answer: ok(),
  },
  {
    name: 'Get under verb put',
    ask: getting(Verb.OBJECT_PUT),
    answer: denied('session token verb is invalid'),
    v50: badRequest('session token verb is invalid'),
    v44: internal('session token verb is invalid'),
  },
  {
    name: 'token for another container',
    ask: getting(Verb.OBJECT_GET, () => ({ containerId: unknownId() })),
    answer: badRequest('container is not related to the session'),
    v44: internal('container is not related to the session'),
  },
  {
    name: 'token for another object',
    ask: getting(Verb.OBJECT_GET, () => ({ objectIds: [unknownId()] })),
    answer: badRequest('object is not related to the session'),
    v44: internal('object is not related to the session'),
  },
  {
    name: 'expired',
    ask: getting(Verb.OBJECT_GET, ({ network }) => ({
      lifetime: { iat: 0n, nbf: 0n, exp: network.epoch - 1n },
    })),
    answer: refused(Status.TOKEN_EXPIRED),
  },
  {
    name: 'Put under verb put',
    ask: (world) => putOwnedByIssuer(world),
    answer: ok('owned by the issuer'),
  },
  {
    name: 'Put with an expired head-only token in the header',
    ask: async (world) =>
      putOwnedByIssuer(
        world,
        await issueHeaderToken(world.owner.identity.signer, world.friend.identity.signer.publicKey, 1),
      ),
    answer: ok('owned by the issuer'),
    frostfs: 'unknown',
  },
  {
    name: 'Delete under a key that the node does not hold',
    ask: async (world) => {
      const target = await given(putText(world.owner, await privateContainer(world), 'target'));
      return deleteByNode(under(world.friend, await grant(world, Verb.OBJECT_DELETE)), target);
    },
    answer: refused(Status.TOKEN_NOT_FOUND),
  },
  {
    name: 'container Put',
    ask: async (world) => {
      const token = await grant(world, Verb.CONTAINER_PUT, { containerId: undefined });
      return ownerOfNewContainer(world, under(world.friend, token));
    },
    answer: ok('owned by the issuer'),
  },
  {
    name: 'SessionService.Create',
    ask: async (world) => {
      const { id, sessionKey } = await nodeKey(world);
      return `id ${id.length} bytes, key ${sessionKey.length} bytes`;
    },
    answer: ok('id 16 bytes, key 33 bytes'),
  },
  {
    name: 'unsigned init under the node’s key',
    ask: async (world) => whoOwns(world, await formedByNode(world)),
    answer: ok('owned by the issuer'),
  },
  {
    name: 'Get of what the node formed',
    ask: asOwner(getText, formedByNode),
    answer: ok('"formed by the node"'),
  },
  {
    name: 'Delete under the node’s key',
    ask: async (world) => {
      const client = await byNodeKey(world, Verb.OBJECT_DELETE);
      return whoOwns(world, await deleteByNode(client, await formedByNode(world)));
    },
    answer: ok('owned by the issuer'),
  },
]);
