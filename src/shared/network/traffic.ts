import { callFailed, keptBytes, type LoggedCall, observeCalls } from '../../inspect/log/call-log.ts';

export const MAX_LOG_BYTES = 16 * 1024 * 1024;
/** Error cards link to failed calls, so this many bytes of them are spared when old calls are dropped. */
const FAILURES_BYTES = MAX_LOG_BYTES / 4;
/** What a record costs apart from its messages. */
const RECORD_BYTES = 2048;
/** A transfer makes hundreds of calls a second; views hear of them this often. */
const NOTIFY_MS = 200;

export interface Traffic {
  /** Oldest first. */
  calls: readonly LoggedCall[];
  bytes: number;
  /** How many calls were dropped to stay within `MAX_LOG_BYTES`. */
  dropped: number;
}

const entries = new Map<string, { call: LoggedCall; cost: number }>();
const listeners = new Set<() => void>();
let bytes = 0;
let failureBytes = 0;
let dropped = 0;
/** Calls that began up to this moment are not recorded, even when they end later. */
let erasedAt = -Infinity;
let snapshot: Traffic | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function count(entry: { call: LoggedCall; cost: number } | undefined, sign: 1 | -1): void {
  if (!entry) return;
  bytes += sign * entry.cost;
  if (callFailed(entry.call)) failureBytes += sign * entry.cost;
}

function notify(): void {
  clearTimeout(timer);
  timer = undefined;
  snapshot = undefined;
  for (const listener of listeners) listener();
}

/** Adds a call, or replaces its earlier record. A worker posts what `observeCalls` reports, and the page passes it here. */
export function recordCall(call: LoggedCall): void {
  if (call.startedAt <= erasedAt) return;
  const cost =
    RECORD_BYTES + keptBytes(call.requests) + keptBytes(call.replies) + (call.message?.length ?? 0);
  count(entries.get(call.id), -1);
  entries.set(call.id, { call, cost });
  count({ call, cost }, 1);
  for (const [id, entry] of entries) {
    if (bytes <= MAX_LOG_BYTES) break;
    if (callFailed(entry.call) && failureBytes <= FAILURES_BYTES) continue;
    count(entry, -1);
    entries.delete(id);
    dropped++;
  }
  if (listeners.size === 0) snapshot = undefined;
  else timer ??= setTimeout(notify, NOTIFY_MS);
}

export function clearTraffic(): void {
  entries.clear();
  bytes = 0;
  failureBytes = 0;
  dropped = 0;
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
  get: (): Traffic => (snapshot ??= { calls: [...entries.values()].map(({ call }) => call), bytes, dropped }),
  subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};
