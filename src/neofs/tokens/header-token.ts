import { randomBytes } from '../../lib/bytes.ts';
import { Verb } from '../gen/session/types_pb.ts';
import type { AnySessionToken } from '../messages/any-session.ts';
import { addressOfKey, toBase58 } from '../messages/ids.ts';
import { issueSessionV1, issueSessionV2, type TokenIssuer } from './session.ts';

/** The first second of 1970, or the first epoch. A node takes zero for "unset". */
const LONG_AGO = { iat: 1n, nbf: 1n, exp: 1n };

/**
 * Issues the token that goes into object headers to show that a key writes for an owner. A node checks only its
 * signature there. Every reader can copy it, so it is made useless anywhere else: it has expired, it allows only
 * Head, and its container does not exist.
 */
export function issueHeaderToken(
  issuer: TokenIssuer,
  sessionKey: Uint8Array,
  format: 1 | 2,
): Promise<AnySessionToken> {
  const containerId = toBase58(randomBytes(32));
  if (format === 1)
    return issueSessionV1(issuer, { sessionKey, lifetime: LONG_AGO, verb: Verb.OBJECT_HEAD, containerId });
  return issueSessionV2(issuer, {
    subjects: [addressOfKey(sessionKey)],
    lifetime: LONG_AGO,
    contexts: [{ containerId, verbs: [Verb.OBJECT_HEAD] }],
    final: true,
  });
}
