import { create, type DescMethod, type Message } from '@bufbuild/protobuf';
import { type Bytes, EMPTY } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { signEnvelope } from '../../neofs/crypto/envelope.ts';
import { createSigner } from '../../neofs/crypto/keys.ts';
import type { Signer } from '../../neofs/crypto/signatures.ts';
import { PutRequest_BodySchema } from '../../neofs/gen/object/service_pb.ts';
import { type RequestMetaHeader, RequestMetaHeaderSchema } from '../../neofs/gen/session/types_pb.ts';
import { sessionFields } from '../../neofs/messages/any-session.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { fromReadableJson, readBytes } from '../formats/readable-json.ts';
import { hasHeaders, methodNamed, takesPayload, writtenSchema } from '../wire/methods.ts';
import type { CallSpec } from './call-spec.ts';
import { completeBody } from './complete-body.ts';
import { MISSING_PAYLOAD } from './missing-payload.ts';
import { spoiled, SPOILS } from './spoils.ts';
import { subjectOf } from './subject.ts';
import { bearerFor, sessionFor } from './tokens.ts';

export const MAX_PAYLOAD_BYTES = 4 * 1024 * 1024;
const CHUNK_BYTES = 1024 * 1024;

export interface FormedCall {
  method: DescMethod;
  requests: Bytes[];
  /** It carries the session token that the account brought, which nobody chose for this call. */
  hasAccountToken?: boolean;
}

async function signingClient(client: NeoFSClient, { key = 'account', scheme }: CallSpec, other?: Signer) {
  const options = { scheme: scheme ?? client.options.scheme };
  if (key === 'account') return client.with(options);
  const signer = key === 'other' && other ? other : await createSigner();
  return client.with({ ...options, identity: { signer } });
}

function payloadOf(method: DescMethod, { payload }: CallSpec): Bytes {
  if (!payload) return EMPTY;
  if (!takesPayload(method)) throw new InputError(`${method.name} carries no payload.`);
  if (payload === MISSING_PAYLOAD)
    throw new InputError(
      'Not sent, because the log kept only the start of this payload. Choose the file first.',
    );
  const bytes = readBytes(payload);
  if (bytes.length > MAX_PAYLOAD_BYTES)
    throw new InputError(
      `The payload has ${bytes.length} bytes; the console sends at most ${MAX_PAYLOAD_BYTES}.`,
    );
  return bytes;
}

function writtenMeta(
  client: NeoFSClient,
  { version, ttl, epoch, magic, xHeaders }: CallSpec,
): RequestMetaHeader {
  const { major, minor } = client.capabilities.version;
  return fromReadableJson(RequestMetaHeaderSchema, {
    version: version === 'none' ? null : version || `${major}.${minor}`,
    ttl: ttl === undefined || ttl === '' ? 2 : ttl,
    epoch: epoch || 0,
    magicNumber: magic || 0,
    xHeaders: xHeaders ?? [],
  });
}

async function withHeaders(
  client: NeoFSClient,
  method: DescMethod,
  body: Message,
  metaHeader: RequestMetaHeader,
  { spoil = [] }: CallSpec,
) {
  const { capabilities, identity, options } = client;
  const signed = [
    stable(writtenSchema(method), body),
    stable(RequestMetaHeaderSchema, metaHeader, capabilities),
  ] as const;
  const signatures = await signEnvelope(identity.signer, ...signed, options.scheme);
  const verifyHeader = spoil.includes('drop-verification-header')
    ? undefined
    : {
        bodySignature: spoiled(signatures.bodySignature, 'body', spoil),
        metaSignature: spoiled(signatures.metaSignature, 'meta', spoil),
        originSignature: spoiled(signatures.originSignature, 'origin', spoil),
      };
  return stable(method.input, { body, metaHeader, verifyHeader }, capabilities);
}

function chunksOf(payload: Bytes): Message[] {
  return Array.from({ length: Math.ceil(payload.length / CHUNK_BYTES) }, (_, index) => {
    const value = payload.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES);
    return create(PutRequest_BodySchema, { objectPart: { case: 'chunk', value } });
  });
}

/** Turns what a person wrote into signed messages. Its variables must already be replaced. */
export async function formCall(base: NeoFSClient, spec: CallSpec, other?: Signer): Promise<FormedCall> {
  const method = methodNamed(spec.method);
  const { spoil = [] } = spec;
  const unsuited = spoil.find((name) => !SPOILS[name].suits(method));
  if (unsuited) throw new InputError(`“${SPOILS[unsuited].label}” does not apply to ${method.name}.`);
  const client = await signingClient(base, spec, other);
  const schema = writtenSchema(method);
  const body = fromReadableJson(schema, spec.body ?? {});
  const subject = subjectOf(method, body);
  const payload = await completeBody(client, body, payloadOf(method, spec), spec);
  if (!method.input.field.body) return { method, requests: [stable(method.input, body)] };

  const session = await sessionFor(client, spec, subject);
  const hasAccountToken =
    Boolean(session) && client.identity.session !== undefined && (!spec.session || spec.session === 'own');
  const tokens = sessionFields(session);
  if (!hasHeaders(method)) {
    // The two attribute calls carry their token in the body, and one signature over it.
    const whole = { sessionToken: tokens.sessionTokenV2, sessionTokenV1: tokens.sessionToken, ...body };
    const { signature } = await client.signBody(stable(schema, create(schema, whole)));
    const bodySignature = spoiled(signature, 'body', spoil);
    return { method, requests: [stable(method.input, { body: whole, bodySignature })], hasAccountToken };
  }
  const meta = { ...writtenMeta(client, spec), ...tokens };
  meta.bearerToken = await bearerFor(client, spec, subject);
  const bodies = [body, ...chunksOf(payload)];
  const requests = await Promise.all(bodies.map((each) => withHeaders(client, method, each, meta, spec)));
  return { method, requests, hasAccountToken };
}
