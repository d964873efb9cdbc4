import { setTimeout as delay } from 'node:timers/promises';
import { equalBytes } from '../../../src/lib/bytes.ts';
import { FINAL_BIT, hasBit } from '../../../src/neofs/acl/basic.ts';
import { isNumeric } from '../../../src/neofs/acl/conditions.ts';
import { decimalOf } from '../../../src/neofs/acl/decide.ts';
import { verifySignature } from '../../../src/neofs/crypto/signatures.ts';
import { type EACLTable, MatchType, Role } from '../../../src/neofs/gen/acl/types_pb.ts';
import type { Container } from '../../../src/neofs/gen/container/types_pb.ts';
import { type SignatureRFC6979, SignatureScheme } from '../../../src/neofs/gen/refs/types_pb.ts';
import type { Verb } from '../../../src/neofs/gen/session/types_pb.ts';
import { isSessionV2 } from '../../../src/neofs/messages/any-session.ts';
import { isSystemKey, systemKey, systemValue } from '../../../src/neofs/messages/attributes.ts';
import { addressOfKey } from '../../../src/neofs/messages/ids.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import { tokenCovers } from '../../../src/neofs/tokens/scope.ts';
import { rootIssuerOf } from '../../../src/neofs/tokens/session.ts';
import { internal, Refusal } from '../calls/refusal.ts';
import { chainTime, type Tokens, validToken } from '../calls/session-tokens.ts';
import type { SandboxNode } from '../state/node.ts';
import type { Profile } from '../state/profile.ts';
import type { Change } from './contract.ts';

/** A real node waits 15 s for a change that never comes. */
const GIVE_UP_MS = 1000;
/** A node that does not wait for the chain serves a change only this much later. */
const BLOCK_MS = 100;

export interface Operation {
  verb: Verb;
  containerId?: string;
  owner: string;
  signed: Uint8Array;
  signature: SignatureRFC6979 | undefined;
}

/** Throws for a token that the node itself refuses. Otherwise returns whether the Inner Ring would accept the signature. */
export async function isAuthorized(
  node: SandboxNode,
  tokens: Tokens,
  operation: Operation,
): Promise<boolean> {
  const { verb, containerId, owner, signed, signature } = operation;
  if (!signature?.sign.length) throw internal('missing signature');
  const token = await validToken(node, tokens, internal);
  if (token && !tokenCovers(token, { verb, containerId }))
    throw internal('session token does not authorize this operation');
  if (token && rootIssuerOf(token) !== owner) throw internal('session was not issued by the container owner');
  if (token && isSessionV2(token)) return true;
  const { key, sign } = signature;
  const entitled = token?.body ? equalBytes(token.body.sessionKey, key) : addressOfKey(key) === owner;
  const scheme = SignatureScheme.ECDSA_RFC6979_SHA256;
  return entitled && (await verifySignature({ key, sign, scheme }, signed)) === 'valid';
}

export function approvesContainer(
  { attributes, placementPolicy }: Container,
  { minor, capabilities }: Profile,
): boolean {
  const known = (
    ['NAME', 'ZONE', capabilities.containerAttributes ? 'LOCK_UNTIL' : 'DISABLE_HOMOMORPHIC_HASHING'] as const
  ).map((name) => systemKey(capabilities, name));
  const lockUntil = systemValue(attributes, 'LOCK_UNTIL');
  return ![
    minor >= 21 && attributes.length === 0,
    minor > 16 && attributes.some(({ key }) => isSystemKey(key) && !known.includes(key)),
    lockUntil !== undefined && Number(lockUntil) <= chainTime(),
    // The sandbox's network asks for these hashes, and a container must agree with its network.
    systemValue(attributes, 'DISABLE_HOMOMORPHIC_HASHING') === 'true',
    placementPolicy?.ecRules.length && placementPolicy.replicas.length,
  ].some(Boolean);
}

export const approvesTable = ({ records }: EACLTable, { basicAcl }: Container): boolean =>
  !hasBit(basicAcl, FINAL_BIT) &&
  records.every(
    ({ comment, targets, filters }) =>
      !comment.includes('\0') &&
      targets.every(({ role }) => role !== Role.SYSTEM) &&
      filters.every(({ matchType, value }) =>
        matchType === MatchType.NOT_PRESENT
          ? !value
          : !isNumeric(matchType) || decimalOf(value) !== undefined,
      ),
  );

/** Answers as a node does: a contract's fault comes at once, and a change that the Inner Ring drops gets no reason. */
export async function submit(node: SandboxNode, approved: boolean, plan: () => Change): Promise<undefined> {
  plan();
  const apply = (): Promise<void> => node.commit(() => plan()());
  if (node.profile.minor < 21) {
    // As on a chain, a change that has become invalid by the time of its block is lost silently.
    if (approved)
      void delay(BLOCK_MS, undefined, { ref: false })
        .then(apply)
        .catch(() => {});
  } else if (approved) await apply();
  else {
    await delay(GIVE_UP_MS, undefined, { ref: false });
    throw new Refusal(Status.CONTAINER_AWAIT_TIMEOUT, 'transaction was not persisted in time');
  }
}
