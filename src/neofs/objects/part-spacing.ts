import type { ConcurrencyLimiter } from '../client/limiter.ts';
import { sleep } from '../client/retry.ts';

/** Below 1, so that the spacing itself never holds the rate down. */
const SHARE_OF_EVEN_SPACING = 0.8;
/** A part that was paused or retried took long for other reasons than the network. */
const MAX_ROUND_TRIPS = 2;

/**
 * Parts that start together share the bandwidth and end together, which leaves it idle until their answers come. At high
 * latency this spreads their starts over the time that one part takes.
 */
export class PartSpacing {
  #lastStart = -Infinity;
  #partMs = 0;

  constructor(
    private readonly limiter: ConcurrencyLimiter,
    private readonly partsAtOnce: number,
  ) {}

  async nextTurn(signal?: AbortSignal): Promise<void> {
    const evenMs = (SHARE_OF_EVEN_SPACING * this.#partMs) / this.partsAtOnce;
    const spacingMs = Math.min(evenMs, MAX_ROUND_TRIPS * (this.limiter.roundTripMs ?? 0));
    const earlyMs = this.#lastStart + spacingMs - performance.now();
    if (this.limiter.isHighLatency && earlyMs > 0) await sleep(earlyMs, signal);
    this.#lastStart = performance.now();
  }

  async timed(sending: Promise<void>): Promise<void> {
    const start = performance.now();
    await sending;
    this.#partMs = performance.now() - start;
  }
}
