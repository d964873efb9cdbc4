import { OBJECT_ID, objectFilter } from '../../neofs/acl/rules.ts';
import { Action, type BearerToken, MatchType, Operation, Role } from '../../neofs/gen/acl/types_pb.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { type BearerGrant, issueBearer } from '../../neofs/tokens/bearer.ts';
import { byBasicAcl, byRule, denied, internal, ok } from '../harness/answer.ts';
import { type Group, groupNeeding } from '../harness/case.ts';
import type { World } from '../harness/world.ts';
import { hello, putText, unknownId } from '../steps/objects.ts';
import { getText } from '../steps/reading.ts';
import { rule, ruledContainer, ruledObjects } from '../steps/rules.ts';
import { epochsFromNow } from '../steps/sessions.ts';
import { ALPHABET } from '../steps/split-objects.ts';

const onlyObject = ({ objectId }: ObjectAddress): Partial<BearerGrant> => ({
  records: [
    rule(Action.ALLOW, Operation.GET, Role.OTHERS, objectFilter(OBJECT_ID, MatchType.STRING_EQUAL, objectId)),
    rule(Action.DENY, Operation.GET, Role.OTHERS),
  ],
});

/** By default the owner's token, which allows GET in the container with the table. */
const token = async (
  world: World,
  changes: Partial<BearerGrant> = {},
  issuer = world.owner,
): Promise<BearerToken> =>
  issueBearer(world.owner, issuer.identity.signer, {
    containerId: changes.containerId ?? (await ruledContainer(world)),
    records: [rule(Action.ALLOW, Operation.GET, Role.OTHERS)],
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

const badToken = (reason: string) => ({ answer: denied(reason), v48: internal() });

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
    ...badToken('bearer token owner differs from the request sender'),
  },
  {
    name: 'token not yet valid, on a public object',
    ask: getting('level5', (world) => token(world, epochs(world, 40n, 50n))),
    ...badToken('bearer token has expired'),
  },
  {
    name: 'expired token, on a public object',
    ask: getting('level5', (world) => token(world, epochs(world, -1n, -1n))),
    ...badToken('bearer token has expired'),
  },
  {
    name: 'token that the owner did not issue',
    ask: getting('secret', (world) => token(world, {}, world.friend)),
    ...badToken('container owner'),
  },
  {
    name: 'token with the signature of another',
    ask: getting('secret', async (world) => ({
      ...(await token(world)),
      signature: (await token(world, { records: [] })).signature,
    })),
    ...badToken('signature'),
  },
  {
    name: 'token for another container',
    ask: getting('secret', (world) => token(world, { containerId: unknownId() })),
    ...badToken('another container'),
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
