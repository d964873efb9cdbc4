import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { type CheckName, VerificationError } from '../../neofs/errors.ts';
import { type ObjectAddress, refText } from '../../neofs/messages/ids.ts';
import { headObject } from '../../neofs/objects/head.ts';
import type { SplitChain } from '../../neofs/objects/split-chain.ts';
import { type VerifyOptions, verifyPayload } from '../../neofs/objects/stream.ts';
import { type Check, haveSameSigner, type VerifiedHeader } from '../../neofs/objects/verify.ts';

const HEADER_CHECKS: CheckName[] = ['id', 'signature', 'owner'];

export interface Finding extends Omit<Check, 'result'> {
  result: Check['result'] | 'failed';
}

export interface HeaderFindings {
  /** Unset when a check failed. */
  head?: VerifiedHeader;
  findings: Finding[];
}

/** The checks run in order, so those before the one that failed have passed and those after it were never made. */
function findingsOf({ check, message }: VerificationError): Finding[] {
  const failedAt = HEADER_CHECKS.indexOf(check);
  const failure: Finding = { name: check, result: 'failed', detail: message };
  const findings = HEADER_CHECKS.map((name, index): Finding => {
    if (index === failedAt) return failure;
    if (index < failedAt) return { name, result: 'passed', detail: 'Made before the one that failed.' };
    return { name, result: 'unchecked', detail: 'Not reached, since an earlier check failed.' };
  });
  return failedAt < 0 ? [failure, ...findings] : findings;
}

export async function examineHeader(
  client: NeoFSClient,
  address: ObjectAddress,
  options?: Abortable,
): Promise<HeaderFindings> {
  try {
    const head = await headObject(client, address, options);
    return { head, findings: head.checks };
  } catch (error) {
    if (error instanceof VerificationError) return { findings: findingsOf(error) };
    throw error;
  }
}

function brokenLink(problem: string): Finding {
  return { name: 'link', result: 'failed', detail: `Link check failed: ${problem}.` };
}

/** Whether a part or link comes from whoever made the object. */
export function signerFinding(piece: VerifiedHeader, root: VerifiedHeader): Finding {
  if (piece.owner !== root.owner) return brokenLink('it has another owner than the object');
  return haveSameSigner(piece, root)
    ? { name: 'link', result: 'passed', detail: 'The key that signed the object signed this too.' }
    : { name: 'link', result: 'warning', detail: 'Nothing shows that the object’s signer signed this.' };
}

/** Whether a part's own signed header agrees with the place that the chain gives it. */
export function placeFinding({ header }: VerifiedHeader, { parts }: SplitChain, index: number): Finding {
  const size = parts[index]?.size;
  if (refText(header.split?.previous) !== (parts[index - 1]?.objectId ?? ''))
    return brokenLink('its header names another part before it');
  if (size !== undefined && BigInt(size) !== header.payloadLength)
    return brokenLink(`the link gives it ${size} bytes and its header ${header.payloadLength}`);
  return { name: 'link', result: 'passed', detail: 'Its header agrees with its place in the chain.' };
}

async function payloadFailure(client: NeoFSClient, address: ObjectAddress, options: VerifyOptions) {
  try {
    await verifyPayload(client, address, options);
    return undefined;
  } catch (error) {
    if (error instanceof VerificationError) return error.message;
    throw error;
  }
}

/** Reads the whole payload and keeps none of it. When a split one is wrong, its parts are read to find which. */
export async function examinePayload(
  client: NeoFSClient,
  address: ObjectAddress,
  chain: SplitChain | undefined,
  options: VerifyOptions,
): Promise<Finding> {
  const failure = await payloadFailure(client, address, options);
  if (!failure) return { name: 'payload', result: 'passed', detail: 'The payload matches its SHA-256.' };
  const failed = (detail: string): Finding => ({ name: 'payload', result: 'failed', detail });
  if (!chain) return failed(failure);
  for (const [index, { objectId }] of chain.parts.entries()) {
    if (await payloadFailure(client, { ...address, objectId }, { signal: options.signal }))
      return failed(`${failure} Part ${index + 1} is the first that is wrong.`);
  }
  return failed(`${failure} Each part matches its own hash.`);
}
