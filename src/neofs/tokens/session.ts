import { create } from '@bufbuild/protobuf';
import { compareBytes, randomUuidBytes } from '../../lib/bytes.ts';
import { type Signer, signerAddress, type Verdict, verifySignature } from '../crypto/signatures.ts';
import type { SignatureScheme } from '../gen/refs/types_pb.ts';
import {
  type ContainerSessionContext_Verb,
  type ObjectSessionContext_Verb,
  type SessionToken,
  type SessionToken_Body,
  SessionToken_BodySchema,
  SessionTokenSchema,
  type SessionTokenV2,
  type SessionTokenV2_Body,
  SessionTokenV2_BodySchema,
  SessionTokenV2Schema,
  Verb,
} from '../gen/session/types_pb.ts';
import { type AnySessionToken, isSessionV2 } from '../messages/any-session.ts';
import { stable } from '../messages/encoding.ts';
import { idRef, ownerRef, refText } from '../messages/ids.ts';

/** Unix seconds in a v2 token; epochs in v1 and bearer tokens. Both ends are included. */
export interface Lifetime {
  iat: bigint;
  nbf: bigint;
  exp: bigint;
}

/** A signer without a public key, since a wallet reveals its key only with its first signature. */
export type TokenIssuer = Pick<Signer, 'address' | 'sign'>;

/** What a v2 session token allows. */
export interface SessionV2Grant {
  /** Addresses of the keys that may act. */
  subjects: readonly string[];
  lifetime: Lifetime;
  /** A context without a container covers them all. */
  contexts: readonly { containerId?: string; verbs: readonly Verb[] }[];
  /** Forbids delegating it further. */
  final?: boolean;
  /** The token that this one is delegated from. */
  origin?: SessionTokenV2;
}

/** What a v1 session token allows. */
export interface SessionV1Grant {
  sessionKey: Uint8Array;
  lifetime: Lifetime;
  /** Named as in v2. An object verb needs a container; a container verb without one covers them all. */
  verb: Verb;
  containerId?: string;
  objectIds?: readonly string[];
  /** From `SessionService.Create`, when the node holds the key. */
  id?: Uint8Array;
}

/** Puts verbs and contexts in the order that a node demands. */
export function sessionV2Body(issuer: string, grant: SessionV2Grant): SessionTokenV2_Body {
  const contexts = grant.contexts
    .map(({ containerId, verbs }) => ({
      container: containerId ? idRef(containerId) : undefined,
      verbs: [...new Set(verbs)].sort((a, b) => a - b),
    }))
    .sort((a, b) =>
      compareBytes(a.container?.value ?? new Uint8Array(), b.container?.value ?? new Uint8Array()),
    );
  return create(SessionTokenV2_BodySchema, {
    issuer: ownerRef(issuer),
    subjects: grant.subjects.map((address) => ({
      identifier: { case: 'ownerId' as const, value: ownerRef(address) },
    })),
    lifetime: grant.lifetime,
    contexts,
    final: grant.final,
  });
}

export async function issueSessionV2(
  issuer: TokenIssuer,
  grant: SessionV2Grant,
  scheme?: SignatureScheme,
): Promise<SessionTokenV2> {
  const body = sessionV2Body(issuer.address, grant);
  const signature = await issuer.sign(stable(SessionTokenV2_BodySchema, body), scheme);
  return create(SessionTokenV2Schema, { body, signature, origin: grant.origin });
}

export function sessionV1Body(issuer: string, grant: SessionV1Grant): SessionToken_Body {
  const { verb, sessionKey, lifetime, id = randomUuidBytes(), objectIds = [] } = grant;
  const container = grant.containerId ? idRef(grant.containerId) : undefined;
  // v2 numbers the object verbs as v1 does, and the container verbs on from there.
  const objectVerb = verb as number as ObjectSessionContext_Verb;
  const containerVerb: ContainerSessionContext_Verb = verb - Verb.OBJECT_RANGEHASH;
  return create(SessionToken_BodySchema, {
    id,
    ownerId: ownerRef(issuer),
    lifetime,
    sessionKey,
    context:
      verb < Verb.CONTAINER_PUT
        ? {
            case: 'object',
            value: { verb: objectVerb, target: { container, objects: objectIds.map(idRef) } },
          }
        : { case: 'container', value: { verb: containerVerb, containerId: container, wildcard: !container } },
  });
}

export async function issueSessionV1(
  issuer: TokenIssuer,
  grant: SessionV1Grant,
  scheme?: SignatureScheme,
): Promise<SessionToken> {
  const body = sessionV1Body(issuer.address, grant);
  return create(SessionTokenSchema, {
    body,
    signature: await issuer.sign(stable(SessionToken_BodySchema, body), scheme),
  });
}

/** Who signed this one token, leaving its origins aside. */
export const issuerOf = (token: AnySessionToken): string =>
  refText(isSessionV2(token) ? token.body?.issuer : token.body?.ownerId);

/** The account that a token lets its holder act as. */
export const rootIssuerOf = (token: AnySessionToken): string =>
  isSessionV2(token) && token.origin ? rootIssuerOf(token.origin) : issuerOf(token);

/** The accounts that a v2 token names by address. */
export const subjectsOf = (token: SessionTokenV2): string[] =>
  token.body?.subjects.flatMap(({ identifier }) =>
    identifier.case === 'ownerId' ? [refText(identifier.value)] : [],
  ) ?? [];

export const encodeToken = (token: AnySessionToken): Uint8Array =>
  isSessionV2(token) ? stable(SessionTokenV2Schema, token) : stable(SessionTokenSchema, token);

export const signedBytesOf = (token: AnySessionToken): Uint8Array =>
  isSessionV2(token)
    ? stable(SessionTokenV2_BodySchema, token.body)
    : stable(SessionToken_BodySchema, token.body);

/** Whether this one token was signed by its issuer, leaving its origins aside. */
export async function verifySessionSignature(token: AnySessionToken): Promise<Verdict> {
  if (!token.signature || signerAddress(token.signature) !== issuerOf(token)) return 'invalid';
  return verifySignature(token.signature, signedBytesOf(token));
}
