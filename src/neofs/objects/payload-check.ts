import { equalBytes } from '../../lib/bytes.ts';
import type { Coders } from '../coders/coders.ts';
import { VerificationError } from '../errors.ts';
import type { Header } from '../gen/object/types_pb.ts';
import { ChecksumType } from '../gen/refs/types_pb.ts';

export function checkPayloadHash({ payloadHash }: Header, digest: Uint8Array, what = 'the bytes'): void {
  if (payloadHash?.type !== ChecksumType.SHA256 || !equalBytes(payloadHash.sum, digest)) {
    throw new VerificationError(
      'payload',
      `Payload check failed: ${what} do not match the SHA-256 in the header.`,
    );
  }
}

/** Give `update` exactly the bytes of the payload, in order. Either method may throw a `VerificationError`. */
export interface PayloadCheck {
  update(chunk: Uint8Array): Promise<void> | void;
  finish(): Promise<void> | void;
}

export async function wholeCheck(header: Header, coders?: Coders): Promise<PayloadCheck> {
  const hash = coders?.createHash?.();
  if (hash)
    return {
      update: (chunk) => void hash.update(chunk),
      finish: () => checkPayloadHash(header, hash.digest()),
    };
  const { runningHash } = await import('../coders/running-hash.ts');
  const { digestOf, emptyHash, hashMore } = await runningHash();
  let state = emptyHash();
  return {
    update(chunk) {
      state = hashMore(state, chunk);
    },
    finish: () => checkPayloadHash(header, digestOf(state)),
  };
}

/**
 * Hashes one part while the next is gathered. A `digest` that runs in a worker takes the buffer away, and only then
 * is a second one needed.
 */
export function partsCheck(parts: readonly Header[], digest: Coders['digest']): PayloadCheck {
  const sizes = parts.map(({ payloadLength }) => Number(payloadLength));
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  let buffer = new Uint8Array(largest);
  let index = 0;
  let filled = 0;
  let hashing: Promise<ArrayBuffer> | undefined;

  async function closePart(): Promise<void> {
    const returned = await hashing;
    const header = parts[index++] as Header;
    const what = parts.length > 1 ? `the bytes of part ${index} of ${parts.length}` : undefined;
    hashing = digest(buffer.subarray(0, filled)).then((hashed) => {
      checkPayloadHash(header, hashed.sha256, what);
      return hashed.buffer;
    });
    hashing.catch(() => {});
    filled = 0;
    if (buffer.length === 0 && index < parts.length)
      buffer = new Uint8Array(returned?.byteLength ? returned : new ArrayBuffer(largest));
  }

  return {
    async update(chunk) {
      for (let rest = chunk; rest.length > 0;) {
        const taken = rest.subarray(0, (sizes[index] as number) - filled);
        buffer.set(taken, filled);
        filled += taken.length;
        rest = rest.subarray(taken.length);
        if (filled === sizes[index]) await closePart();
      }
    },
    async finish() {
      // An empty payload has no chunks, so its one part has not been hashed yet.
      if (index < parts.length) await closePart();
      await hashing;
    },
  };
}
