const STRINGS_PER_BLOCK = 1024;

/** A list of strings that only grows. They are joined in blocks, which spares an object for each. */
export class StringColumn {
  readonly #blocks: string[] = [];
  readonly #ends: number[] = [];
  #unjoined: string[] = [];

  push(text: string): void {
    this.#ends.push((this.#unjoined.length > 0 ? (this.#ends.at(-1) ?? 0) : 0) + text.length);
    if (this.#unjoined.push(text) < STRINGS_PER_BLOCK) return;
    this.#blocks.push(this.#unjoined.join(''));
    this.#unjoined = [];
  }

  at(index: number): string {
    const offset = index % STRINGS_PER_BLOCK;
    const block = this.#blocks[(index - offset) / STRINGS_PER_BLOCK];
    if (block === undefined) return this.#unjoined[offset] ?? '';
    return block.slice(offset > 0 ? this.#ends[index - 1] : 0, this.#ends[index]);
  }
}

/** A list of strings of which few differ, such as owners. Each is kept once. */
export class RepeatingColumn {
  readonly #numbers = new Map<string, number>();
  readonly #distinct: string[] = [];
  readonly #values: number[] = [];

  push(text: string): void {
    if (!this.#numbers.has(text)) this.#numbers.set(text, this.#distinct.push(text) - 1);
    this.#values.push(this.#numbers.get(text) ?? 0);
  }

  at(index: number): string {
    return this.#distinct[this.#values[index] ?? 0] ?? '';
  }
}

/** A list of attribute values that are nearly always plain numbers, or empty. Any other is kept as it was written. */
export class NumberColumn {
  readonly #numbers: number[] = [];
  readonly #written = new Map<number, string>();

  push(text: string): void {
    const plain = /^(0|[1-9]\d{0,14})$/.test(text);
    if (text && !plain) this.#written.set(this.#numbers.length, text);
    this.#numbers.push(plain ? Number(text) : -1);
  }

  /** -1 where there is no number. */
  number(index: number): number {
    return this.#numbers[index] ?? -1;
  }

  at(index: number): string {
    return this.number(index) < 0 ? (this.#written.get(index) ?? '') : String(this.number(index));
  }
}

/** Random, so that nobody can choose names that all share a hash. */
const SEED = Math.floor(Math.random() * 2 ** 32);

function hashOf(text: string): number {
  let hash = SEED;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  // Engines keep 30 bits in place of a pointer.
  return hash >>> 2;
}

/** Finds a row by a key that the row itself holds. A `Map` would keep every key a second time. */
export class RowFinder {
  readonly #rows = new Map<number, number>();

  constructor(private readonly keyOf: (row: number) => string) {}

  #slotOf(key: string): number {
    for (let slot = hashOf(key); ; slot++) {
      const row = this.#rows.get(slot);
      if (row === undefined || this.keyOf(row) === key) return slot;
    }
  }

  get(key: string): number | undefined {
    return this.#rows.get(this.#slotOf(key));
  }

  /** The row that has this key. If there is none yet, it is `row`. */
  claim(key: string, row: number): number {
    const slot = this.#slotOf(key);
    if (!this.#rows.has(slot)) this.#rows.set(slot, row);
    return this.#rows.get(slot) ?? row;
  }
}
