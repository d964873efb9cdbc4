import { type Bytes, digestSha256 } from '../../lib/bytes.ts';
import type { HashedPayload, HashOptions } from './hash-and-sign.ts';
import type { EcRule } from './reed-solomon.ts';

interface Hash {
  update(chunk: Uint8Array): Hash;
  digest(): Uint8Array;
}

/** The CPU-heavy steps of a transfer: hashing, signing and erasure coding. The page runs them in a worker. */
export interface Coders {
  /** May detach the buffer of `bytes` by moving it to a worker. It comes back with the hash. */
  digest: (bytes: Bytes) => Promise<{ sha256: Bytes; buffer: ArrayBuffer }>;
  hashAndSign: (payload: Blob, options: HashOptions) => Promise<HashedPayload>;
  tillichZemor(payload: Blob): Promise<Bytes>;
  parityParts(payload: Blob, rule: EcRule): Promise<Bytes[]>;
  /** An incremental SHA-256, where the platform has one of its own. */
  createHash?: () => Hash;
}

const bytesOf = async (blob: Blob): Promise<Bytes> => new Uint8Array(await blob.arrayBuffer());

/** Runs on the calling thread. Each step's code loads when it is first needed. */
export const inlineCoders: Coders = {
  digest: async (bytes) => ({ sha256: await digestSha256(bytes), buffer: bytes.buffer }),
  hashAndSign: async (payload, options) => (await import('./hash-and-sign.ts')).hashAndSign(payload, options),
  tillichZemor: async (payload) => (await import('./tillich-zemor.ts')).tillichZemor(await bytesOf(payload)),
  parityParts: async (payload, rule) =>
    (await import('./reed-solomon.ts')).parityParts(await bytesOf(payload), rule),
};
