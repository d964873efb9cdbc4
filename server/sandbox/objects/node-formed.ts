import { openAsBlob } from 'node:fs';
import type { NeoFSClient } from '../../../src/neofs/client/client.ts';
import type { Signer } from '../../../src/neofs/crypto/signatures.ts';
import { NeoFSError } from '../../../src/neofs/errors.ts';
import type { Header } from '../../../src/neofs/gen/object/types_pb.ts';
import { putTombstone } from '../../../src/neofs/lifecycle/remove.ts';
import { type AnySessionToken, isSessionV2 } from '../../../src/neofs/messages/any-session.ts';
import { addressOfKey, type ObjectAddress, refText } from '../../../src/neofs/messages/ids.ts';
import { draftHeader } from '../../../src/neofs/objects/form.ts';
import type { PutResult } from '../../../src/neofs/objects/put.ts';
import { partSizeFor, sendPayload, slicedPayload } from '../../../src/neofs/objects/send-payload.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import { subjectsOf } from '../../../src/neofs/tokens/session.ts';
import type { Call } from '../calls/handler.ts';
import { localClient } from '../calls/local-client.ts';
import { internal, Refusal, tokenExpired } from '../calls/refusal.ts';
import type { SandboxNode } from '../state/node.ts';
import { attributeFault, checkAttributeList } from './header-rules.ts';

/** A node's default for the tombstones that it makes itself. */
const TOMBSTONE_EPOCHS = 5n;

const UNKNOWN_LENGTHS = [0n, 2n ** 64n - 1n];

const noSuchKey = (): Refusal => new Refusal(Status.TOKEN_NOT_FOUND, 'session token not found');

/** The key that the node holds for this token. */
function heldKey(node: SandboxNode, token: AnySessionToken): Signer | undefined {
  const holders = isSessionV2(token)
    ? subjectsOf(token)
    : [addressOfKey(token.body?.sessionKey ?? new Uint8Array())];
  const held = holders.flatMap((address) => node.sessionKeys.get(address) ?? [])[0];
  if (held && node.network.epoch >= held.expiry) throw tokenExpired();
  return held?.signer ?? (holders.includes(node.signer.address) ? node.signer : undefined);
}

/** Forms objects as any client would, and hands them to the node. The token goes into their headers. */
async function asNode(
  { node, callSelf }: Call,
  signer: Signer,
  token: AnySessionToken | undefined,
  work: (client: NeoFSClient) => Promise<PutResult>,
): Promise<PutResult> {
  try {
    return await work(localClient(callSelf, node.profile, { signer, headerToken: async () => token }));
  } catch (error) {
    throw error instanceof NeoFSError ? new Refusal(error.code, error.nodeMessage, error.details) : error;
  }
}

/** A Put with no signature: the node completes the header, splits the payload and signs. */
export async function formObject(
  call: Call,
  token: AnySessionToken | undefined,
  header: Header,
  chunks: AsyncIterable<Uint8Array>,
): Promise<PutResult> {
  const { node } = call;
  const fault = attributeFault(header.attributes);
  if (fault) throw internal(fault);
  if (!token)
    throw internal('session token is missing but object owner id is different from the default key');
  const signer = heldKey(node, token);
  if (!signer)
    throw isSessionV2(token) ? internal('session v2 token authority assertion failed') : noSuchKey();
  checkAttributeList(header.attributes, node.profile);
  const { files } = node.objects;
  const name = (await files.write(chunks)) as string;
  try {
    const payload = await openAsBlob(files.pathOf(name));
    if (!UNKNOWN_LENGTHS.includes(header.payloadLength) && header.payloadLength !== BigInt(payload.size))
      throw internal('wrong payload size');
    return await asNode(call, signer, token, async (client) => {
      const { attributes, objectType: type } = header;
      const draft = await draftHeader(client, { containerId: refText(header.containerId), attributes, type });
      return sendPayload(client, draft, slicedPayload(payload, await partSizeFor(client, draft)));
    });
  } finally {
    await files.remove([name]);
  }
}

/** The Delete call. Without a session, the tombstone is the node's own. */
export function formTombstone(
  call: Call,
  token: AnySessionToken | undefined,
  target: ObjectAddress,
): Promise<PutResult> {
  const signer = token ? heldKey(call.node, token) : call.node.signer;
  if (!signer) throw noSuchKey();
  return asNode(call, signer, token, (client) => putTombstone(client, target, { epochs: TOMBSTONE_EPOCHS }));
}
