import { type Bytes, digestSha256 } from '../../lib/bytes.ts';
import { chunkReader } from '../../lib/chunk-reader.ts';
import { InputError } from '../../lib/input.ts';
import type { SignedBody } from '../crypto/envelope.ts';
import type { Signer } from '../crypto/signatures.ts';
import type { SignatureScheme } from '../gen/refs/types_pb.ts';
import { chunkPrefix, chunksOf, KEPT_PAYLOAD_BYTES, PUT_CHUNK_BYTES } from './chunks.ts';
import { type HashState, runningHash } from './running-hash.ts';
import { withSpareBuffer } from './spare-buffer.ts';

const LONGEST_PREFIX = chunkPrefix(PUT_CHUNK_BYTES).length;

export interface HashOptions {
  signer: Signer;
  scheme?: SignatureScheme;
  /** For a part of a split object: also continue the whole file's hash, from the state after the previous part. */
  whole?: { state?: HashState };
}

export interface HashedPayload {
  sha256: Bytes;
  /** The Put messages that carry the payload. */
  chunks: SignedBody[];
  /** The hash of everything up to the end of this part, and the state to go on from. */
  whole?: { state: HashState; sha256: Uint8Array };
}

/** `room` holds the payload after `LONGEST_PREFIX` spare bytes. Each chunk's prefix overwrites the bytes before it, which saves a copy. */
async function signChunks(
  payload: Blob,
  room: Uint8Array,
  { signer, scheme }: HashOptions,
): Promise<SignedBody[]> {
  const chunks: SignedBody[] = [];
  for (const [start, end] of chunksOf(payload.size)) {
    const prefix = chunkPrefix(end - start);
    const body = room.subarray(LONGEST_PREFIX + start - prefix.length, LONGEST_PREFIX + end);
    body.set(prefix);
    // The call log keeps each chunk's start. Passing that as bytes saves it a `Blob.slice`, which blocks on another process.
    const head = body.slice(prefix.length, prefix.length + KEPT_PAYLOAD_BYTES);
    const pieces = [prefix, head, payload.slice(start + head.length, end)];
    chunks.push({ pieces, length: body.length, signature: await signer.sign(body, scheme) });
  }
  return chunks;
}

/** Reads a payload once, to hash it and sign its chunks. The whole file's hash runs while the next bytes are read. */
export function hashAndSign(payload: Blob, options: HashOptions): Promise<HashedPayload> {
  return withSpareBuffer(LONGEST_PREFIX + payload.size, async (room) => {
    const bytes = room.subarray(LONGEST_PREFIX);
    const { digestOf, emptyHash, hashMore } = await runningHash();
    const read = chunkReader(payload.stream());
    let state = options.whole && (options.whole.state ?? emptyHash());
    let filled = 0;
    for (let more; (more = await read()); filled += more.length) {
      bytes.set(more, filled);
      state &&= hashMore(state, more);
    }
    if (filled < bytes.length) throw new InputError('The file became shorter while it was being read.');
    const sha256 = await digestSha256(bytes);
    return {
      sha256,
      chunks: await signChunks(payload, room, options),
      whole: state && { state, sha256: digestOf(state) },
    };
  });
}
