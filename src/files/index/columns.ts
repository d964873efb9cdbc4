import { fromUtf8, utf8 } from '../../lib/bytes.ts';

// These keep their contents in typed arrays. As objects on the heap the same data takes twice the room, and makes the
// garbage collector set aside several times more.

const ROWS_PER_BLOCK = 1024;
const STRINGS_PER_BLOCK = 64;

const blockOf = (row: number): number => Math.floor(row / ROWS_PER_BLOCK);

type Numbers = Uint8Array | Uint32Array | Float64Array;

/** A list of numbers that grows by blocks, so nothing is ever copied. */
export class Column {
  length = 0;
  readonly #blocks: Numbers[] = [];

  constructor(private readonly Block: new (length: number) => Numbers = Uint32Array) {}

  push(value: number): void {
    if (this.length % ROWS_PER_BLOCK === 0) this.#blocks.push(new this.Block(ROWS_PER_BLOCK));
    this.set(this.length++, value);
  }

  set(row: number, value: number): void {
    (this.#blocks[blockOf(row)] as Numbers)[row % ROWS_PER_BLOCK] = value;
  }

  at(row: number): number {
    return this.#blocks[blockOf(row)]?.[row % ROWS_PER_BLOCK] ?? 0;
  }
}

/** A list of strings, as UTF-8. They are encoded and decoded by the block, so it is quickest to take them in order. */
export class StringColumn {
  readonly #blocks: Uint8Array[] = [];
  /** Where each string ends in its block's text. */
  readonly #ends = new Column();
  #open: string[] = [];
  #decoded = { block: -1, text: '' };

  push(text: string): void {
    this.#ends.push(this.#startOf(this.#ends.length) + text.length);
    if (this.#open.push(text) < STRINGS_PER_BLOCK) return;
    this.#blocks.push(utf8(this.#open.join('')));
    this.#open = [];
  }

  at(row: number): string {
    const block = Math.floor(row / STRINGS_PER_BLOCK);
    const bytes = this.#blocks[block];
    if (!bytes) return this.#open[row % STRINGS_PER_BLOCK] ?? '';
    if (this.#decoded.block !== block) this.#decoded = { block, text: fromUtf8(bytes) };
    return this.#decoded.text.slice(this.#startOf(row), this.#ends.at(row));
  }

  #startOf(row: number): number {
    return row % STRINGS_PER_BLOCK === 0 ? 0 : this.#ends.at(row - 1);
  }
}

/** A list of strings of which few differ, such as owners. Each is kept once. */
export class RepeatingColumn {
  readonly #numbers = new Map<string, number>();
  readonly #distinct: string[] = [];
  readonly #values = new Column();

  push(text: string): void {
    if (!this.#numbers.has(text)) this.#numbers.set(text, this.#distinct.push(text) - 1);
    this.#values.push(this.#numbers.get(text) ?? 0);
  }

  at(row: number): string {
    return this.#distinct[this.#values.at(row)] ?? '';
  }
}

/** A list of attribute values that are nearly always plain numbers, or empty. Any other is kept as it was written. */
export class NumberColumn {
  readonly #numbers = new Column(Float64Array);
  readonly #written = new Map<number, string>();

  push(text: string): void {
    const plain = /^(?:0|[1-9]\d{0,14})$/.test(text);
    if (text && !plain) this.#written.set(this.#numbers.length, text);
    this.#numbers.push(plain ? Number(text) : -1);
  }

  /** -1 where there is no number. */
  number(row: number): number {
    return this.#numbers.at(row);
  }

  at(row: number): string {
    return this.number(row) < 0 ? (this.#written.get(row) ?? '') : String(this.number(row));
  }
}

/** Random, so that nobody can choose names that all share a hash. */
const SEED = Math.floor(Math.random() * 2 ** 32) | 0;

function hashOf(text: string): number {
  let hash = SEED;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Finds a row by a key that the row itself holds. A `Map` would keep every key a second time. */
export class RowFinder {
  /** An open-addressed table of pairs: a key's hash, and its row plus one. It is kept at most half full. */
  #slots = new Int32Array(2 * ROWS_PER_BLOCK);
  #count = 0;

  constructor(private readonly keyOf: (row: number) => string) {}

  get(key: string): number | undefined {
    const row = this.#rowIn(this.#slotFor(hashOf(key), key));
    return row < 0 ? undefined : row;
  }

  /** The row that has this key. If there is none yet, it is `row`. */
  claim(key: string, row: number): number {
    const hash = hashOf(key);
    const slot = this.#slotFor(hash, key);
    if (this.#rowIn(slot) >= 0) return this.#rowIn(slot);
    this.#fill(slot, hash, row);
    if (++this.#count * 4 > this.#slots.length) this.#grow();
    return row;
  }

  #rowIn(slot: number, slots = this.#slots): number {
    return (slots[slot + 1] ?? 0) - 1;
  }

  #fill(slot: number, hash: number, row: number): void {
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = row + 1;
  }

  /** The slot that holds `key`, or else the free one where it belongs. */
  #slotFor(hash: number, key?: string): number {
    const mask = this.#slots.length - 1;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const row = this.#rowIn(slot);
      if (row < 0 || (key !== undefined && this.#slots[slot] === hash && this.keyOf(row) === key))
        return slot;
    }
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 2);
    for (let slot = 0; slot < old.length; slot += 2) {
      const hash = old[slot] ?? 0;
      if (this.#rowIn(slot, old) >= 0) this.#fill(this.#slotFor(hash), hash, this.#rowIn(slot, old));
    }
  }
}
