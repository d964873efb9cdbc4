import { EMPTY } from '../../lib/bytes.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { getContainer } from '../../neofs/containers/read.ts';
import { SessionService } from '../../neofs/gen/session/service_pb.ts';
import type { SessionTokenV2, Verb } from '../../neofs/gen/session/types_pb.ts';
import type { AnySessionToken } from '../../neofs/messages/any-session.ts';
import { unixNow } from '../../neofs/messages/attributes.ts';
import { type ObjectAddress, ownerRef, refText } from '../../neofs/messages/ids.ts';
import { headObject } from '../../neofs/objects/head.ts';
import {
  issueSessionV2,
  type Lifetime,
  rootIssuerOf,
  type SessionV2Grant,
} from '../../neofs/tokens/session.ts';
import { fixture, given, type World } from '../harness/world.ts';
import { newContainer, privateContainer } from './containers.ts';

/** More than can pass during a run, even where epochs are forced. */
const AMPLE_EPOCHS = 50n;

export const epochsAhead = ({ network }: World): bigint => network.epoch + AMPLE_EPOCHS;

export const epochsFromNow = (world: World): Lifetime => ({
  iat: world.network.epoch,
  nbf: world.network.epoch,
  exp: epochsAhead(world),
});

/** By default it starts well before now, because a node goes by the last block's time. */
export function minutesFromNow(from = -10, to = 10): Lifetime {
  const at = (minutes: number): bigint => BigInt(unixNow() + minutes * 60);
  return { iat: at(Math.min(from, -10)), nbf: at(from), exp: at(to) };
}

/** The client's key, acting for the issuer of `token`. Objects get `headerToken`, or else no token. */
export const under = (
  client: NeoFSClient,
  token: AnySessionToken,
  headerToken?: AnySessionToken,
): NeoFSClient =>
  client.with({
    identity: {
      signer: client.identity.signer,
      account: rootIssuerOf(token),
      session: async () => token,
      headerToken: async () => headerToken,
    },
  });

/** The owner's v2 token for the friend, in the private container only. */
export const grantV2 = async (
  world: World,
  verbs: Verb[],
  changes: Partial<SessionV2Grant> = {},
): Promise<SessionTokenV2> =>
  issueSessionV2(world.owner.identity.signer, {
    subjects: [world.friend.account],
    lifetime: minutesFromNow(),
    contexts: [{ containerId: await privateContainer(world), verbs }],
    ...changes,
  });

/** A key that the node makes and holds for the owner. */
export const nodeKey = fixture(async (world) => {
  const body = { ownerId: ownerRef(world.owner.account), expiration: epochsAhead(world) };
  const { message } = await world.owner.unary(SessionService.method.create, body);
  return { id: message.body?.id ?? EMPTY, sessionKey: message.body?.sessionKey ?? EMPTY };
});

const ownership = ({ owner }: World, account: string): string =>
  account === owner.account ? 'owned by the issuer' : 'owned by another account';

export async function whoOwns(world: World, address: ObjectAddress): Promise<string> {
  const { header } = await given(headObject(world.owner, address));
  return ownership(world, refText(header.ownerId));
}

export async function ownerOfNewContainer(world: World, client: NeoFSClient): Promise<string> {
  const { owner } = await getContainer(world.stranger, await newContainer(world, {}, client));
  return ownership(world, owner);
}
