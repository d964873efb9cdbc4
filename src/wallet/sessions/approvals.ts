import type { ContractCall } from '../../lib/contract-call.ts';
import { createStore } from '../../lib/store.ts';
import type { SessionNeed } from '../../neofs/client/client.ts';
import type { Verb } from '../../neofs/gen/session/types_pb.ts';
import type { SessionChoice } from '../session-choice.ts';
import { type Wallet, WalletError } from '../wallet.ts';

/** After a cancel, the same request fails at once for this long, so that a batch of calls prompts only once. */
const CANCEL_LASTS_MS = 1500;

/** What the wallet is about to be asked, so that the page can explain it first. */
export type Ask =
  | {
      type: 'session';
      reason: 'sign-in' | 'renewal' | 'ended' | 'wider';
      choice: SessionChoice;
      need?: SessionNeed;
    }
  /** Session v1: one verb. `orDelete` offers a Delete token instead, which also allows Search and saves a prompt. */
  | { type: 'verb'; verb: Verb; containerId?: string; orDelete: boolean; choice: SessionChoice }
  | { type: 'header'; signingIn?: 1 | 2 }
  | { type: 'token'; bytes: Uint8Array }
  | { type: 'call'; call: ContractCall; purpose: string };

export interface ApprovalRequest {
  /** Requests with one key share one prompt. */
  key: string;
  accountId: string;
  /** Set only while signing in. Afterwards the saved account's pairing is used. */
  wallet?: Wallet;
  ask: Ask;
  /** Prompts the wallet once. After a failure it can be run again. */
  run(wallet: Wallet, choice: SessionChoice | undefined, signal: AbortSignal): Promise<void>;
  /** True once the prompt is no longer needed, as when another tab got the signature. */
  isObsolete?(): boolean;
}

export interface Approval extends Pick<ApprovalRequest, 'key' | 'accountId' | 'wallet' | 'ask'> {
  approve(wallet: Wallet, choice: SessionChoice | undefined, signal: AbortSignal): Promise<void>;
  cancel: () => void;
  /** Gives the prompt up, and rejects the calls that wait for it with this error. */
  fail: (error: Error) => void;
}

interface Pending extends Approval {
  request: ApprovalRequest;
  waiters: Set<(error?: Error) => void>;
  running: number;
}

const cancelled = (): WalletError =>
  new WalletError('cancelled', 'This needs a signature from your wallet, and the request was cancelled.');

/** Prompts that wait for the person. Nothing reaches a wallet until they approve it in the page. */
export class Approvals {
  readonly queue = createStore<readonly Approval[]>([]);
  readonly #pending = new Map<string, Pending>();
  readonly #cancelledAt = new Map<string, number>();

  /** Settles when the request has run, or is no longer needed. */
  async request(request: ApprovalRequest, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    if (performance.now() - (this.#cancelledAt.get(request.key) ?? -Infinity) < CANCEL_LASTS_MS) {
      this.#cancelledAt.set(request.key, performance.now());
      throw cancelled();
    }
    const pending = this.#pending.get(request.key) ?? this.#open(request);
    return new Promise((resolve, reject) => {
      const waiter = (error?: Error): void => {
        signal?.removeEventListener('abort', leave);
        if (error) reject(error);
        else resolve();
      };
      const leave = (): void => {
        pending.waiters.delete(waiter);
        if (pending.waiters.size === 0 && pending.running === 0) this.#close(pending);
        reject(signal?.reason);
      };
      pending.waiters.add(waiter);
      signal?.addEventListener('abort', leave, { once: true });
    });
  }

  dropObsolete(): void {
    for (const pending of this.#pending.values()) if (pending.request.isObsolete?.()) this.#close(pending);
  }

  #open(request: ApprovalRequest): Pending {
    const pending: Pending = {
      ...request,
      request,
      waiters: new Set(),
      running: 0,
      approve: async (wallet, choice, signal) => {
        pending.running++;
        await request.run(wallet, choice, signal).finally(() => pending.running--);
        this.#close(pending);
      },
      fail: (error) => this.#close(pending, error),
      cancel: () => {
        this.#cancelledAt.set(request.key, performance.now());
        this.#close(pending, cancelled());
      },
    };
    this.#pending.set(request.key, pending);
    this.queue.set([...this.#pending.values()]);
    return pending;
  }

  #close(pending: Pending, error?: Error): void {
    if (this.#pending.get(pending.key) !== pending) return;
    this.#pending.delete(pending.key);
    this.queue.set([...this.#pending.values()]);
    for (const waiter of pending.waiters) waiter(error);
  }
}

export const wasCancelled = (error: unknown): boolean =>
  error instanceof WalletError && error.fault === 'cancelled';
