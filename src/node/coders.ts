import { createHash, type Hash } from 'node:crypto';
import { type Bytes, concat } from '../lib/bytes.ts';
import { chunkPrefix, chunksOf } from '../neofs/coders/chunks.ts';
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
  for (const [start, end] of chunksOf(payload.size)) {
    const slice = payload.slice(start, end);
    const prefix = chunkPrefix(slice.size);
    const bytes = new Uint8Array(await slice.arrayBuffer());
    const signing = signer.sign(concat([prefix, bytes]), scheme);
    own.update(bytes);
    running?.update(bytes);
    chunks.push({ pieces: [prefix, slice], length: prefix.length + bytes.length, signature: await signing });
  }
  const state = digestOf(running ?? own);
  hashes.set(state, running ?? own);
  return { sha256: digestOf(own), chunks, whole: whole && { state, sha256: state } };
}

/** Hashes with Node's own SHA-256, which is incremental and uses the processor's SHA instructions. */
export const nodeCoders: Coders = { ...inlineCoders, hashAndSign, createHash: sha256 };
