import { create, fromBinary } from '@bufbuild/protobuf';
import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import type { Bytes } from '../../lib/bytes.ts';
import { type BearerToken, BearerToken_BodySchema, BearerTokenSchema } from '../gen/acl/types_pb.ts';
import { fieldBytes, stable } from '../messages/encoding.ts';
import { decodeFrostfs } from '../messages/frostfs-schema.ts';
import { ownerRef } from '../messages/ids.ts';
import type { Lifetime, TokenIssuer } from '../tokens/session.ts';

/** A flag on FrostFS; NeoFS later gave the same number to the issuer, a message. */
const IMPERSONATE_FIELD = 4;
const FROSTFS = { flavour: 'frostfs' } as const;

/** Whether requests that carry this token act as its signer. */
export const impersonates = (token: BearerToken): boolean =>
  token.body?.$unknown?.some(
    ({ no, wireType, data }) =>
      no === IMPERSONATE_FIELD && wireType === WireType.Varint && data.some(Boolean),
  ) ?? false;

function hasFrostfsFlag(body: Uint8Array): boolean {
  const reader = new BinaryReader(body);
  while (reader.pos < reader.len) {
    const [number, wireType] = reader.tag();
    if (number === IMPERSONATE_FIELD) return wireType === WireType.Varint;
    reader.skip(wireType, number);
  }
  return false;
}

/** Reads a bearer token of either network. Fields that only FrostFS knows, such as APE overrides, are kept. */
export function decodeBearer(bytes: Uint8Array): BearerToken {
  const body = fieldBytes(bytes, 1);
  return body && hasFrostfsFlag(body)
    ? decodeFrostfs(BearerTokenSchema, bytes)
    : fromBinary(BearerTokenSchema, bytes);
}

/** Writes a token of either network whole, so that its signature still holds. */
export const encodeBearer = (token: BearerToken): Bytes => stable(BearerTokenSchema, token, FROSTFS);

/** Lets the holder, or only `user`, do everything that the issuer may, in every container, until it expires. */
export async function issueImpersonation(
  issuer: TokenIssuer,
  { lifetime, user }: { lifetime: Lifetime; user?: string },
): Promise<BearerToken> {
  const body = create(BearerToken_BodySchema, { lifetime, ownerId: user ? ownerRef(user) : undefined });
  body.$unknown = [{ no: IMPERSONATE_FIELD, wireType: WireType.Varint, data: Uint8Array.of(1) }];
  return create(BearerTokenSchema, {
    body,
    signature: await issuer.sign(stable(BearerToken_BodySchema, body, FROSTFS)),
  });
}
