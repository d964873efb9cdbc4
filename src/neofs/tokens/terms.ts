import { type DescMessage, fromBinary, type MessageShape } from '@bufbuild/protobuf';
import { equalBytes } from '../../lib/bytes.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { type BearerToken_Body, BearerToken_BodySchema, type EACLRecord } from '../gen/acl/types_pb.ts';
import {
  type SessionToken_Body,
  SessionToken_BodySchema,
  type SessionTokenV2_Body,
  SessionTokenV2_BodySchema,
  Verb,
} from '../gen/session/types_pb.ts';
import { stable } from '../messages/encoding.ts';
import { addressOfKey, refText } from '../messages/ids.ts';
import { scopesOfV1, scopesOfV2, type SessionScope } from './scope.ts';
import type { Lifetime } from './session.ts';

export type TokenBody = SessionTokenV2_Body | SessionToken_Body | BearerToken_Body;

/** What any token says, in one shape, for showing to a person. */
export interface TokenTerms {
  kind: 'Session v2' | 'Session v1' | 'Bearer';
  /** Empty in a bearer token for an old node, whose issuer is whoever signed it. */
  issuer: string;
  /** Addresses or NNS names. A bearer token without one is for anyone. */
  holders: string[];
  scopes: SessionScope[];
  /** The only objects that a v1 token reaches, if it names any. */
  objectIds?: string[];
  /** A bearer token's access rules. */
  records?: EACLRecord[];
  lifetime: Lifetime;
  /** Set on a v2 token that may be delegated further. */
  delegable?: boolean;
}

export const VERB_WORDS: Partial<Record<Verb, string>> = {
  [Verb.OBJECT_PUT]: 'upload files',
  [Verb.OBJECT_GET]: 'download files',
  [Verb.OBJECT_HEAD]: 'see file details',
  [Verb.OBJECT_SEARCH]: 'list files',
  [Verb.OBJECT_DELETE]: 'delete files',
  [Verb.OBJECT_RANGE]: 'read parts of files',
  [Verb.OBJECT_RANGEHASH]: 'hash parts of files',
  [Verb.CONTAINER_PUT]: 'create containers',
  [Verb.CONTAINER_DELETE]: 'delete containers',
  [Verb.CONTAINER_SETEACL]: 'change access rules',
  [Verb.CONTAINER_SETATTRIBUTE]: 'set container attributes',
  [Verb.CONTAINER_REMOVEATTRIBUTE]: 'remove container attributes',
};

export function termsOf(body: TokenBody): TokenTerms {
  const { iat = 0n, nbf = 0n, exp = 0n } = body.lifetime ?? {};
  const lifetime = { iat, nbf, exp };
  if ('subjects' in body) {
    const holders = body.subjects.map(({ identifier }) =>
      identifier.case === 'nnsName' ? identifier.value : refText(identifier.value),
    );
    return {
      kind: 'Session v2',
      issuer: refText(body.issuer),
      holders,
      scopes: scopesOfV2(body),
      lifetime,
      delegable: !body.final,
    };
  }
  if ('sessionKey' in body) {
    const objectIds =
      body.context.case === 'object' ? body.context.value.target?.objects.map(refText) : undefined;
    return {
      kind: 'Session v1',
      issuer: refText(body.ownerId),
      holders: [addressOfKey(body.sessionKey)],
      scopes: scopesOfV1(body),
      objectIds,
      lifetime,
    };
  }
  const container = body.eaclTable?.containerId;
  return {
    kind: 'Bearer',
    issuer: refText(body.issuer),
    holders: body.ownerId ? [refText(body.ownerId)] : [],
    scopes: [{ containerId: container && refText(container), verbs: [] }],
    records: body.eaclTable?.records ?? [],
    lifetime,
  };
}

function exactly<Desc extends DescMessage>(schema: Desc, bytes: Uint8Array): MessageShape<Desc> | undefined {
  const message = tryOrUndefined(() => fromBinary(schema, bytes));
  return message && equalBytes(stable(schema, message), bytes) ? message : undefined;
}

/** Decodes a token body only if encoding it again gives these bytes, so that a summary hides nothing signed. */
export function readTokenBody(bytes: Uint8Array): TokenBody | undefined {
  const readings = [
    exactly(SessionTokenV2_BodySchema, bytes),
    exactly(SessionToken_BodySchema, bytes),
    exactly(BearerToken_BodySchema, bytes),
  ];
  return readings.find((body) => body?.lifetime && (!('sessionKey' in body) || body.context.case));
}
