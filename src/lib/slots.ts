/** Lets a limited number of tasks run at once, in order of arrival. */
export class Slots {
  #taken = 0;
  readonly #waiting = new Set<() => void>();

  constructor(private readonly count: () => number) {}

  /** Waits for a free slot. The result releases it, however often it is called. */
  async acquire(signal?: AbortSignal): Promise<() => void> {
    signal?.throwIfAborted();
    await new Promise<void>((resolve, reject) => {
      const giveUp = (): void => {
        this.#waiting.delete(admit);
        reject(signal?.reason);
      };
      const admit = (): void => {
        signal?.removeEventListener('abort', giveUp);
        resolve();
      };
      signal?.addEventListener('abort', giveUp, { once: true });
      this.#waiting.add(admit);
      this.#admitWaiting();
    });
    let held = true;
    return () => {
      if (held) this.#taken--;
      held = false;
      this.#admitWaiting();
    };
  }

  async run<T>(signal: AbortSignal, task: () => Promise<T>): Promise<T> {
    const release = await this.acquire(signal);
    return task().finally(release);
  }

  #admitWaiting(): void {
    for (const admit of this.#waiting) {
      if (this.#taken >= this.count()) return;
      this.#waiting.delete(admit);
      this.#taken++;
      admit();
    }
  }
}
