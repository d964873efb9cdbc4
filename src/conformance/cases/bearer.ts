import {
  Action,
  type BearerToken,
  type EACLRecord,
  MatchType,
  Operation,
  Role,
} from '../../neofs/gen/acl/types_pb.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { type BearerGrant, issueBearer } from '../../neofs/tokens/bearer.ts';
import { byBasicAcl, byRule, denied, internal, ok } from '../harness/answer.ts';
import { type Group, groupNeeding } from '../harness/case.ts';
import { hello, putText, unknownId } from '../steps/objects.ts';
import { getText } from '../steps/reading.ts';
import { onObject, rule, ruledContainer, ruledObjects } from '../steps/rules.ts';
import { epochsFromNow } from '../steps/sessions.ts';
import { ALPHABET } from '../steps/split-objects.ts';
import type { World } from '../harness/world.ts';

const allow = (operation: Operation, objectId?: string): EACLRecord =>
  rule(
    Action.ALLOW,
    operation,
    Role.OTHERS,
    ...(objectId ? [onObject('$Object:objectID', MatchType.STRING_EQUAL, objectId)] : []),
  );

const onlyObject = ({ objectId }: ObjectAddress): Partial<BearerGrant> => ({
  records: [allow(Operation.GET, objectId), rule(Action.DENY, Operation.GET, Role.OTHERS)],
});

/** By default the owner's token, which allows GET in the container with the table. */
const token = async (
  world: World,
  changes: Partial<BearerGrant> = {},
  issuer = world.owner,
): Promise<BearerToken> =>
  issueBearer(world.owner, issuer.identity.signer, {
    containerId: changes.containerId ?? (await ruledContainer(world)),
    records: [allow(Operation.GET)],
    lifetime: epochsFromNow(world),
    ...changes,
  });

const getUnder = (world: World, bearer: BearerToken, address: ObjectAddress): Promise<string> =>
  getText(world.stranger.with({ bearer }), address);

const getting =
  (name: 'secret' | 'level5', make: (world: World) => Promise<BearerToken>) => async (world: World) =>
    getUnder(world, await make(world), (await ruledObjects(world))[name]);

const epochs = (world: World, from: bigint, to: bigint): Partial<BearerGrant> => ({
  lifetime: { iat: 0n, nbf: world.network.epoch + from, exp: world.network.epoch + to },
});

export const bearer: Group = groupNeeding('bearer', 'eacl', [
  {
    name: 'token allowing GET, on an object that the table denies',
    ask: getting('secret', token),
    answer: ok('"s"'),
  },
  {
    name: 'the same token, PUT that the table denies and the token does not mention',
    ask: async (world) =>
      putText(world.stranger.with({ bearer: await token(world) }), await ruledContainer(world), 'a'),
    answer: ok(),
  },
  {
    name: 'token issued to the sender',
    ask: getting('secret', (world) => token(world, { user: world.stranger.account })),
    answer: ok('"s"'),
  },
  {
    name: 'token issued to another account',
    ask: getting('secret', (world) => token(world, { user: world.friend.account })),
    answer: denied('bearer token owner differs from the request sender'),
    v48: internal(),
  },
  {
    name: 'token not yet valid, on a public object',
    ask: getting('level5', (world) => token(world, epochs(world, 40n, 50n))),
    answer: denied('bearer token has expired'),
    v48: internal(),
  },
  {
    name: 'expired token, on a public object',
    ask: getting('level5', (world) => token(world, epochs(world, -1n, -1n))),
    answer: denied('bearer token has expired'),
    v48: internal(),
  },
  {
    name: 'token that the owner did not issue',
    ask: getting('secret', (world) => token(world, {}, world.friend)),
    answer: denied('container owner'),
    v48: internal(),
  },
  {
    name: 'token with the signature of another',
    ask: getting('secret', async (world) => ({
      ...(await token(world)),
      signature: (await token(world, { records: [] })).signature,
    })),
    answer: denied('signature'),
    v48: internal(),
  },
  {
    name: 'token for another container',
    ask: getting('secret', (world) => token(world, { containerId: unknownId() })),
    answer: denied('another container'),
    v48: internal(),
  },
  {
    name: 'token allowing GET in a private container',
    ask: async (world) => {
      const address = await hello(world);
      return getUnder(world, await token(world, { containerId: address.containerId }), address);
    },
    answer: byBasicAcl('GET'),
  },
  {
    name: 'token for one objectID, on it',
    ask: getting('secret', async (world) => token(world, onlyObject((await ruledObjects(world)).secret))),
    answer: ok('"s"'),
  },
  {
    name: 'token for one objectID, on a public object',
    ask: getting('level5', async (world) => token(world, onlyObject((await ruledObjects(world)).secret))),
    answer: byRule('GET'),
  },
  {
    name: 'token for the objectID of a split root, on it',
    ask: async (world) => {
      const { root } = (await ruledObjects(world)).chain;
      return getUnder(world, await token(world, onlyObject(root)), root);
    },
    answer: ok(`"${ALPHABET}"`),
  },
]);
