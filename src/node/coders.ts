import { createHash, type Hash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { Bytes } from '../lib/bytes.ts';
import { chunkPrefix, chunksOf, PUT_CHUNK_BYTES } from '../neofs/coders/chunks.ts';
import { type Coders, inlineCoders } from '../neofs/coders/coders.ts';
import type { HashedPayload, HashOptions } from '../neofs/coders/hash-and-sign.ts';
import type { HashState } from '../neofs/coders/running-hash.ts';
import type { SignedBody } from '../neofs/crypto/envelope.ts';

const sha256 = (): Hash => createHash('sha256');
const digestOf = (hash: Hash): Bytes => new Uint8Array(hash.copy().digest());

/** Node does not give out a hash's state as bytes, so the digest so far stands for it. */
const hashes = new WeakMap<HashState, Hash>();

/** Holds one chunk at a time, however large the part is. */
async function hashAndSign(payload: Blob, { signer, scheme, whole }: HashOptions): Promise<HashedPayload> {
  const own = sha256();
  const running = whole?.state && hashes.get(whole.state)?.copy();
  const chunks: SignedBody[] = [];
  const room = Buffer.allocUnsafeSlow(chunkPrefix(PUT_CHUNK_BYTES).length + PUT_CHUNK_BYTES);
  for (const [start, end] of chunksOf(payload.size)) {
    const slice = payload.slice(start, end);
    const prefix = chunkPrefix(slice.size);
    const bytes = new Uint8Array(await slice.arrayBuffer());
    room.set(prefix);
    room.set(bytes, prefix.length);
    const signing = signer.sign(room.subarray(0, prefix.length + bytes.length), scheme);
    own.update(bytes);
    running?.update(bytes);
    chunks.push({ pieces: [prefix, slice], length: prefix.length + bytes.length, signature: await signing });
    // Parts that are on their way get their turn, even if reading and signing never wait.
    await setImmediate();
  }
  const state = digestOf(running ?? own);
  hashes.set(state, running ?? own);
  return { sha256: digestOf(own), chunks, whole: whole && { state, sha256: state } };
}

/** Hashes with Node's own SHA-256, which is incremental and uses the processor's SHA instructions. */
export const nodeCoders: Coders = { ...inlineCoders, hashAndSign, createHash: sha256 };
