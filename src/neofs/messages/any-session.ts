import type { SessionToken, SessionTokenV2 } from '../gen/session/types_pb.ts';

/** A session token of either version. */
export type AnySessionToken = SessionToken | SessionTokenV2;

export const isSessionV2 = (token: AnySessionToken): token is SessionTokenV2 =>
  token.$typeName === 'neo.fs.v2.session.SessionTokenV2';

/** The field that carries this token, in a meta header or an object header. */
export function sessionFields(token: AnySessionToken | undefined): {
  sessionToken?: SessionToken;
  sessionTokenV2?: SessionTokenV2;
} {
  if (!token) return {};
  return isSessionV2(token) ? { sessionTokenV2: token } : { sessionToken: token };
}
