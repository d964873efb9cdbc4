import { BoundedLog } from '../../inspect/log/bounded-log.ts';
import { type LoggedCall, observeCalls } from '../../inspect/log/call-log.ts';

/** A transfer makes hundreds of calls a second; views hear of them this often. */
const NOTIFY_MS = 200;

export interface Traffic {
  /** Oldest first. */
  calls: readonly LoggedCall[];
  bytes: number;
  /** How many calls were dropped to stay within `MAX_LOG_BYTES`. */
  dropped: number;
}

const listeners = new Set<() => void>();
let log = new BoundedLog();
/** Calls that began up to this moment are not recorded, even when they end later. */
let erasedAt = -Infinity;
let snapshot: Traffic | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function notify(): void {
  clearTimeout(timer);
  timer = undefined;
  snapshot = undefined;
  for (const listener of listeners) listener();
}

/** Adds a call, or replaces its earlier record. A worker posts what `observeCalls` reports, and the page passes it here. */
export function recordCall(call: LoggedCall): void {
  if (call.startedAt <= erasedAt) return;
  log.add(call);
  if (listeners.size === 0) snapshot = undefined;
  else timer ??= setTimeout(notify, NOTIFY_MS);
}

export function clearTraffic(): void {
  log = new BoundedLog();
  notify();
}

/** Clears the log of every token, including those in calls that are still running. */
export function eraseTraffic(): void {
  erasedAt = Date.now();
  clearTraffic();
}

/** Pass this to every connection that the page makes. */
export const trafficObserver = observeCalls(recordCall);

export const trafficStore = {
  get: (): Traffic => (snapshot ??= { calls: log.calls, bytes: log.bytes, dropped: log.dropped }),
  subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};
