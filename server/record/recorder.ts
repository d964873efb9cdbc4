import { BoundedLog, MAX_LOG_BYTES } from '../../src/inspect/log/bounded-log.ts';
import type { LoggedCall } from '../../src/inspect/log/call-log.ts';
import { type Tap, tapCall } from '../../src/inspect/log/tap.ts';
import type { CallAction } from '../../src/neofs/client/connection.ts';

/** A program's calls count as one action until it has been quiet for this long. */
const QUIET_MS = 1000;
const MAX_RUNNING_CALLS = 2000;
const MAX_LABEL_CHARACTERS = 80;

export interface IncomingCall {
  /** `/<package>.<Service>/<Method>` */
  path: string;
  /** Tells the callers of one source apart. */
  peer?: string;
  /** The caller's `user-agent`. */
  agent?: string;
}

/** Returns a tap for a call, or nothing if the call is not recorded. */
export type Watch = (call: IncomingCall) => Tap | undefined;

interface Caller {
  action: CallAction;
  running: number;
  timer?: NodeJS.Timeout;
}

/** Keeps the latest calls of other programs, in memory only. */
export class Recorder {
  #log = new BoundedLog();
  #running = 0;
  readonly #budget = { left: MAX_LOG_BYTES };
  readonly #callers = new Map<string, Caller>();
  readonly #listeners = new Set<(call: LoggedCall) => void>();

  get calls(): LoggedCall[] {
    return this.#log.calls;
  }

  clear(): void {
    this.#log = new BoundedLog();
  }

  subscribe(listener: (call: LoggedCall) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** `source` is how Traffic marks the calls, and `node` is the index of the node that they go to. */
  watch(source: string, node = 0): Watch {
    return ({ path, peer = '', agent }) => {
      if (this.#running >= MAX_RUNNING_CALLS) return undefined;
      const key = `${source} ${peer}`;
      const label = (agent || source).slice(0, MAX_LABEL_CHARACTERS);
      const caller = this.#callers.get(key) ?? { action: { id: crypto.randomUUID(), label }, running: 0 };
      const report = (call: LoggedCall): void => {
        if (call.durationMs !== undefined) this.#count(key, caller, -1);
        this.#log.add(call);
        for (const listener of this.#listeners) listener(call);
      };
      const start = { path, source, endpoint: String(node), action: caller.action, startedAt: Date.now() };
      const tap = tapCall(start, report, this.#budget);
      if (tap) this.#count(key, caller, 1);
      return tap;
    };
  }

  #count(key: string, caller: Caller, change: 1 | -1): void {
    this.#running += change;
    caller.running += change;
    this.#callers.set(key, caller);
    clearTimeout(caller.timer);
    if (caller.running === 0) caller.timer = setTimeout(() => this.#callers.delete(key), QUIET_MS).unref();
  }
}
