import { randomInt } from 'node:crypto';
import type { Database, RootDatabase } from 'lmdb';
import { generatePrivateKey } from '../../../src/neofs/crypto/keys.ts';

export const EPOCH_SECONDS = 240;
/** A new sandbox has a past, so that earlier network maps and expired tokens can be tried at once. */
export const FIRST_EPOCH = 12;
const KEPT_EPOCHS = 10;
const DEFAULT_MAX_OBJECT_SIZE = 64 * 1024 * 1024;

export interface NetworkRecord {
  /** Random, so that a client never takes two sandboxes for one network. */
  magic: number;
  nodeKey: Uint8Array;
  epoch: number;
  /** When this epoch and those before it began, newest first, in Unix milliseconds. */
  epochStarts: number[];
  maxObjectSize: number;
  /** The containers that a new sandbox was given. `ids` is unset until all of them are whole. */
  samples?: { owner: string; ids?: string[] };
}

const startsUpTo = (latest: number, count: number): number[] =>
  Array.from({ length: Math.min(count, KEPT_EPOCHS) }, (_, age) => latest - age * EPOCH_SECONDS * 1000);

/** What a real network keeps on its chain, besides containers. Writes belong inside a `commit`. */
export class NetworkTable {
  readonly #records: Database<NetworkRecord, string>;
  readonly #balances: Database<string, string>;

  constructor(database: RootDatabase) {
    this.#records = database.openDB({ name: 'network' });
    this.#balances = database.openDB({ name: 'balances' });
    if (this.#records.doesExist('network')) return;
    this.#records.putSync('network', {
      magic: randomInt(1, 2 ** 31),
      nodeKey: generatePrivateKey(),
      epoch: FIRST_EPOCH,
      epochStarts: startsUpTo(Date.now(), KEPT_EPOCHS),
      maxObjectSize: DEFAULT_MAX_OBJECT_SIZE,
    });
  }

  get record(): NetworkRecord {
    return this.#records.get('network') as NetworkRecord;
  }

  get epoch(): bigint {
    return BigInt(this.record.epoch);
  }

  /** In Unix milliseconds. Undefined for an epoch that is not kept. */
  epochStart(epoch: bigint): number | undefined {
    return this.record.epochStarts[Number(this.epoch - epoch)];
  }

  update(changes: Partial<NetworkRecord>): void {
    this.#records.putSync('network', { ...this.record, ...changes });
  }

  /** Notes when the latest `count` epochs began, of which the last began at `start`. */
  noteStarts(count: number, start: number): void {
    const { epochStarts } = this.record;
    const added = startsUpTo(start, count).map((time) => Math.max(time, epochStarts[0] ?? 0));
    this.update({ epochStarts: [...added, ...epochStarts].slice(0, KEPT_EPOCHS) });
  }

  /** In 10⁻¹² GAS. */
  balance(address: string): bigint {
    return BigInt((address && this.#balances.get(address)) || 0);
  }

  adjustBalance(address: string, change: bigint): void {
    const balance = this.balance(address) + change;
    if (balance < 0n || balance >= 2n ** 63n) throw new RangeError('The balance would be out of range.');
    this.#balances.putSync(address, String(balance));
  }
}
