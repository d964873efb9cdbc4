import { create, type DescMethod, isMessage, type JsonObject, type Message } from '@bufbuild/protobuf';
import { concat, toBase64 } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { encodeBearer } from '../../neofs/compat/frostfs-bearer.ts';
import { signerAddress } from '../../neofs/crypto/signatures.ts';
import { PutRequest_BodySchema, ReplicateRequestSchema } from '../../neofs/gen/object/service_pb.ts';
import type { Object$ } from '../../neofs/gen/object/types_pb.ts';
import type { Signature } from '../../neofs/gen/refs/types_pb.ts';
import type { RequestMetaHeader, RequestVerificationHeader } from '../../neofs/gen/session/types_pb.ts';
import type { AnySessionToken } from '../../neofs/messages/any-session.ts';
import { addressOfKey, addressOfScript } from '../../neofs/messages/ids.ts';
import { encodeToken, rootIssuerOf } from '../../neofs/tokens/session.ts';
import { toReadableJson, writeBytes } from '../formats/readable-json.ts';
import type { LoggedCall } from '../log/call-log.ts';
import { decodeLogged, mapLogged } from '../log/logged.ts';
import { methodNamed, takesPayload, writtenSchema } from '../wire/methods.ts';
import type { CallSpec } from './call-spec.ts';
import { MISSING_PAYLOAD } from './missing-payload.ts';

const PUBLIC_KEY_BYTES = 33;

interface Request extends Message {
  body?: Body;
  metaHeader?: RequestMetaHeader;
  verifyHeader?: RequestVerificationHeader;
  bodySignature?: Signature;
}

/** Fields that some request bodies have, and that the console computes anew each time that it sends. */
interface Body extends Message {
  signature?: { key: Uint8Array };
  eaclSignature?: object;
  sessionToken?: AnySessionToken;
  sessionTokenV1?: AnySessionToken;
  parameters?: { validUntil: bigint };
}

/** A logged request, taken apart. */
export interface LoggedRequest {
  method: DescMethod;
  body: Body;
  meta?: RequestMetaHeader;
  session?: AnySessionToken;
  /** The signature of the request. */
  signature?: Signature;
  /** The key whose rights count. For a change to a container it is the one that signs the change, whatever signs the request. */
  key?: { address: string; publicKey: Uint8Array };
  object?: Pick<Object$, 'objectId' | 'header' | 'signature'>;
  /** Unset when the log did not keep all of it, so that its start can never pass for the whole. */
  payload?: Uint8Array;
}

/** Another program stops sending when it is refused, so its last chunk need not be the payload's last. */
function wasSentWhole(call: LoggedCall, object: LoggedRequest['object'], payload: Uint8Array): boolean {
  if (!call.source || call.status === 0) return true;
  const { payloadLength, payloadHash } = object?.header ?? {};
  return Boolean(payloadLength || payloadHash) && payloadLength === BigInt(payload.length);
}

/** The account that a node takes for the sender: a session's root issuer, or else the signer. */
export const senderOf = ({ session, key }: LoggedRequest): string | undefined =>
  session ? rootIssuerOf(session) : key?.address;

function keyOf(method: DescMethod, { signature: inBody }: Body, signature?: Signature): LoggedRequest['key'] {
  if (inBody && method.parent.name === 'ContainerService') {
    // An account with a script, such as a multi-signature one, gives that in place of a key.
    const addressOf = inBody.key.length === PUBLIC_KEY_BYTES ? addressOfKey : addressOfScript;
    return { address: addressOf(inBody.key), publicKey: inBody.key };
  }
  return signature && { address: signerAddress(signature), publicKey: signature.key };
}

