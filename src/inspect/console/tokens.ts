import { clone } from '@bufbuild/protobuf';
import { EMPTY } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { signerAddress } from '../../neofs/crypto/signatures.ts';
import { type BearerToken, BearerToken_BodySchema, BearerTokenSchema } from '../../neofs/gen/acl/types_pb.ts';
import { SessionService } from '../../neofs/gen/session/service_pb.ts';
import { SessionTokenSchema, SessionTokenV2Schema, Verb } from '../../neofs/gen/session/types_pb.ts';
import { type AnySessionToken, isSessionV2 } from '../../neofs/messages/any-session.ts';
import { unixNow } from '../../neofs/messages/attributes.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { frostfsSchema } from '../../neofs/messages/frostfs-schema.ts';
import { addressOfKey, ownerRef } from '../../neofs/messages/ids.ts';
import { getNetworkInfo } from '../../neofs/network/info.ts';
import { issueBearer } from '../../neofs/tokens/bearer.ts';
import {
  issuerOf,
  issueSessionV1,
  issueSessionV2,
  type Lifetime,
  signedBytesOf,
} from '../../neofs/tokens/session.ts';
import { readMessage } from '../formats/formats.ts';
import type { CallSpec } from './call-spec.ts';
import { withBitFlipped } from './spoils.ts';
import type { Subject } from './subject.ts';

const HOUR = 3600n;
const LIVING_EPOCHS = 10n;

/** A chain's clock lags, so a valid token starts an hour ago, and an expired one ended a day ago. */
function secondsLifetime(expired: boolean): Lifetime {
  const start = BigInt(unixNow()) - (expired ? 26n : 1n) * HOUR;
  return { iat: start, nbf: start, exp: start + 2n * HOUR };
}

async function epochsLifetime(client: NeoFSClient, expired: boolean): Promise<Lifetime> {
  const { epoch } = await getNetworkInfo(client);
  if (expired && epoch === 0n) throw new InputError('This is epoch 0, so no token can have expired yet.');
  return { iat: 0n, nbf: 0n, exp: expired ? epoch - 1n : epoch + LIVING_EPOCHS };
}

async function selfIssued(
  client: NeoFSClient,
  v2: boolean,
  { verb = Verb.OBJECT_HEAD, containerId }: Subject,
) {
  const { signer } = client.identity;
  if (v2) {
    const contexts = [{ containerId, verbs: [verb] }];
    return issueSessionV2(signer, { subjects: [signer.address], lifetime: secondsLifetime(false), contexts });
  }
  const lifetime = await epochsLifetime(client, false);
  return issueSessionV1(signer, { sessionKey: signer.publicKey, lifetime, verb, containerId });
}

/** Lets the node sign what it forms for the account, as neofs-cli does for a Put or a Delete. */
async function issuedToNode(client: NeoFSClient, { verb = Verb.OBJECT_HEAD, containerId }: Subject) {
  const { signer } = client.identity;
  if (client.identity.session)
    throw new InputError('A session for the node must be signed by the account’s own key.');
  const lifetime = await epochsLifetime(client, false);
  const body = { ownerId: ownerRef(signer.address), expiration: lifetime.exp };
  const { message } = await client.unary(SessionService.method.create, body);
  const { id, sessionKey = EMPTY } = message.body ?? {};
  if (!client.capabilities.sessionV2)
    return issueSessionV1(signer, { id, sessionKey, lifetime, verb, containerId });
  return issueSessionV2(signer, {
    subjects: [addressOfKey(sessionKey)],
    lifetime: secondsLifetime(false),
    contexts: [{ containerId, verbs: [verb] }],
  });
}

function demandIssuer(client: NeoFSClient, issuer: string, what: string): void {
  if (issuer === client.identity.signer.address) return;
  throw new InputError(
    `Expiring a token means signing it again, which only its issuer, ${issuer}, can do. Sign with that key, or leave the ${what} token out and an expired one is made.`,
  );
}

async function expiredSession(client: NeoFSClient, living: AnySessionToken): Promise<AnySessionToken> {
  demandIssuer(client, issuerOf(living), 'session');
  const token = isSessionV2(living) ? clone(SessionTokenV2Schema, living) : clone(SessionTokenSchema, living);
  const lifetime = isSessionV2(token) ? secondsLifetime(true) : await epochsLifetime(client, true);
  Object.assign(token.body?.lifetime ?? {}, lifetime);
  return { ...token, signature: await client.identity.signer.sign(signedBytesOf(token)) };
}

const corrupted = <Token extends AnySessionToken | BearerToken>(token: Token): Token => ({
  ...token,
  signature: token.signature && { ...token.signature, sign: withBitFlipped(token.signature.sign) },
});

export async function sessionFor(
  client: NeoFSClient,
  { session, spoil = [] }: CallSpec,
  subject: Subject,
): Promise<AnySessionToken | undefined> {
  const { verb, containerId } = subject;
  const expire = spoil.includes('expire-session');
  const corrupt = spoil.includes('corrupt-session');
  const issued = (v2 = client.capabilities.sessionV2) => selfIssued(client, v2, subject);
  const fromWallet = () => (verb ? client.identity.session?.({ verb, containerId }, client) : undefined);
  let token: AnySessionToken | undefined;
  if (session === 'v1' || session === 'v2') token = await issued(session === 'v2');
  else if (session === 'node') token = await issuedToNode(client, subject);
  else if (session === 'own') token = (await fromWallet()) ?? (await issued());
  else if (session && session !== 'none')
    token = readMessage([SessionTokenV2Schema, SessionTokenSchema], session, 'a session token');
  else if (expire || corrupt) token = await issued();
  else if (!session) token = await fromWallet();
  if (token && expire) token = await expiredSession(client, token);
  return token && corrupt ? corrupted(token) : token;
}

async function expiredBearer(client: NeoFSClient, living: BearerToken): Promise<BearerToken> {
  demandIssuer(client, living.signature ? signerAddress(living.signature) : 'who is unknown', 'bearer');
  const token = clone(BearerTokenSchema, living);
  Object.assign(token.body?.lifetime ?? {}, await epochsLifetime(client, true));
  const signed = stable(BearerToken_BodySchema, token.body, client.capabilities);
  return { ...token, signature: await client.identity.signer.sign(signed) };
}

export async function bearerFor(
  client: NeoFSClient,
  { bearer, spoil = [] }: CallSpec,
  { containerId }: Subject,
): Promise<BearerToken | undefined> {
  const expire = spoil.includes('expire-bearer');
  const corrupt = spoil.includes('corrupt-bearer');
  const schema =
    client.capabilities.flavour === 'frostfs' ? frostfsSchema(BearerTokenSchema) : BearerTokenSchema;
  let token = bearer ? readMessage(schema, bearer, 'a bearer token') : undefined;
  if (!token && (expire || corrupt)) {
    if (!containerId)
      throw new InputError('This request names no container to make a bearer token for. Paste one.');
    const lifetime = await epochsLifetime(client, false);
    token = await issueBearer(client, client.identity.signer, { containerId, records: [], lifetime });
  }
  if (token && expire) token = await expiredBearer(client, token);
  return token && corrupt ? corrupted(token) : token;
}
