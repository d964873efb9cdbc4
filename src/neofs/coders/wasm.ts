/** As much of an assembler as the Tillich-Zemor kernel needs, so that no WebAssembly binary is kept in the tree. */

export type Code = number[];

export const I32 = 0x7f;
export const V128 = 0x7b;
const END = 0x0b;

/** LEB128. A signed reader and an unsigned one agree on it for any value that is not negative. */
function number(value: number): Code {
  const rest = value >> 7;
  return rest === (value & 0x40 ? -1 : 0) ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...number(rest)];
}
const sized = (code: Code): Code => [...number(code.length), ...code];
const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, ...entries: Code[]): Code => [id, ...sized([entries.length, ...entries.flat()])];

export const int = (value: number): Code => [0x41, ...number(value)];
export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [...value, 0x21, local];

/** Joins its operands from left to right with one instruction. */
export const operator =
  (...instruction: Code) =>
  (...operands: Code[]): Code =>
    operands.reduce((left, right) => [...left, ...right, ...instruction]);
export const vectorOperator = (opcode: number): ReturnType<typeof operator> =>
  operator(0xfd, ...(opcode < 0x80 ? [opcode] : number(opcode)));

export const add = operator(0x6a);
export const below = operator(0x49);

const access =
  (...instruction: Code) =>
  (offset: number, ...addressAndValue: Code[]): Code => [
    ...addressAndValue.flat(),
    ...instruction,
    0,
    ...number(offset),
  ];
export const loadByte = access(0x2d);
export const loadVector = access(0xfd, 0x00);
export const storeVector = access(0xfd, 0x0b);
export const splat = (word: Code): Code => [...word, 0xfd, 0x11];

/** Runs `body`, and again for as long as `condition` holds. */
export const repeat = (body: Code[], condition: Code): Code => [
  0x03,
  0x40,
  ...body.flat(),
  ...condition,
  0x0d,
  0,
  END,
];

export interface Kernel {
  /** Takes this many bytes, at least one, from its memory into the state that it keeps there. */
  absorb: (length: number) => void;
  memory: WebAssembly.Memory;
}

/** Local 0 of `body` is the length. The others follow as `locals` lists them. */
export function assemble(pages: number, locals: [count: number, type: number][], body: Code[]): Kernel {
  const module = [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [0x60, 1, I32, 0]),
    section(3, [0]),
    section(5, [0, pages]),
    section(7, [...name('absorb'), 0, 0], [...name('memory'), 2, 0]),
    section(10, sized([locals.length, ...locals.flat(), ...body.flat(), END])),
  ];
  return new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(module.flat())))
    .exports as unknown as Kernel;
}
