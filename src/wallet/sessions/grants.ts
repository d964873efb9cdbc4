import type { NeoFSClient, SessionNeed } from '../../neofs/client/client.ts';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import type { AnySessionToken } from '../../neofs/messages/any-session.ts';
import { unixNow } from '../../neofs/messages/attributes.ts';
import { addressOfKey } from '../../neofs/messages/ids.ts';
import { getNetworkInfo } from '../../neofs/network/info.ts';
import {
  issueSessionV1,
  issueSessionV2,
  type Lifetime,
  type TokenIssuer,
} from '../../neofs/tokens/session.ts';
import { contextsOf, type SessionChoice } from '../session-choice.ts';
import type { PromptOptions, Wallet } from '../wallet.ts';

/** How far this computer's clock may be from the chain's. Tokens start this much earlier. */
export const CLOCK_TOLERANCE_SECONDS = 60 * 60;
const USUAL_EPOCH_SECONDS = 60 * 60;

export const HEADER_NOTE = 'NeoFS: mark the files that this page uploads as yours. This grants nothing.';

export const issuerFor = (wallet: Wallet, options: PromptOptions): TokenIssuer => ({
  address: wallet.address,
  sign: (data) => wallet.sign(data, options),
});

export function lifetimeInSeconds(seconds: number): Lifetime {
  const start = BigInt(unixNow() - CLOCK_TOLERANCE_SECONDS);
  return { iat: start, nbf: start, exp: BigInt(unixNow() + seconds) };
}

/** A lifetime of at least `seconds`, rounded up to whole epochs. */
export async function lifetimeInEpochs(client: NeoFSClient, seconds: number): Promise<Lifetime> {
  const { epoch, epochSeconds } = await getNetworkInfo(client);
  // Another node of the network may not have seen this epoch yet.
  const start = epoch > 1n ? epoch - 1n : epoch;
  return {
    iat: start,
    nbf: start,
    exp: epoch + BigInt(Math.ceil(seconds / (epochSeconds || USUAL_EPOCH_SECONDS))),
  };
}

/** One v2 token for all that the person chose. */
export function grantSession(
  wallet: Wallet,
  pageKey: Uint8Array,
  choice: SessionChoice,
  client: NeoFSClient,
  signal: AbortSignal,
): Promise<AnySessionToken> {
  return issueSessionV2(
    issuerFor(wallet, { note: 'NeoFS: let this page work with your files for a while.', signal }),
    {
      subjects: [addressOfKey(pageKey)],
      lifetime: lifetimeInSeconds(choice.seconds),
      contexts: contextsOf(choice, client.capabilities),
      final: true,
    },
  );
}

/** A v1 token holds one verb. An object verb is for one container; a container verb can be for all. */
export async function grantVerb(
  wallet: Wallet,
  pageKey: Uint8Array,
  { verb, containerId, signal }: SessionNeed,
  seconds: number,
  client: NeoFSClient,
): Promise<AnySessionToken> {
  return issueSessionV1(
    issuerFor(wallet, { note: 'NeoFS: allow this page one kind of action for a while.', signal }),
    {
      sessionKey: pageKey,
      lifetime: await lifetimeInEpochs(client, seconds),
      verb,
      containerId: verb < Verb.CONTAINER_PUT ? containerId : undefined,
    },
  );
}
