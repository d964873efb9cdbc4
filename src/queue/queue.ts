import { LANE_SLOTS } from '../lib/concurrency.ts';
import { createStore } from '../lib/store.ts';
import { Rate } from './rate.ts';
import { Transfer, type TransferHost, type Work } from './transfer.ts';

/** More in flight would only wait, and on a slow network for long enough to count as stalled. */
export const LANE_BYTES = 32 * 1024 * 1024;
/** Views hear of changes this often, however many transfers there are. */
const NOTIFY_MS = 250;

interface Lane {
  /** In order of arrival. */
  waiting: Transfer[];
  next: number;
  active: Set<Transfer>;
}

const hasEnded = (transfer: Transfer): boolean => transfer.is('done', 'cancelled', 'failed');

function hasRoom({ active }: Lane, work: Work): boolean {
  if (active.size >= (work.concurrency?.() ?? LANE_SLOTS[work.lane])) return false;
  const bytes = [...active].reduce((sum, each) => sum + (each.work.weight ?? 0), work.weight ?? 0);
  return active.size === 0 || bytes <= LANE_BYTES;
}

export class TransferQueue {
  /** Newest batch first. It changes at most every 250 ms; the transfers in it are live. */
  readonly view = createStore<{ transfers: readonly Transfer[]; now: number }>({ transfers: [], now: 0 });
  #transfers: Transfer[] = [];
  readonly #open = new Set<Transfer>();
  readonly #lanes = new Map<Work['lane'], Lane>();
  readonly #rates = new Map<Transfer, Rate>();
  #overall?: Rate;
  #timer?: ReturnType<typeof setTimeout>;
  /** Set during a change to many transfers, so that none is started only to be stopped. */
  #holding = false;

  readonly #host: TransferHost = {
    changed: (transfer) => this.#changed(transfer),
    moved: (transfer, bytes) => {
      const now = Date.now();
      this.#rates.get(transfer)?.add(bytes, now);
      this.#overall?.add(bytes, now);
    },
    declined: (error) => {
      if (!this.wasDeclined(error)) return false;
      this.forAll((transfer) => transfer.work.action !== 'download' && transfer.pause());
      return true;
    },
  };

  /** `wasDeclined` knows the error of a signature that the person did not give. */
  constructor(private readonly wasDeclined: (error: unknown) => boolean = () => false) {}

  get moving(): boolean {
    return [...this.#lanes.values()].some(({ active }) => active.size > 0);
  }

  /** Whether closing the tab would interrupt something. */
  get busy(): boolean {
    return this.#open.size > 0;
  }

  add(works: readonly Work[]): Transfer[] {
    if (!this.busy) this.clearEnded();
    const added = works.map((work) => new Transfer(work, this.#host));
    this.#transfers = [...added, ...this.#transfers];
    this.act(() => added.forEach((transfer) => this.#changed(transfer)));
    return added;
  }

  forAll(change: (transfer: Transfer) => unknown): void {
    this.act(() => this.#transfers.forEach(change));
  }

  /** Makes a change that the person asked for, and shows it at once. */
  act(change: () => void): void {
    this.#holding = true;
    change();
    this.#holding = false;
    for (const name of this.#lanes.keys()) this.#fill(name);
    this.#notify();
  }

  /** Failures stay until they are retried or cancelled. */
  clearEnded(): void {
    this.#transfers = this.#transfers.filter((transfer) => !transfer.is('done', 'cancelled'));
    this.#notify();
  }

  /** Stops everything, and leaves no name on show. */
  forget(): void {
    this.forAll((transfer) => transfer.cancel());
    this.#transfers = [];
    this.#notify();
  }

  /** Of one transfer, or of all together. Undefined while it is not known. */
  bytesPerSecond(transfer?: Transfer): number | undefined {
    return (transfer ? this.#rates.get(transfer) : this.#overall)?.bytesPerSecond(Date.now());
  }

  #lane(name: Work['lane']): Lane {
    const lane = this.#lanes.get(name) ?? { waiting: [], next: 0, active: new Set() };
    this.#lanes.set(name, lane);
    return lane;
  }

  #changed(transfer: Transfer): void {
    const { lane: name } = transfer.work;
    const lane = this.#lane(name);
    transfer.work.changed?.(transfer);
    if (hasEnded(transfer)) this.#open.delete(transfer);
    else this.#open.add(transfer);
    if (transfer.is('queued')) lane.waiting.push(transfer);
    if (!transfer.is('running', 'retrying')) lane.active.delete(transfer);
    if (transfer.is('running')) {
      this.#rates.set(transfer, new Rate(Date.now()));
      this.#overall ??= new Rate(Date.now());
    } else this.#rates.delete(transfer);
    // Planning is only worth a row while it takes time or has failed.
    if (name === 'planning' && transfer.is('done', 'cancelled'))
      this.#transfers = this.#transfers.filter((each) => each !== transfer);
    if (!this.#holding && !transfer.is('running')) this.#fill(name);
    if (this.#rates.size === 0) this.#overall = undefined;
    this.#timer ??= setTimeout(() => this.#notify(), NOTIFY_MS);
  }

  #fill(name: Work['lane']): void {
    const lane = this.#lane(name);
    while (lane.next < lane.waiting.length) {
      const transfer = lane.waiting[lane.next] as Transfer;
      if (transfer.is('queued') && !hasRoom(lane, transfer.work)) break;
      lane.next++;
      if (!transfer.is('queued')) continue;
      lane.active.add(transfer);
      transfer.admit();
    }
    if (lane.next < lane.waiting.length) return;
    lane.waiting = [];
    lane.next = 0;
  }

  #notify(): void {
    clearTimeout(this.#timer);
    this.#timer = this.moving ? setTimeout(() => this.#notify(), NOTIFY_MS) : undefined;
    this.view.set({ transfers: this.#transfers, now: Date.now() });
  }
}
