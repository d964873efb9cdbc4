import type { Kernel } from '../../lib/wasm.ts';
import { BLOCK_BYTES, INITIAL_STATE, INPUT_BYTES, INPUT_START, sha256Kernel } from './sha256-kernel.ts';

const LENGTH_BYTES = 8;

/** Plain data, so that it can be posted to a worker. */
export interface HashState {
  words: Int32Array;
  /** What came after the last whole block. */
  rest: Uint8Array;
  length: number;
}

export const emptyHash = (): HashState => ({
  words: Int32Array.from(INITIAL_STATE),
  rest: new Uint8Array(),
  length: 0,
});

/** Shared safely: each call loads its state, runs and reads the state back without yielding. */
let kernel: Kernel | undefined;

/** SHA-256 over data that does not fit in memory, which WebCrypto cannot do. Returns the state after `data`. */
export function hashMore({ words, rest, length }: HashState, data: Uint8Array): HashState {
  const { absorb, memory } = (kernel ??= sha256Kernel());
  const state = new Int32Array(memory.buffer, 0, words.length);
  const input = new Uint8Array(memory.buffer, INPUT_START, INPUT_BYTES);
  state.set(words);
  input.set(rest);
  let held = rest.length;
  for (let offset = 0; offset < data.length;) {
    const piece = data.subarray(offset, offset + INPUT_BYTES - held);
    input.set(piece, held);
    offset += piece.length;
    const filled = held + piece.length;
    held = filled % BLOCK_BYTES;
    if (filled > held) absorb(filled - held);
    input.copyWithin(0, filled - held, filled);
  }
  return { words: state.slice(), rest: input.slice(0, held), length: length + data.length };
}

export function digestOf(state: HashState): Uint8Array {
  const zeros = -(state.rest.length + 1 + LENGTH_BYTES) & (BLOCK_BYTES - 1);
  const padding = new DataView(new ArrayBuffer(1 + zeros + LENGTH_BYTES));
  padding.setUint8(0, 0x80);
  padding.setBigUint64(1 + zeros, BigInt(state.length) * 8n);
  const { words } = hashMore(state, new Uint8Array(padding.buffer));
  return Uint8Array.from([...words].flatMap((word) => [word >> 24, word >> 16, word >> 8, word]));
}
