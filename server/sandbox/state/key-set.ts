import { createHash } from 'node:crypto';
import type { Database } from 'lmdb';
import { compareBytes } from '../../../src/lib/bytes.ts';

/** LMDB takes keys of under 2 KB, and an attribute may have 16. */
const MAX_PLAIN_BYTES = 1900;
const NOTHING = Buffer.alloc(0);

const isLong = (key: Buffer): boolean => key.length > MAX_PLAIN_BYTES;
const stemOf = (key: Buffer): Buffer => key.subarray(0, MAX_PLAIN_BYTES);
const shortened = (key: Buffer): Buffer =>
  isLong(key) ? Buffer.concat([stemOf(key), createHash('sha256').update(key).digest()]) : key;

export const startsWith = (key: Buffer, prefix: Uint8Array): boolean =>
  key.length >= prefix.length && key.compare(prefix, 0, prefix.length, 0, prefix.length) === 0;

/** A sorted set of byte strings. One too long for LMDB is keyed by its start and its hash, and stored whole as the value. */
export class KeySet {
  constructor(private readonly table: Database<Buffer, Buffer>) {}

  add(key: Buffer): void {
    this.table.putSync(shortened(key), isLong(key) ? key : NOTHING);
  }

  delete(key: Buffer): void {
    this.table.removeSync(shortened(key));
  }

  clear(): void {
    for (const key of [...this.table.getKeys()]) this.table.removeSync(key);
  }

  /** The keys that begin with `prefix`, from `start` on. */
  *from(start: Buffer, prefix: Buffer = start): Generator<Buffer> {
    for (const key of this.#ordered(stemOf(start))) {
      if (key.compare(start) < 0) continue;
      if (!startsWith(key, prefix)) return;
      yield key;
    }
  }

  *#ordered(start: Buffer): Generator<Buffer> {
    // Long keys with one stem lie in the order of their hashes.
    const run: Buffer[] = [];
    for (const key of this.table.getKeys({ start })) {
      if (run[0] && !startsWith(key, stemOf(run[0]))) yield* run.splice(0).sort(compareBytes);
      if (isLong(key)) run.push(this.table.getBinary(key) as Buffer);
      else yield key;
    }
    yield* run.sort(compareBytes);
  }
}
