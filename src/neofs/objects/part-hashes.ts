import type { Abortable, NeoFSClient } from '../client/client.ts';
import { signerAddress } from '../crypto/signatures.ts';
import { CallError, isTransient } from '../errors.ts';
import type { Header } from '../gen/object/types_pb.ts';
import { headObject } from './head.ts';
import { MAX_PART_BYTES } from './send-payload.ts';
import { readSplitChain } from './split-chain.ts';
import { hasPassed, haveSameSigner, type VerifiedHeader } from './verify.ts';

/**
 * A signature is no part of the ID, so a node can swap it for one by any key that the header allows.
 * The signer is certain only if it is the owner, or the one key that the header's token names.
 */
function hasCertainSigner(root: VerifiedHeader): boolean {
  if (!root.signature || !hasPassed(root, 'owner')) return false;
  const subjects = root.header.sessionTokenV2?.body?.subjects ?? [];
  return subjects.length <= 1 || signerAddress(root.signature) === root.owner;
}

async function signedParts(client: NeoFSClient, root: VerifiedHeader, options: Abortable): Promise<Header[]> {
  const chain = await readSplitChain(client, root, options);
  if (!chain?.link || !haveSameSigner(chain.link, root)) return [];
  const headers: Header[] = [];
  const { concurrency } = client.connection.limiter;
  for (let index = 0; index < chain.parts.length; index += concurrency) {
    const some = chain.parts.slice(index, index + concurrency);
    const heads = await Promise.all(
      some.map(({ objectId }) => headObject(client, { containerId: root.containerId, objectId }, options)),
    );
    if (!heads.every((part) => haveSameSigner(part, root))) return [];
    headers.push(...heads.map(({ header }) => header));
  }
  return headers;
}

/**
 * Headers whose hashes cover the payload piece by piece, each small enough for WebCrypto, which is several times
 * as fast as a running hash. A split object has them only if the key that signed its root also signed its link
 * and every part. Otherwise this is undefined, and the root's own hash must be computed.
 */
export async function partHashes(
  client: NeoFSClient,
  root: VerifiedHeader,
  options: Abortable,
): Promise<Header[] | undefined> {
  const { payloadLength } = root.header;
  if (payloadLength <= MAX_PART_BYTES) return [root.header];
  if (!hasCertainSigner(root)) return undefined;
  try {
    const parts = await signedParts(client, root, options);
    const total = parts.reduce((sum, part) => sum + part.payloadLength, 0n);
    const fit = parts.every((part) => part.payloadLength > 0n && part.payloadLength <= MAX_PART_BYTES);
    return fit && total === payloadLength ? parts : undefined;
  } catch (error) {
    // A token may allow the root but not its parts, and a link may be forged. Fall back to the root's hash.
    if (error instanceof CallError && !isTransient(error)) return undefined;
    throw error;
  }
}
