import type { LANE_SLOTS } from '../lib/concurrency.ts';
import { type Attempt, backOffMs, retrying } from '../neofs/client/retry.ts';
import { isTransient } from '../neofs/errors.ts';

export type TransferState =
  'queued' | 'running' | 'retrying' | 'paused' | 'cancelling' | 'failed' | 'done' | 'cancelled';

export type Action =
  | 'upload'
  | 'create'
  | 'save'
  | 'download'
  | 'rename'
  | 'move'
  | 'copy'
  | 'edit'
  | 'lock'
  | 'trash'
  | 'restore'
  | 'delete'
  | 'undo'
  | 'discard'
  | 'check'
  | 'mend';

/** What is to be done. `run` does every call through `transfer.attempt`, which is what pauses, retries and cancels it. */
export interface Work {
  action: Action;
  /** Transfers of one lane wait for each other. */
  lane: keyof typeof LANE_SLOTS;
  /** How many of its lane may run at once, where that follows the latency. */
  concurrency?(): number;
  /** Its claim on its lane's budget of bytes in flight. */
  weight?: number;
  name: string;
  size?: number;
  run(transfer: Transfer): Promise<void>;
  /** Removes the unfinished parts that a cancelled transfer had stored. */
  undo?(transfer: Transfer): Promise<void>;
  /** Called after every change of state. */
  changed?(transfer: Transfer): void;
}

export interface TransferHost {
  /** Called after every change of state. */
  changed(transfer: Transfer): void;
  moved(transfer: Transfer, bytes: number): void;
  /** Whether the person declined something that this needs. The host then pauses all that need it. */
  declined(error: unknown): boolean;
}

let lastId = 0;

export class Transfer {
  readonly id = ++lastId;
  state: TransferState = 'queued';
  name: string;
  size?: number;
  movedBytes = 0;
  /** What it is doing while no bytes move. */
  activity?: string;
  /** Why it failed, waits to retry, or paused by itself. */
  error?: unknown;
  /** Something to know about a transfer that has ended. */
  note?: string;
  retryAt?: number;

  #steps?: AbortController;
  #working = false;
  #failures = 0;
  #furthest = 0;
  #timer?: ReturnType<typeof setTimeout>;
  #waiting: (() => void)[] = [];

  constructor(
    readonly work: Work,
    private readonly host: TransferHost,
  ) {
    this.name = work.name;
    this.size = work.size;
  }

  is(...states: TransferState[]): boolean {
    return states.includes(this.state);
  }

  readonly attempt: Attempt = retrying({
    paused: () =>
      this.is('queued', 'retrying', 'paused')
        ? new Promise<void>((wake) => this.#waiting.push(wake))
        : undefined,
    signal: () => this.#steps?.signal,
    failed: (error) => this.#setBack(error),
  });

  readonly progress = (bytes: number): void => {
    this.movedBytes = bytes;
    if (bytes > this.#furthest) this.#failures = 0;
    this.host.moved(this, Math.max(0, bytes - this.#furthest));
    this.#furthest = Math.max(bytes, this.#furthest);
  };

  /** For the queue, when a slot is free. */
  admit(): void {
    this.#steps = new AbortController();
    this.#become('running');
    if (!this.#working) void this.#run();
  }

  pause(reason?: unknown): void {
    if (!this.is('queued', 'running', 'retrying')) return;
    this.#steps?.abort();
    this.#become('paused', reason);
  }

  /** Also retries a failed transfer, and ends the wait of one that is retrying. */
  resume(): void {
    if (this.is('retrying')) return this.#become('running');
    if (!this.is('paused', 'failed')) return;
    this.#failures = 0;
    this.#become('queued');
  }

  cancel(): void {
    if (this.is('cancelling', 'cancelled', 'done')) return;
    this.#steps?.abort();
    this.#become('cancelling');
    if (!this.#working) void this.#undo();
  }

  #setBack(error: unknown): void {
    if (this.host.declined(error)) return this.pause();
    if (!isTransient(error)) throw error;
    if (!this.is('running')) return;
    const pause = backOffMs(this.#failures++);
    if (pause === undefined) return this.pause(error);
    this.retryAt = Date.now() + pause;
    this.#become('retrying', error);
    this.#timer = setTimeout(() => this.resume(), pause);
  }

  async #run(): Promise<void> {
    this.#working = true;
    this.movedBytes = 0;
    this.#furthest = 0;
    const failure = await this.work.run(this).then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    this.#working = false;
    this.activity = undefined;
    if (failure) this.#steps?.abort();
    // A cancellation that comes too late to stop anything leaves the transfer done.
    if (!failure) this.#become('done');
    else if (this.is('cancelling')) await this.#undo();
    else this.#become('failed', failure.error);
  }

  async #undo(): Promise<void> {
    try {
      await this.work.undo?.(this);
      this.#become('cancelled');
    } catch (error) {
      this.note = 'What was already stored could not be removed.';
      this.#become('cancelled', error);
    }
  }

  #become(state: TransferState, error?: unknown): void {
    clearTimeout(this.#timer);
    this.state = state;
    this.error = error;
    for (const wake of this.#waiting.splice(0)) wake();
    this.host.changed(this);
  }
}