export async function readLoggedRequest(call: LoggedCall): Promise<LoggedRequest> {
  const method = methodNamed(call.method);
  const requests = (await decodeLogged(call, 'requests')) as (Request | undefined)[];
  const [first] = requests;
  if (!first) throw new InputError('The request of this call cannot be decoded.');
  // Go clients leave out a body that has no fields.
  const body: Body = method.input.field.body ? (first.body ?? create(writtenSchema(method))) : first;
  const parts = requests.flatMap((each) =>
    isMessage(each?.body, PutRequest_BodySchema) ? [each.body.objectPart] : [],
  );
  const replicated = isMessage(body, ReplicateRequestSchema) ? body : undefined;
  const { metaHeader: meta } = first;
  const { sessionToken, sessionTokenV1 }: Body = body;
  const gaps = await mapLogged(call.requests, ({ gap }) => gap);
  const isWhole = requests.length === call.requests.count && requests.every(Boolean) && !gaps.some(Boolean);
  const payload =
    replicated?.object?.payload ??
    concat(parts.slice(1).flatMap((part) => (part.case === 'chunk' ? [part.value] : [])));
  const object = replicated?.object ?? (parts[0]?.case === 'init' ? parts[0].value : undefined);
  const signature =
    first.verifyHeader?.bodySignature ??
    first.verifyHeader?.metaSignature ??
    first.bodySignature ??
    replicated?.signature;
  return {
    method,
    body,
    meta,
    session: meta?.sessionTokenV2 ?? meta?.sessionToken ?? sessionToken ?? sessionTokenV1,
    signature,
    key: keyOf(method, body, signature),
    object,
    payload: !takesPayload(method) || (isWhole && wasSentWhole(call, object, payload)) ? payload : undefined,
  };
}

/** Clears what the console computes, so that an edit does not leave a stale hash or signature behind. */
function clearComputed({ body, object }: LoggedRequest): void {
  for (const field of ['signature', 'eaclSignature', 'sessionToken', 'sessionTokenV1'] as const)
    body[field] = undefined;
  if (body.parameters) body.parameters.validUntil = 0n;
  if (isMessage(body, ReplicateRequestSchema) && body.object) body.object.payload = new Uint8Array();
  if (!object?.header) return;
  object.objectId = undefined;
  object.signature = undefined;
  object.header.payloadHash = undefined;
  object.header.homomorphicHash = undefined;
  object.header.payloadLength = 0n;
}

export interface KnownKeys {
  /** The address of the key that signs for the account, which under a wallet is not the account's. */
  account?: string;
  /** Whether the account brings a session token of its own to each call. */
  hasSession?: boolean;
  other?: string;
}

/** A logged call as the console would write it, with notes on what could not be carried over. */
export async function specOfLogged(
  call: LoggedCall,
  keys: KnownKeys,
): Promise<{ spec: CallSpec; notes: string[] }> {
  const request = await readLoggedRequest(call);
  const { method, body, meta, session, signature, payload } = request;
  const signer = request.key?.address ?? keys.account;
  const key = signer === keys.account ? undefined : signer === keys.other ? 'other' : 'stranger';
  const accountSession = !key && keys.hasSession;
  const notes = [
    key === 'stranger' && `It was signed by ${signer}, a key that is not here, so a throwaway key is chosen.`,
    !payload && 'The log kept only the start of the payload. Choose the file to send it again.',
    call.tokensRemoved && 'Its tokens were removed when the log was exported or kept.',
  ].filter((note) => typeof note === 'string');
  // A header with no ID and no signature asks the node to complete it.
  const isNodeFormed = Boolean(request.object && !request.object.objectId && !request.object.signature);
  clearComputed(request);
  const spec: CallSpec = {
    method: call.method,
    body: toReadableJson(writtenSchema(method), body) as JsonObject,
    payload: payload ? writeBytes(payload) || undefined : MISSING_PAYLOAD,
    exact: isNodeFormed || undefined,
    key,
    scheme: ([0, 1, 2] as const).find((scheme) => scheme === Number(signature?.scheme)),
    version: meta && (meta.version ? `${meta.version.major}.${meta.version.minor}` : 'none'),
    ttl: meta?.ttl,
    epoch: meta?.epoch ? String(meta.epoch) : undefined,
    magic: meta?.magicNumber ? String(meta.magicNumber) : undefined,
    xHeaders: meta?.xHeaders.length ? meta.xHeaders.map(({ key, value }) => ({ key, value })) : undefined,
    session: session && !accountSession ? toBase64(encodeToken(session)) : undefined,
    bearer: meta?.bearerToken && toBase64(encodeBearer(meta.bearerToken)),
  };
  return { spec, notes };
}
