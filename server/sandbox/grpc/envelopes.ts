import {
  create,
  type DescMessage,
  type DescMethod,
  type Message,
  type MessageInitShape,
} from '@bufbuild/protobuf';
import { EMPTY } from '../../../src/lib/bytes.ts';
import { bodySchemaOf, signEnvelope } from '../../../src/neofs/crypto/envelope.ts';
import { verifySignature } from '../../../src/neofs/crypto/signatures.ts';
import type { PutRequest_Body } from '../../../src/neofs/gen/object/service_pb.ts';
import { type Signature, SignatureScheme } from '../../../src/neofs/gen/refs/types_pb.ts';
import {
  type RequestMetaHeader,
  RequestMetaHeaderSchema,
  type RequestVerificationHeader,
  RequestVerificationHeaderSchema,
  ResponseMetaHeaderSchema,
} from '../../../src/neofs/gen/session/types_pb.ts';
import { stable } from '../../../src/neofs/messages/encoding.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import { Refusal } from '../calls/refusal.ts';
import type { SandboxNode } from '../state/node.ts';
import type { Profile } from '../state/profile.ts';

export interface RequestEnvelope extends Message {
  body?: Message;
  metaHeader?: RequestMetaHeader;
  verifyHeader?: RequestVerificationHeader;
  /** In the calls that have no headers. */
  bodySignature?: Signature;
}

const unsigned = (why: string): Refusal => new Refusal(Status.SIGNATURE_VERIFICATION_FAIL, why);

async function faultOf(name: string, signature: Signature | undefined, data: Uint8Array): Promise<string> {
  if (!signature) return `missing ${name} signature`;
  const verdict = await verifySignature(signature, data);
  if (verdict === 'valid') return '';
  return `invalid ${name} signature: ${verdict === 'invalid' ? 'signature mismatch' : 'the sandbox runs no N3 witnesses'}`;
}

/** A node checks its own encoding of what it decoded, in which an empty chunk is left out. */
function signedBody(schema: DescMessage, body: Message | undefined, { capabilities }: Profile): Uint8Array {
  const part = (body as Partial<PutRequest_Body> | undefined)?.objectPart;
  return part?.case === 'chunk' && part.value.length === 0
    ? EMPTY
    : stable(bodySchemaOf(schema), body, capabilities);
}

/** Checks every level of a request, and returns the innermost one's header and body signature. */
export async function verifyRequest(
  profile: Profile,
  { input }: DescMethod,
  request: RequestEnvelope,
): Promise<{ meta: RequestMetaHeader; signature: Signature }> {
  const body = signedBody(input, request.body, profile);
  if (!('verifyHeader' in input.field)) {
    const fault = await faultOf('body', request.bodySignature, body);
    if (fault) throw unsigned(fault);
    return { meta: create(RequestMetaHeaderSchema), signature: request.bodySignature as Signature };
  }
  let { metaHeader: meta, verifyHeader: level } = request;
  if (!level) throw unsigned('missing verification header');
  // From API 2.25 a request has one level of headers, and no origin signature.
  const flat = Math.min(profile.minor, meta?.version?.minor ?? 0) >= 25;
  for (let depth = 0; ; depth++) {
    const origin: RequestVerificationHeader | undefined = flat ? undefined : level.origin;
    if (!flat && Boolean(origin) !== Boolean(meta?.origin))
      throw unsigned('incorrect number of verification headers');
    const metaBytes = stable(RequestMetaHeaderSchema, meta, profile.capabilities);
    const originBytes = stable(RequestVerificationHeaderSchema, origin);
    const faults = await Promise.all([
      faultOf("meta header's", level.metaSignature, metaBytes),
      !flat && faultOf('verification origin', level.originSignature, originBytes),
      origin
        ? level.bodySignature && 'body signature is set in non-origin verification header'
        : faultOf('body', level.bodySignature, body),
    ]);
    const fault = faults.find(Boolean);
    if (fault) throw unsigned(`invalid verification header at depth ${depth}: ${fault}`);
    if (!origin)
      return { meta: meta ?? create(RequestMetaHeaderSchema), signature: level.bodySignature as Signature };
    level = origin;
    meta = meta?.origin;
  }
}

function signsReplies({ minor }: Profile, { name, parent }: DescMethod, announced: number): boolean {
  if (minor >= 22 && announced >= 22) return false;
  const isRead = parent.name === 'ObjectService' && (name === 'Get' || name === 'Head');
  return !(isRead && minor >= 18 && announced >= 18);
}

/** Encodes one reply, signed where the version that the client announced calls for it. */
export async function encodeReply(
  { profile, network, signer }: SandboxNode,
  method: DescMethod,
  announced: number,
  { body, refusal }: { body?: unknown; refusal?: Refusal },
): Promise<Uint8Array> {
  const { output } = method;
  const status = refusal && { code: refusal.code, message: refusal.message, details: refusal.details };
  if (!('metaHeader' in output.field)) return stable(output, { status });
  const terse = profile.minor >= 25;
  const metaHeader = {
    status,
    version: terse && announced > 0 && announced <= profile.minor ? undefined : profile.capabilities.version,
    epoch: terse ? 0n : network.epoch,
  };
  const verifyHeader = signsReplies(profile, method, announced)
    ? await signEnvelope(
        signer,
        stable(bodySchemaOf(output), body as MessageInitShape<DescMessage>),
        stable(ResponseMetaHeaderSchema, metaHeader),
        SignatureScheme.ECDSA_SHA512,
      )
    : undefined;
  return stable(output, { body, metaHeader, verifyHeader });
}
