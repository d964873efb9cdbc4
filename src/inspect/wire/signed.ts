import { sha256 } from '@noble/hashes/sha2.js';
import { concat, EMPTY } from '../../lib/bytes.ts';
import { type SignatureFields, signerAddress, verifySignature } from '../../neofs/crypto/signatures.ts';
import { SignatureSchema, SignatureScheme } from '../../neofs/gen/refs/types_pb.ts';
import { fieldPrefix, stable } from '../../neofs/messages/encoding.ts';
import { type Dissection, valueBytes, type WireField, type WireMessage } from './dissect.ts';
import { shortName } from './fit.ts';
import type { Span } from './scan.ts';
import { childNamed, decodedAs } from './values.ts';

/** A forged message could hold thousands, and each costs a verification. */
export const MAX_SIGNATURES = 200;

/** A signature in a message, with the bytes that it must cover. */
export interface SignedPart {
  /** Such as `verify_header.origin.body_signature`. */
  path: string;
  covers: string;
  signature: SignatureFields;
  signer: string;
  /** Undefined when the message does not hold what was signed. */
  signedBytes?: Uint8Array;
  /** Where the covered field lies, when the signature is over one. */
  span?: Span;
  /** What it covers, as a node would encode it again. */
  stableBytes?: Uint8Array;
}

export interface CheckedSignature extends SignedPart {
  verdict: 'valid' | 'invalid' | 'unchecked';
  note?: string;
}

/** For each type that holds a plain signature: the signature's field, and the field that it covers. */
const SIGNED_FIELDS: Record<string, [signature: string, covered: string][]> = {
  'acl.BearerToken': [['signature', 'body']],
  'session.SessionToken': [['signature', 'body']],
  'session.SessionTokenV2': [['signature', 'body']],
  'reputation.GlobalTrust': [['signature', 'body']],
  'container.PutRequest.Body': [
    ['signature', 'container'],
    ['eacl_signature', 'eacl'],
  ],
  'container.GetResponse.Body': [['signature', 'container']],
  'container.SetExtendedACLRequest.Body': [['signature', 'eacl']],
  'container.GetExtendedACLResponse.Body': [['signature', 'eacl']],
  'container.SetAttributeRequest': [['body_signature', 'body']],
  'container.SetAttributeRequest.Body': [['signature', 'parameters']],
  'container.RemoveAttributeRequest': [['body_signature', 'body']],
  'container.RemoveAttributeRequest.Body': [['signature', 'parameters']],
};

/** An object's signature covers the ID of the header beside it. */
const SIGNED_HEADERS: Record<string, [signature: string, header: string, id: string]> = {
  'object.Object': ['signature', 'header', 'object_id'],
  'object.HeaderWithSignature': ['signature', 'header', 'object_id'],
  'object.PutRequest.Body.Init': ['signature', 'header', 'object_id'],
  'object.GetResponse.Body.Init': ['signature', 'header', 'object_id'],
  'object.Header.Split': ['parent_signature', 'parent_header', 'parent'],
};

const inner = (message: WireMessage | undefined, ...names: string[]): WireMessage | undefined =>
  names.reduce((outer, name) => childNamed(outer, name)?.message, message);

