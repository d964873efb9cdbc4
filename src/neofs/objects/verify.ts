import { sha256 } from '@noble/hashes/sha2.js';
import { type Bytes, concat, equalBytes } from '../../lib/bytes.ts';
import type { Capabilities } from '../capabilities.ts';
import { signerAddress, verifySignature } from '../crypto/signatures.ts';
import { type CheckName, VerificationError } from '../errors.ts';
import { type Header, HeaderSchema } from '../gen/object/types_pb.ts';
import type { Signature } from '../gen/refs/types_pb.ts';
import type { SessionTokenV2 } from '../gen/session/types_pb.ts';
import { attributeValue } from '../messages/attributes.ts';
import { decodeFor, fieldPrefix } from '../messages/encoding.ts';
import { idBytes, type ObjectAddress, refText, toBase58 } from '../messages/ids.ts';
import { issuerOf, rootIssuerOf, subjectsOf, verifySessionSignature } from '../tokens/session.ts';
import { EC_PART_INDEX } from './ec-attributes.ts';

/** A check that did not fail. One that fails throws a `VerificationError` instead. */
export interface Check {
  name: CheckName;
  /** `unchecked`: the check cannot be made in a browser. `warning`: the object opens, but is marked as doubtful. */
  result: 'passed' | 'unchecked' | 'warning';
  detail: string;
}

/** An object's header, with the checks that were made on it. */
export interface VerifiedHeader extends ObjectAddress {
  header: Header;
  /** As received: the bytes that hash to the ID. */
  headerBytes: Uint8Array;
  signature?: Signature;
  owner: string;
  checks: Check[];
}

export const hasPassed = ({ checks }: VerifiedHeader, check: CheckName): boolean =>
  checks.some(({ name, result }) => name === check && result === 'passed');

/** An object's signature covers the encoded `ObjectID` message, not the bare ID. */
export const objectSignedBytes = (objectId: string): Bytes => concat([fieldPrefix(1, 32), idBytes(objectId)]);

/**
 * Whether one key made both signatures, and both were checked.
 * Having one owner proves less: any key that the owner ever named in a token can sign as that owner.
 */
export function haveSameSigner(a: VerifiedHeader, b: VerifiedHeader): boolean {
  if (!a.signature || !b.signature || !hasPassed(a, 'signature') || !hasPassed(b, 'signature')) return false;
  return equalBytes(a.signature.key, b.signature.key);
}

async function delegates(token: SessionTokenV2, holder: string): Promise<boolean> {
  if (!subjectsOf(token).includes(holder) || (await verifySessionSignature(token)) !== 'valid') return false;
  return !token.origin || delegates(token.origin, issuerOf(token));
}

async function signedForOwner(
  { sessionToken, sessionTokenV2 }: Header,
  signature: Signature,
  owner: string,
): Promise<boolean> {
  if (sessionTokenV2)
    return rootIssuerOf(sessionTokenV2) === owner && delegates(sessionTokenV2, signerAddress(signature));
  if (!sessionToken?.body || issuerOf(sessionToken) !== owner) return false;
  return (
    equalBytes(sessionToken.body.sessionKey, signature.key) &&
    (await verifySessionSignature(sessionToken)) === 'valid'
  );
}

async function checkOwner(header: Header, signature: Signature, owner: string): Promise<Check> {
  const signer = signerAddress(signature);
  if (signer === owner) return { name: 'owner', result: 'passed', detail: 'The owner signed it.' };
  if (await signedForOwner(header, signature, owner)) {
    return {
      name: 'owner',
      result: 'passed',
      detail: `${signer} signed it, under a session token from the owner.`,
    };
  }
  return {
    name: 'owner',
    result: 'warning',
    detail: `${signer} signed it, and nothing that can be checked here ties that key to the owner.`,
  };
}

function unchecked(why: string): Check[] {
  return [
    { name: 'signature', result: 'unchecked', detail: why },
    { name: 'owner', result: 'unchecked', detail: 'Without a checked signature, the owner is only a claim.' },
  ];
}

async function checkSignature(
  objectId: string,
  header: Header,
  signature: Signature | undefined,
  owner: string,
): Promise<Check[]> {
  if (!signature?.sign.length && attributeValue(header.attributes, EC_PART_INDEX) !== undefined) {
    return unchecked('An erasure-coded part has no signature of its own.');
  }
  if (!signature)
    throw new VerificationError('signature', 'Signature check failed: the object has no signature.');
  const verdict = await verifySignature(signature, objectSignedBytes(objectId));
  if (verdict === 'invalid')
    throw new VerificationError(
      'signature',
      'Signature check failed: the signature does not match the object’s ID.',
    );
  if (verdict === 'unverifiable')
    return unchecked('The signature is an N3 witness, which only the chain can run.');
  return [
    { name: 'signature', result: 'passed', detail: 'The signature matches the ID.' },
    await checkOwner(header, signature, owner),
  ];
}

/** Checks a header, as received, against the address that was asked for, and then its signature. */
export async function verifyHeader(
  { containerId, objectId }: ObjectAddress,
  headerBytes: Uint8Array | undefined,
  signature: Signature | undefined,
  network?: Pick<Capabilities, 'flavour'>,
): Promise<VerifiedHeader> {
  if (!headerBytes) throw new VerificationError('id', 'ID check failed: the node sent no header.');
  const actualId = toBase58(sha256(headerBytes));
  if (actualId !== objectId) {
    throw new VerificationError(
      'id',
      `ID check failed: the node sent the header of ${actualId}, not of ${objectId}.`,
    );
  }
  const header = await decodeFor(HeaderSchema, headerBytes, network);
  if (refText(header.containerId) !== containerId) {
    throw new VerificationError(
      'id',
      `ID check failed: the object belongs to another container, ${refText(header.containerId)}.`,
    );
  }
  const owner = refText(header.ownerId);
  const checks: Check[] = [
    { name: 'id', result: 'passed', detail: 'The header hashes to the ID.' },
    ...(await checkSignature(objectId, header, signature, owner)),
  ];
  return { containerId, objectId, header, headerBytes, signature, owner, checks };
}
