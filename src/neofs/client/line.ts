/** A node this far away keeps a client waiting for longer than it keeps it computing. */
const DISTANT_MS = 30;
/** Enough to keep a node on the same machine busy. */
const NEAR_WIDTH = 24;
const MAX_WIDTH = 64;
const MIN_WIDTH = 2;
/** Calls that were in flight together report one overload, so it counts once. */
const OVERLOAD_LASTS_MS = 250;
/** After an overload, this many answered calls bring the whole width back. */
const RECOVERY_CALLS = 400;

/**
 * What the calls so far have shown of the way to the nodes. It may choose how much is in flight and how large a part
 * is, and never what is verified or what a list holds.
 */
export class Line {
  /** The quickest answer yet. The others also hold time spent in queues. */
  roundTripMs?: number;
  /** The part of the full width that is in use. */
  #share = 1;
  #busyAt = -Infinity;
  #inFlight = 0;
  /** In order of arrival. */
  readonly #waiting = new Set<() => void>();

  /** With `pinnedMs` nothing is measured, so that a test takes the same path on a busy machine. */
  constructor(private readonly pinnedMs?: number) {
    this.roundTripMs = pinnedMs;
  }

  get isDistant(): boolean {
    return (this.roundTripMs ?? 0) >= DISTANT_MS;
  }

  /** How many small calls to keep in flight: more on a long line, and fewer while a node says that it is busy. */
  get width(): number {
    const full = Math.min(MAX_WIDTH, NEAR_WIDTH + (this.roundTripMs ?? 0) / 2);
    return Math.max(MIN_WIDTH, Math.round(full * this.#share));
  }

  /** Waits until fewer than `width` calls hold a place. The result gives the place back, however often it is called. */
  async takePlace(signal?: AbortSignal): Promise<() => void> {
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
      if (held) this.#inFlight--;
      held = false;
      this.#admitWaiting();
    };
  }

  #admitWaiting(): void {
    for (const admit of this.#waiting) {
      if (this.#inFlight >= this.width) return;
      this.#waiting.delete(admit);
      this.#inFlight++;
      admit();
    }
  }

  noteAnswer(afterMs: number): void {
    this.roundTripMs = this.pinnedMs ?? Math.min(afterMs, this.roundTripMs ?? Infinity);
    this.#share = Math.min(1, this.#share + 1 / RECOVERY_CALLS);
  }

  noteBusy(now = performance.now()): void {
    if (now - this.#busyAt < OVERLOAD_LASTS_MS) return;
    this.#busyAt = now;
    this.#share /= 2;
  }
}
