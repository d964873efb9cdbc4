import { TransportError } from '../errors.ts';
import type { Transport } from './transport.ts';

/** A browser opens this many HTTP/1.1 connections to one origin. */
const CONNECTIONS = 6;
/** The page's own origin also serves its code, so two of its connections are left free. */
const OWN_CONNECTIONS = 4;
const CHECK_MS = 3000;

/** Further origins of the server that serves the page. Each brings six more connections to its bridge. */
export interface ExtraPorts {
  origins: readonly string[];
  /** What each answers at `/proof`. A port that is forwarded, or was taken over, belongs to some other program. */
  proof: string;
}

/** Sends each call to an origin that has a free connection. The extra ports are first used when the page's own are full. */
export class PortPool {
  readonly #inFlight = new Map<string, number>();
  #proven: string[] = [];
  #checking?: Promise<void>;

  constructor(
    private readonly own: string,
    readonly extra: ExtraPorts,
    private readonly ownConnections = OWN_CONNECTIONS,
  ) {}

  /** Wraps the transport for an endpoint. One on another origin is left as it is. */
  transport(endpoint: string, transportTo: (url: string) => Transport): Transport {
    const direct = transportTo(endpoint);
    if (!endpoint.startsWith(`${this.own}/`)) return direct;
    const path = endpoint.slice(this.own.length);
    return {
      endpoint: direct.endpoint,
      call: (call) => this.#send((origin) => transportTo(origin + path).call(call)),
    };
  }

  async *#send(callAt: (origin: string) => AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    if (this.#load(this.own) >= this.ownConnections) await (this.#checking ??= this.#check());
    const origin = this.#choose();
    this.#inFlight.set(origin, this.#load(origin) + 1);
    try {
      yield* callAt(origin);
    } catch (error) {
      // The server may have been started again, on other ports.
      if (error instanceof TransportError && error.fault === 'unreachable' && origin !== this.own)
        this.#proven = [];
      throw error;
    } finally {
      this.#inFlight.set(origin, this.#load(origin) - 1);
    }
  }

  #load(origin: string): number {
    return this.#inFlight.get(origin) ?? 0;
  }

  /** Origins are filled in turn, since the first call to each costs a connection and a preflight. */
  #choose(): string {
    if (this.#load(this.own) < this.ownConnections) return this.own;
    const free = this.#proven.find((origin) => this.#load(origin) < CONNECTIONS);
    return free ?? this.#proven.toSorted((a, b) => this.#load(a) - this.#load(b))[0] ?? this.own;
  }

  async #check(): Promise<void> {
    const { origins, proof } = this.extra;
    const answers = await Promise.all(
      origins.map((origin) =>
        fetch(`${origin}/proof`, { signal: AbortSignal.timeout(CHECK_MS), cache: 'no-store' })
          .then((response) => response.text())
          .catch(() => undefined),
      ),
    );
    this.#proven = origins.filter((_, index) => answers[index] === proof);
  }
}
