/** Bytes moved this long ago count about a third as much as those moved now. */
const MEMORY_MS = 3000;
/** A figure from less time than this would be noise. */
const WARM_UP_MS = 700;

/** A smoothed speed, which falls towards zero while nothing moves. */
export class Rate {
  #recentBytes = 0;
  #updatedAt: number;

  constructor(private readonly startedAt: number) {
    this.#updatedAt = startedAt;
  }

  add(bytes: number, now: number): void {
    this.#recentBytes = this.#fadedBytes(now) + bytes;
    this.#updatedAt = now;
  }

  bytesPerSecond(now: number): number | undefined {
    const age = now - this.startedAt;
    if (age < WARM_UP_MS) return undefined;
    return (1000 * this.#fadedBytes(now)) / (MEMORY_MS * (1 - Math.exp(-age / MEMORY_MS)));
  }

  #fadedBytes(now: number): number {
    return this.#recentBytes * Math.exp((this.#updatedAt - now) / MEMORY_MS);
  }
}
