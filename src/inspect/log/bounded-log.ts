import { callFailed, keptBytes, type LoggedCall } from './call-log.ts';

export const MAX_LOG_BYTES = 16 * 1024 * 1024;
/** Error cards link to failed calls, so this many bytes of them are spared when old calls are dropped. */
const FAILURES_BYTES = MAX_LOG_BYTES / 4;
/** What a record costs apart from its messages. */
const RECORD_BYTES = 2048;

const costOf = ({ requests, replies, message = '' }: LoggedCall): number =>
  RECORD_BYTES + keptBytes(requests) + keptBytes(replies) + message.length;

/** The latest calls, within `MAX_LOG_BYTES`. */
export class BoundedLog {
  bytes = 0;
  /** How many calls were dropped to make room. */
  dropped = 0;
  #failureBytes = 0;
  readonly #calls = new Map<string, LoggedCall>();

  /** In the order in which they were first added. */
  get calls(): LoggedCall[] {
    return [...this.#calls.values()];
  }

  /** Adds a call, or replaces its earlier record. */
  add(call: LoggedCall): void {
    this.#count(this.#calls.get(call.id), -1);
    this.#calls.set(call.id, call);
    this.#count(call, 1);
    for (const old of this.#calls.values()) {
      if (this.bytes <= MAX_LOG_BYTES) break;
      if (callFailed(old) && this.#failureBytes <= FAILURES_BYTES) continue;
      this.#count(old, -1);
      this.#calls.delete(old.id);
      this.dropped++;
    }
  }

  #count(call: LoggedCall | undefined, sign: 1 | -1): void {
    if (!call) return;
    const cost = sign * costOf(call);
    this.bytes += cost;
    if (callFailed(call)) this.#failureBytes += cost;
  }
}
