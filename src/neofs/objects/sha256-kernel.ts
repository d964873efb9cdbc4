import {
  add,
  assemble,
  below,
  type Code,
  get,
  I32,
  int,
  type Kernel,
  loadVector,
  loadWord,
  operator,
  repeat,
  set,
  splat,
  storeVector,
  storeWord,
  V128,
  vectorOperator,
} from '../../lib/wasm.ts';

/**
 * The compression function of SHA-256 (FIPS 180-4). A block's message schedule does not depend on the state, so it is
 * worked out for four blocks at once, one in each lane of a vector. Only the rounds go block by block.
 *
 * Memory holds the eight words of the state, the schedules, the same with the round constants added, and the input.
 */
export const BLOCK_BYTES = 64;
const LANES = 4;
const ROUNDS = 64;
const WORD = 4;
const VECTOR = 16;
const SCHEDULE = 64;
const ADDENDS = SCHEDULE + ROUNDS * VECTOR;
export const INPUT_START = ADDENDS + ROUNDS * VECTOR;
export const INPUT_BYTES = 65_536;

const count = (length: number): number[] => Array.from({ length }, (_, index) => index);
const PRIMES = count(312).filter(
  (value) =>
    value > 1 &&
    count(value)
      .slice(2)
      .every((divisor) => value % divisor),
);
const fractionOf = (root: number): number => ((root % 1) * 2 ** 32) | 0;
export const INITIAL_STATE = PRIMES.slice(0, 8).map((prime) => fractionOf(Math.sqrt(prime)));
const ROUND_CONSTANTS = PRIMES.map((prime) => fractionOf(Math.cbrt(prime)));

const END = 0;
const AT = 1;
const ADDEND = 2;
const SUM = 3;
const DIFFERENCE = 4;
const WORKING = 6;
const VECTORS = 14;

const and = operator(0x71);
const xor = operator(0x73);
const rotated = operator(0x78);
const lanesAdd = vectorOperator(0xae);
const lanesXor = vectorOperator(0x51);
const lanesLeft = vectorOperator(0xab);
const lanesRight = vectorOperator(0xad);

/** Picks four of the eight words of two vectors. `bytes` is the order within each. */
const shuffled = (left: number, right: number, words: number[], bytes = [0, 1, 2, 3]): Code => [
  ...vectorOperator(0x0d)(get(left), get(right)),
  ...words.flatMap((word) => bytes.map((byte) => word * WORD + byte)),
];

const scheduled = (round: number): Code => loadVector(SCHEDULE + round * VECTOR, int(0));
const schedule = (round: number, words: Code): Code =>
  [
    set(VECTORS, words),
    storeVector(SCHEDULE + round * VECTOR, int(0), get(VECTORS)),
    storeVector(
      ADDENDS + round * VECTOR,
      int(0),
      lanesAdd(get(VECTORS), splat(int(ROUND_CONSTANTS[round] as number))),
    ),
  ].flat();

/** Turns four big-endian words of each block into four vectors of one word from each. */
function transposed(first: number): Code {
  const rows = VECTORS + 1;
  const pairs = VECTORS + 5;
  const loadRow = (lane: number): Code => {
    const row = rows + lane;
    return [
      ...set(row, loadVector(INPUT_START + lane * BLOCK_BYTES + first * WORD, get(AT))),
      ...set(row, shuffled(row, row, [0, 1, 2, 3], [3, 2, 1, 0])),
    ];
  };
  return [
    ...count(LANES).map(loadRow),
    ...count(4).map((index) => {
      const row = rows + (index & 2);
      return set(pairs + index, shuffled(row, row + 1, index & 1 ? [2, 6, 3, 7] : [0, 4, 1, 5]));
    }),
    ...count(4).map((index) => {
      const pair = pairs + (index >> 1);
      return schedule(first + index, shuffled(pair, pair + 2, index & 1 ? [2, 3, 6, 7] : [0, 1, 4, 5]));
    }),
  ].flat();
}

const smallSigma = (local: number, first: number, second: number, shift: number): Code =>
  lanesXor(
    ...[first, second, shift].map((bits) => lanesRight(get(local), int(bits))),
    ...[first, second].map((bits) => lanesLeft(get(local), int(32 - bits))),
  );

function expanded(round: number): Code {
  const far = VECTORS + 1;
  const near = VECTORS + 2;
  return [
    set(far, scheduled(round - 15)),
    set(near, scheduled(round - 2)),
    schedule(
      round,
      lanesAdd(
        scheduled(round - 16),
        scheduled(round - 7),
        smallSigma(far, 7, 18, 3),
        smallSigma(near, 17, 19, 10),
      ),
    ),
  ].flat();
}

const bigSigma = (word: Code, ...rotations: number[]): Code =>
  xor(...rotations.map((bits) => rotated(word, int(bits))));

/** The working words change their roles and stay in place. One round's a ^ b is the next one's b ^ c. */
function round(index: number): Code {
  const local = (role: number): number => WORKING + ((role - index) & 7);
  const [a, b, , d, e, f, g, h] = count(8).map((role) => get(local(role))) as [
    Code,
    Code,
    Code,
    Code,
    Code,
    Code,
    Code,
    Code,
  ];
  const ab = DIFFERENCE + (index & 1);
  const bc = DIFFERENCE + (~index & 1);
  const addend = loadWord(ADDENDS + index * VECTOR, get(ADDEND));
  return [
    set(SUM, add(h, addend, xor(and(xor(f, g), e), g), bigSigma(e, 6, 11, 25))),
    set(local(3), add(d, get(SUM))),
    set(ab, xor(a, b)),
    set(local(7), add(get(SUM), xor(and(get(ab), get(bc)), b), bigSigma(a, 2, 13, 22))),
  ].flat();
}

const stateWord = (index: number): Code => loadWord(index * WORD, int(0));

const block = (): Code[] => [
  ...count(8).map((index) => set(WORKING + index, stateWord(index))),
  set(DIFFERENCE + 1, xor(get(WORKING + 1), get(WORKING + 2))),
  // After eight rounds each word has its first role again. `ADDEND` moves down one lane, and then to the top of the next.
  repeat(
    [...count(8).map(round), set(ADDEND, add(get(ADDEND), int(8 * VECTOR)))],
    below(get(ADDEND), int(ROUNDS * VECTOR)),
  ),
  ...count(8).map((index) => storeWord(index * WORD, int(0), add(stateWord(index), get(WORKING + index)))),
  set(AT, add(get(AT), int(BLOCK_BYTES))),
  set(ADDEND, add(get(ADDEND), int(WORD - ROUNDS * VECTOR))),
];

/** Its `absorb` takes whole blocks. Lanes past the end are scheduled from stale bytes, and never used. */
export function sha256Kernel(): Kernel {
  const more = below(get(AT), get(END));
  const fourBlocks = [
    ...[0, 4, 8, 12].map(transposed),
    ...count(ROUNDS).slice(16).map(expanded),
    set(ADDEND, int(0)),
    repeat(block(), and(more, below(get(ADDEND), int(VECTOR)))),
  ];
  return assemble(
    2,
    [
      [VECTORS - 1, I32],
      [9, V128],
    ],
    [repeat(fourBlocks, more)],
  );
}
