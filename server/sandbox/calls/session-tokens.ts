import type { SessionToken, SessionTokenV2 } from '../../../src/neofs/gen/session/types_pb.ts';
import { type AnySessionToken, isSessionV2 } from '../../../src/neofs/messages/any-session.ts';
import { unixNow } from '../../../src/neofs/messages/attributes.ts';
import { verifySessionSignature } from '../../../src/neofs/tokens/session.ts';
import { chainOf, delegationFaults, formFaults } from '../../../src/neofs/tokens/session-rules.ts';
import type { SandboxNode } from '../state/node.ts';
import { type Refusal, tokenExpired } from './refusal.ts';

/** A node goes by the time of the chain's last block, which is always a little behind. */
export const chainTime = (): bigint => BigInt(unixNow() - 1);

export interface Tokens {
  sessionToken?: SessionToken;
  sessionTokenV2?: SessionTokenV2;
}

/** The first level of a token that its issuer did not sign; -1 when all hold. */
export async function forgedLevel(token: AnySessionToken): Promise<number> {
  const verdicts = await Promise.all(chainOf(token).map(verifySessionSignature));
  return verdicts.findIndex((verdict) => verdict !== 'valid');
}

/** The session token of a request, checked for form, signatures and lifetime. What it grants is the caller's to check. */
export async function validToken(
  node: SandboxNode,
  { sessionToken, sessionTokenV2 }: Tokens,
  malformed: (why: string) => Refusal,
): Promise<AnySessionToken | undefined> {
  if (sessionToken && sessionTokenV2) throw malformed('both V1 and V2 session tokens are set');
  const token = sessionTokenV2 ?? sessionToken;
  if (!token) return undefined;
  const name = `${sessionTokenV2 ? 'V2' : 'V1'} session token`;
  for (const [depth, level] of chainOf(token).entries()) {
    const [fault] = [
      ...formFaults(level, 'node'),
      ...(isSessionV2(level) ? delegationFaults(level, 'node') : []),
    ];
    if (fault) throw malformed(`validate ${name}: depth ${depth}: ${fault}`);
  }
  const forged = await forgedLevel(token);
  if (forged >= 0) throw malformed(`authenticate ${name}: depth ${forged}: signature mismatch`);
  const now = sessionTokenV2 ? chainTime() : node.network.epoch;
  const { iat = 0n, nbf = 0n, exp = 0n } = token.body?.lifetime ?? {};
  if (now > exp) throw tokenExpired();
  if (now < iat || now < nbf) throw malformed(`${name} is invalid at ${now}`);
  return token;
}
