import { createSHA256, type IHasher } from 'hash-wasm';

/** Plain bytes, so that it can be posted to a worker. */
export type HashState = Uint8Array;

/** SHA-256 over data that does not fit in memory, which WebCrypto cannot do. */
export interface RunningHash {
  emptyHash: () => HashState;
  /** Returns the state after `data`. */
  hashMore: (state: HashState, data: Uint8Array) => HashState;
  digestOf: (state: HashState) => Uint8Array;
}

/** Shared safely: each call loads its state, runs and reads the state back without yielding. */
let shared: Promise<IHasher> | undefined;

export async function runningHash(): Promise<RunningHash> {
  shared ??= createSHA256();
  const hasher = await shared;
  return {
    emptyHash: () => hasher.init().save(),
    hashMore: (state, data) => hasher.load(state).update(data).save(),
    digestOf: (state) => hasher.load(state).digest('binary'),
  };
}
