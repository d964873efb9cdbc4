import {
  add,
  assemble,
  below,
  type Code,
  get,
  I32,
  int,
  type Kernel,
  loadByte,
  loadVector,
  repeat,
  set,
  splat,
  storeVector,
  V128,
  vectorOperator,
} from './wasm.ts';

/**
 * The inner loop of the Tillich-Zemor hash, in WebAssembly.
 *
 * Each row (a, b) of the state becomes (t, a) for a 0 bit and (t, a + t) for a 1 bit, where t = a·x + b.
 * Both rows run at once in the two 64-bit lanes of a vector. Entries are kept modulo x^128 + x^64 + x, which is
 * x times the field's polynomial: they then fill exactly two words, and one last step reduces them.
 *
 * Memory starts with four vectors, the low and high words of a and then of b. The input follows.
 */
export const STATE_BYTES = 64;
const PAGES = 16;
export const INPUT_BYTES = PAGES * 65_536 - STATE_BYTES;

// The numbers of the function's locals: two integers, then the vectors.
const END = 0;
const AT = 1;
const A_LOW = 2;
const A_HIGH = 3;
const B_LOW = 4;
const B_HIGH = 5;
const T_LOW = 6;
const T_HIGH = 7;
const CARRY = 8;
const BYTE = 9;
const MASK = 10;
const VECTOR_LOCALS = 9;

const xor = vectorOperator(0x51);
const and = vectorOperator(0x4e);
const doubled = (value: Code): Code => vectorOperator(0xcb)(value, int(1));
const topBit = (value: Code): Code => vectorOperator(0xcd)(value, int(63));

/** All ones when bit `index` of the byte, counted from the top, is set. */
const maskOf = (index: number): Code =>
  vectorOperator(0xac)(vectorOperator(0xab)(get(BYTE), int(24 + index)), int(31));

const step = (index: number): Code =>
  [
    set(MASK, maskOf(index)),
    set(CARRY, topBit(get(A_HIGH))),
    set(T_LOW, xor(doubled(xor(get(A_LOW), get(CARRY))), get(B_LOW))),
    set(T_HIGH, xor(doubled(get(A_HIGH)), topBit(get(A_LOW)), get(CARRY), get(B_HIGH))),
    set(B_LOW, xor(get(A_LOW), and(get(T_LOW), get(MASK)))),
    set(B_HIGH, xor(get(A_HIGH), and(get(T_HIGH), get(MASK)))),
    set(A_LOW, get(T_LOW)),
    set(A_HIGH, get(T_HIGH)),
  ].flat();

const STATE = [A_LOW, A_HIGH, B_LOW, B_HIGH];

const absorb = (): Code[] => [
  ...STATE.map((local, index) => set(local, loadVector(index * 16, int(0)))),
  repeat(
    [
      set(BYTE, splat(loadByte(STATE_BYTES, get(AT)))),
      ...Array.from({ length: 8 }, (_, index) => step(index)),
      set(AT, add(get(AT), int(1))),
    ],
    below(get(AT), get(END)),
  ),
  ...STATE.map((local, index) => storeVector(index * 16, int(0), get(local))),
];

let kernel: Kernel | undefined;

/** Shared safely: each call loads its state, runs and reads the state back without yielding. */
export const sharedKernel = (): Kernel =>
  (kernel ??= assemble(
    PAGES,
    [
      [1, I32],
      [VECTOR_LOCALS, V128],
    ],
    absorb(),
  ));
