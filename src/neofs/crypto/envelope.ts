import { create, type DescMessage, type Message } from '@bufbuild/protobuf';
import { concat, EMPTY } from '../../lib/bytes.ts';
import { VerificationError } from '../errors.ts';
import type { Signature, SignatureScheme } from '../gen/refs/types_pb.ts';
import {
  type RequestVerificationHeader,
  RequestVerificationHeaderSchema,
  type ResponseMetaHeader,
  ResponseMetaHeaderSchema,
  type ResponseVerificationHeader,
  ResponseVerificationHeaderSchema,
} from '../gen/session/types_pb.ts';
import type { Status } from '../gen/status/types_pb.ts';
import { fieldBytes, fieldPrefix, stable } from '../messages/encoding.ts';
import type { OutgoingMessage } from '../transport/transport.ts';
import { type SignatureFields, type Signer, verifySignature } from './signatures.ts';

/** Field numbers that every request and response with headers shares. */
export const BODY_FIELD = 1;
export const META_FIELD = 2;
export const VERIFY_FIELD = 3;

export interface ResponseEnvelope extends Message {
  body?: Message;
  metaHeader?: ResponseMetaHeader;
  verifyHeader?: ResponseVerificationHeader;
  /** The few calls without headers answer their status here. */
  status?: Status;
}

/** The schema of a request's or response's `body`. */
export const bodySchemaOf = (envelope: DescMessage): DescMessage =>
  envelope.field.body?.message as DescMessage;

export const statusOf = (response: ResponseEnvelope): Status | undefined =>
  response.metaHeader?.status ?? response.status;

/** The three signatures of a request that nobody has forwarded. Old nodes need the origin's, which covers no bytes. */
export async function signEnvelope(
  signer: Signer,
  body: Uint8Array,
  meta: Uint8Array,
  scheme?: SignatureScheme,
): Promise<RequestVerificationHeader> {
  const [bodySignature, metaSignature, originSignature] = await Promise.all(
    [body, meta, EMPTY].map((data) => signer.sign(data, scheme)),
  );
  return create(RequestVerificationHeaderSchema, { bodySignature, metaSignature, originSignature });
}

/** Passes if the signature covers any one of `forms`. */
async function expectSigned(
  part: string,
  signature: SignatureFields | undefined,
  ...forms: (() => Uint8Array)[]
) {
  for (const form of forms) if ((await verifySignature(signature, form())) === 'valid') return;
  throw new VerificationError(
    'response',
    `The response is signed, but its ${part} signature does not match.`,
  );
}

/** Checks every signature of a signed response, through each node that passed it on. An unsigned one passes. */
export async function verifyResponse(
  schema: DescMessage,
  response: ResponseEnvelope,
  bytes: Uint8Array,
): Promise<void> {
  let meta = response.metaHeader;
  for (let level = response.verifyHeader; level; level = level.origin, meta = meta?.origin) {
    const { metaSignature, originSignature, bodySignature, origin } = level;
    await Promise.all([
      expectSigned('meta header', metaSignature, () => stable(ResponseMetaHeaderSchema, meta)),
      expectSigned('origin', originSignature, () => stable(ResponseVerificationHeaderSchema, origin)),
      // Try the bytes as received, which keep unknown fields, and then the stable encoding, which a node may sign instead.
      origin ??
        expectSigned(
          'body',
          bodySignature,
          () => fieldBytes(bytes, BODY_FIELD) ?? EMPTY,
          () => stable(bodySchemaOf(schema), response.body),
        ),
    ]);
  }
}

/** A response's two headers alone. */
export const withoutBody = (response: Uint8Array): Uint8Array =>
  concat(
    [META_FIELD, VERIFY_FIELD].flatMap((field) => {
      const bytes = fieldBytes(response, field);
      return bytes ? [fieldPrefix(field, bytes.length), bytes] : [];
    }),
  );

/** An encoded request body with its signature. A payload chunk's pieces may be slices of a file. */
export interface SignedBody {
  pieces: OutgoingMessage;
  length: number;
  signature: Signature;
}
