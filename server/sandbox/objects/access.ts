import { PRESETS } from '../../../src/neofs/acl/basic.ts';
import { decideAccess, visibleHeaders } from '../../../src/neofs/acl/decide.ts';
import { impersonates } from '../../../src/neofs/compat/frostfs-bearer.ts';
import { signerAddress } from '../../../src/neofs/crypto/signatures.ts';
import { type BearerToken, Operation } from '../../../src/neofs/gen/acl/types_pb.ts';
import type { Container } from '../../../src/neofs/gen/container/types_pb.ts';
import type { Header } from '../../../src/neofs/gen/object/types_pb.ts';
import type { Address } from '../../../src/neofs/gen/refs/types_pb.ts';
import { Verb } from '../../../src/neofs/gen/session/types_pb.ts';
import { type AnySessionToken, isSessionV2 } from '../../../src/neofs/messages/any-session.ts';
import { type ObjectAddress, refText } from '../../../src/neofs/messages/ids.ts';
import {
  type BearerCheck,
  bearerIssuer,
  type BearerUse,
  checkBearer,
} from '../../../src/neofs/tokens/bearer-checks.ts';
import { tokenCovers } from '../../../src/neofs/tokens/scope.ts';
import { rootIssuerOf } from '../../../src/neofs/tokens/session.ts';
import type { Call } from '../calls/handler.ts';
import { requiredId } from '../calls/references.ts';
import { accessDenied, badRequest, containerNotFound, internal, type Refusal } from '../calls/refusal.ts';
import { validToken } from '../calls/session-tokens.ts';
import type { SandboxNode } from '../state/node.ts';

const OPERATIONS = {
  GET: [Operation.GET, Verb.OBJECT_GET],
  HEAD: [Operation.HEAD, Verb.OBJECT_HEAD],
  PUT: [Operation.PUT, Verb.OBJECT_PUT],
  DELETE: [Operation.DELETE, Verb.OBJECT_DELETE],
  SEARCH: [Operation.SEARCH, Verb.OBJECT_SEARCH],
  RANGE: [Operation.GETRANGE, Verb.OBJECT_RANGE],
  HASH: [Operation.GETRANGEHASH, Verb.OBJECT_RANGEHASH],
} as const;

export type OperationName = keyof typeof OPERATIONS;

const BEARER_FAULTS: Record<BearerCheck['name'], string> = {
  lifetime: 'bearer token has expired',
  signature: 'authenticate bearer token: signature mismatch',
  issuer: 'bearer token owner differs from the container owner',
  container: 'bearer token was created for another container',
  user: 'bearer token owner differs from the request sender',
};

export interface Subject {
  containerId: string;
  objectId?: string;
  /** The header that the container's rules get to see. */
  header?: () => Header | undefined;
  /** In a Put, for the sticky bit. It is read once the container is found, and may throw. */
  objectOwner?: () => string;
  /** Why the header of a Put cannot be decoded. A rule that looks at it then denies. */
  headerFault?: string;
}

/** BAD_REQUEST came with API 2.19. Older nodes answer INTERNAL. */
export const malformedOn = ({ profile }: SandboxNode): ((why: string) => Refusal) =>
  profile.minor >= 19 ? badRequest : internal;

export function addressIn(node: SandboxNode, address: Address | undefined): ObjectAddress {
  const malformed = malformedOn(node);
  if (!address) throw malformed('missing object address');
  return {
    containerId: requiredId(address.containerId, 'container ID', malformed),
    objectId: requiredId(address.objectId, 'object ID', malformed),
  };
}

function checkScope(
  node: SandboxNode,
  token: AnySessionToken,
  verb: Verb,
  { containerId, objectId }: Subject,
): void {
  const malformed = malformedOn(node);
  if (!isSessionV2(token)) {
    const context = token.body?.context;
    const target = context?.case === 'object' ? context.value.target : undefined;
    if (refText(target?.container) !== containerId)
      throw malformed('requested container is not related to the session');
    const objects = verb === Verb.OBJECT_DELETE ? [] : (target?.objects.map(refText) ?? []);
    if (objectId && objects.length > 0 && !objects.includes(objectId))
      throw malformed('requested object is not related to the session');
  }
  if (!tokenCovers(token, { verb, containerId }))
    throw (node.profile.minor >= 25 ? accessDenied : malformed)('session token verb is invalid');
}

async function demandBearer(token: BearerToken, use: BearerUse): Promise<void> {
  const failed = (await checkBearer(token, use)).find(({ passed }) => !passed);
  if (failed) throw accessDenied(BEARER_FAULTS[failed.name]);
}

/** Lets an object call through, or throws what a node would answer, in a node's order. */
export async function authorize(
  { node, meta, signature, own }: Call,
  name: OperationName,
  subject: Subject,
): Promise<{ container: Container; token?: AnySessionToken }> {
  const [operation, verb] = OPERATIONS[name];
  const { containerId, headerFault } = subject;
  const { flavour } = node.profile.capabilities;
  const token = await validToken(node, meta, malformedOn(node));
  if (token) checkScope(node, token, verb, subject);
  const bearer = meta.bearerToken;
  if (bearer) await demandBearer(bearer, { epoch: node.network.epoch });
  const stored = node.containers.get(containerId);
  if (!stored) throw containerNotFound();
  const { container, eacl } = stored;
  if (own) return { container };

  const owner = refText(container.ownerId);
  const objectOwner = subject.objectOwner?.();
  const signer = token ? rootIssuerOf(token) : signerAddress(signature);
  const impersonating = bearer && impersonates(bearer);
  if (bearer) await demandBearer(bearer, { sender: signer, ...(!impersonating && { owner, containerId }) });
  // Up to 0.44 the rules for a range see the whole header, as those for Get do.
  const seenAs = name === 'RANGE' && node.profile.minor <= 16 ? Operation.GET : operation;
  const { allowed, steps } = decideAccess({
    operation,
    // On FrostFS a basic ACL of zero hands over to APE, and the sandbox has no chains that would let others in.
    basicAcl: container.basicAcl || (flavour === 'frostfs' ? PRESETS.private : 0),
    owner,
    sender: impersonating ? bearerIssuer(bearer) : signer,
    senderKey: token ? token.signature?.key : signature.key,
    records: eacl?.records,
    bearerRecords: bearer && !impersonating ? (bearer.body?.eaclTable?.records ?? []) : undefined,
    xHeaders: meta.xHeaders,
    objectHeaders:
      (eacl || bearer) && !headerFault ? visibleHeaders(seenAs, subject, subject.header?.()) : undefined,
    objectOwner,
  });
  if (headerFault && steps.at(-1)?.kind === 'no-header')
    throw accessDenied(
      `access to operation OBJECT_${name} is denied by extended ACL check: invalid header: ${headerFault}`,
    );
  if (allowed) return { container, token };
  const by = steps.at(-1)?.kind === 'record' ? 'extended ACL check: denied by rule' : 'basic ACL check';
  throw accessDenied(`access to operation OBJECT_${name} is denied by ${by}`);
}
