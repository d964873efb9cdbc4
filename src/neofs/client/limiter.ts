import { callsInFlight, HIGH_LATENCY_MS } from '../../lib/concurrency.ts';
import { Slots } from '../../lib/slots.ts';

/** Calls that were in flight together report one overload, so it counts once. */
const OVERLOAD_LASTS_MS = 250;
/** After an overload, this many answered calls bring the whole concurrency back. */
const RECOVERY_CALLS = 400;

/**
 * Measures the latency to the nodes, and limits the calls in flight. Latency may decide that and how large a part
 * is, and never what is verified or what a list holds.
 */
export class ConcurrencyLimiter {
  /** The quickest answer yet. The others also hold time spent in queues. */
  roundTripMs?: number;
  /** The part of the full concurrency that is in use. */
  #share = 1;
  #busyAt = -Infinity;
  readonly #slots = new Slots(() => this.concurrency);

  /** With `pinnedMs` nothing is measured, so that a test takes the same path on a busy machine. */
  constructor(private readonly pinnedMs?: number) {
    this.roundTripMs = pinnedMs;
  }

  get isHighLatency(): boolean {
    return (this.roundTripMs ?? 0) >= HIGH_LATENCY_MS;
  }

  /** How many small calls to keep in flight: more at high latency, and fewer while a node says that it is busy. */
  get concurrency(): number {
    return callsInFlight(this.roundTripMs ?? 0, this.#share);
  }

  /** Waits until fewer than `concurrency` calls hold a slot. The result releases the slot, however often it is called. */
  acquireSlot(signal?: AbortSignal): Promise<() => void> {
    return this.#slots.acquire(signal);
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

  /** @deprecated Use `concurrency`. */
  get width(): number {
    return this.concurrency;
  }

  /** @deprecated Use `isHighLatency`. */
  get isDistant(): boolean {
    return this.isHighLatency;
  }

  /** @deprecated Use `acquireSlot`. */
  readonly takePlace = this.acquireSlot.bind(this);
}
