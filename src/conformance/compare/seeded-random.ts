/** Random choices that follow from two numbers, so that any one call of a run can be made again by itself. */
export class SeededRandom {
  #state: number;

  constructor(seed: number, index: number) {
    this.#state = seed;
    this.#state = this.#next() ^ Math.imul(index, 0x85ebca6b);
  }

  /** SplitMix32. */
  #next(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let mixed = this.#state;
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (mixed ^ (mixed >>> 15)) >>> 0;
  }

  /** From 0 up to, and not including, `limit`. */
  below(limit: number): number {
    return this.#next() % limit;
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  /** One of the items that many times in a hundred, and otherwise nothing. */
  maybe<T>(percent: number, items: readonly T[]): T | undefined {
    return this.chance(percent) ? this.pick(items) : undefined;
  }

  list<T>(length: number, make: (index: number) => T): T[] {
    return Array.from({ length }, (_, index) => make(index));
  }
}