/** Every signature at every depth: envelopes, tokens, objects and container operations. */
export function signedParts({ bytes, root }: Dissection): SignedPart[] {
  const parts: SignedPart[] = [];

  function add(
    field: WireField | undefined,
    at: string,
    about: () => Pick<SignedPart, 'covers'> & Partial<SignedPart>,
  ) {
    if (parts.length >= MAX_SIGNATURES) return;
    const signature = field?.message && decodedAs(SignatureSchema, bytes, field.message);
    if (!signature || !field.desc?.message) return;
    // A container operation's signature has no scheme: a key that is not a point is an N3 script.
    if (field.desc.message.name === 'SignatureRFC6979')
      signature.scheme =
        signature.key.length > 33 ? SignatureScheme.N3 : SignatureScheme.ECDSA_RFC6979_SHA256;
    parts.push({ path: at + field.desc.name, signature, signer: signerAddress(signature), ...about() });
  }

  const over = (covers: string, span: WireMessage | undefined) => () => {
    const decoded = span?.schema && decodedAs(span.schema, bytes, span);
    const stableBytes = span?.schema && decoded && stable(span.schema, decoded);
    return { covers, span, stableBytes, signedBytes: span ? bytes.subarray(span.start, span.end) : EMPTY };
  };

  function idIn(id: WireMessage | undefined): Uint8Array | undefined {
    const value = childNamed(id, 'value');
    return value && valueBytes(bytes, value);
  }

  function addEnvelope(message: WireMessage, at: string): void {
    let level = inner(message, 'verify_header');
    let meta = inner(message, 'meta_header');
    for (let origins = ''; level; origins += '.origin') {
      const path = `${at}verify_header${origins}.`;
      const origin = inner(level, 'origin');
      add(childNamed(level, 'body_signature'), path, over('body', inner(message, 'body')));
      add(childNamed(level, 'meta_signature'), path, over(`meta_header${origins}`, meta));
      add(childNamed(level, 'origin_signature'), path, over(`verify_header${origins}.origin`, origin));
      level = origin;
      meta = inner(meta, 'origin');
    }
  }

  function visit(message: WireMessage, at: string): void {
    const type = message.schema ? shortName(message.schema) : '';
    addEnvelope(message, at);
    for (const [name, covered] of SIGNED_FIELDS[type] ?? [])
      add(childNamed(message, name), at, over(at + covered, inner(message, covered)));
    const [name = '', headerName = '', idName = ''] = SIGNED_HEADERS[type] ?? [];
    add(childNamed(message, name), at, () => {
      const header = inner(message, headerName);
      const id = idIn(inner(message, idName)) ?? (header && sha256(bytes.subarray(header.start, header.end)));
      return {
        covers: 'the object’s ID, as a message',
        signedBytes: id && concat([fieldPrefix(1, id.length), id]),
      };
    });
    if (type === 'container.DeleteRequest.Body' || type === 'object.ReplicateRequest') {
      const id = inner(message, 'container_id') ?? inner(message, 'object', 'object_id');
      add(childNamed(message, 'signature'), at, () => ({ covers: 'the bare ID', signedBytes: idIn(id) }));
    }
    for (const { message: child, desc } of message.fields)
      if (child && desc) visit(child, `${at}${desc.name}.`);
  }

  visit(root, '');
  return parts;
}

export interface Alterations {
  /** Bytes that the log did not keep. */
  gap?: Span;
  tokensRemoved?: boolean;
}

export async function checkSigned(
  part: SignedPart,
  { gap, tokensRemoved }: Alterations = {},
): Promise<CheckedSignature> {
  const { signature, signedBytes, stableBytes, span } = part;
  const unchecked = (note: string): CheckedSignature => ({ ...part, verdict: 'unchecked', note });
  if (!signedBytes) return unchecked('The message does not hold the ID that was signed.');
  if (gap && span && gap.start < span.end && span.start < gap.end)
    return { ...unchecked('It covers payload bytes that the log did not keep.'), signedBytes: undefined };
  const verdict = await verifySignature(signature, signedBytes);
  if (verdict === 'unverifiable')
    return unchecked('An N3 witness is a script, which only the chain can run.');
  if (verdict === 'valid') return { ...part, verdict };
  if (stableBytes && (await verifySignature(signature, stableBytes)) === 'valid') {
    const note = 'It covers the stable encoding, which differs from the bytes that were sent.';
    return { ...part, signedBytes: stableBytes, verdict: 'valid', note };
  }
  if (tokensRemoved) return unchecked('It does not match, but tokens were removed from this call on export.');
  return { ...part, verdict };
}
