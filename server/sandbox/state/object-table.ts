import path from 'node:path';
import type { Database, RootDatabase } from 'lmdb';
import { KeySet, startsWith } from './key-set.ts';
import { includes, indexesIn, type NodeSet, only } from './node-set.ts';
import { PayloadFiles, type PayloadPlace } from './payload-files.ts';
import { type Fields, indexEntries, keyStem, textBytes } from './search-fields.ts';

export const ID_BYTES = 32;

export interface ObjectRecord {
  header: Uint8Array;
  signature?: Uint8Array;
  fields: Fields;
  /** Unset for a parent, whose bytes are those of its parts. */
  physical?: { length: number };
  /** A node holds a parent while it holds a child that carries the parent's header. */
  holders: NodeSet;
  /** The nodes that have deleted it, and still have its index entries. */
  garbage: NodeSet;
}

/** The last epoch in which an object counts as removed by a tombstone, or as locked. */
export interface Marks {
  removed?: string;
  locked?: string;
}

interface Usage {
  bytes: number;
  objects: number;
}

export type IndexName = 'text' | 'integer';
type Id = Uint8Array;

const join = (...parts: Uint8Array[]): Buffer => Buffer.concat(parts);

/** Objects, their payloads and their indexes, each under its container's ID. Writes belong inside a `commit`. */
export class ObjectTable {
  readonly files: PayloadFiles;
  readonly #records: Database<ObjectRecord, Buffer>;
  readonly #payloads: Database<PayloadPlace, Buffer>;
  readonly #marks: Database<Marks[], Buffer>;
  readonly #usage: Database<Usage[], Buffer>;
  readonly #garbage: Database<true, Buffer>;
  readonly #fileNames: Database<true, string>;
  readonly #indexes: Record<IndexName, KeySet>;

  constructor(database: RootDatabase, folder: string) {
    const table = <Value>(name: string): Database<Value, Buffer> =>
      database.openDB({ name, keyEncoding: 'binary' });
    const index = (name: string): KeySet =>
      new KeySet(database.openDB({ name, keyEncoding: 'binary', encoding: 'binary' }));
    this.#records = table('objects');
    this.#payloads = table('payloads');
    this.#marks = table('marks');
    this.#usage = table('usage');
    this.#garbage = table('garbage');
    this.#fileNames = database.openDB({ name: 'files' });
    this.#indexes = { text: index('text index'), integer: index('integer index') };
    this.files = new PayloadFiles(path.join(folder, 'payloads'));
    this.files.sweep((name) => this.#fileNames.doesExist(name));
  }

  record(container: Id, id: Id): ObjectRecord | undefined {
    return this.#records.get(join(container, id));
  }

  payload(container: Id, id: Id): PayloadPlace | undefined {
    return this.#payloads.get(join(container, id));
  }

  /** By node. */
  marks(container: Id, id: Id): Marks[] {
    return this.#marks.get(join(container, id)) ?? [];
  }

  /** By node. */
  usage(container: Id): Usage[] {
    return this.#usage.get(join(container)) ?? [];
  }

  ids(container: Id, start?: Id): Generator<Buffer> {
    return keysUnder(this.#records, container, start);
  }

  /** Index entries of one key, in order. */
  *entries(container: Id, index: IndexName, key: string, start: Id = keyStem(key)): Generator<Buffer> {
    for (const entry of this.#indexes[index].from(join(container, start), join(container, keyStem(key))))
      yield entry.subarray(ID_BYTES);
  }

  idsWith(container: Id, key: string, value: string): Buffer[] {
    const prefix = join(container, keyStem(key), textBytes(key, value), Buffer.of(0));
    return [...this.#indexes.text.from(prefix)].map((entry) => entry.subarray(-ID_BYTES));
  }

  setMarks(container: Id, id: Id, marks: Marks[]): void {
    if (marks.some(({ locked, removed }) => locked ?? removed))
      this.#marks.putSync(join(container, id), marks);
    else this.#marks.removeSync(join(container, id));
  }

  markedIds(container: Id): Buffer[] {
    return [...keysUnder(this.#marks, container)];
  }

  /**
   * Adds or changes a record. The payload goes with the last holder, and the record with the last index entry.
   * Returns the file to remove once the change is committed.
   */
  write(container: Id, id: Id, record: ObjectRecord, payload?: PayloadPlace): string[] {
    const key = join(container, id);
    const old = this.#records.get(key);
    const isKept = (record.holders | record.garbage) !== 0;
    if (isKept) this.#records.putSync(key, record);
    else this.#records.removeSync(key);
    if (isKept !== (old !== undefined)) this.#index(container, id, record, isKept ? 'add' : 'delete');
    if (record.garbage) this.#garbage.putSync(key, true);
    else if (old?.garbage) this.#garbage.removeSync(key);
    this.#account(container, record, old?.holders ?? 0);
    if (payload !== undefined) this.#payloads.putSync(key, payload);
    if (typeof payload === 'string') this.#fileNames.putSync(payload, true);
    if (record.holders) return [];
    const unused = this.#payloads.get(key);
    this.#payloads.removeSync(key);
    if (typeof unused !== 'string') return [];
    this.#fileNames.removeSync(unused);
    return [unused];
  }

  deleteAll(container: Id): string[] {
    const files = [...this.ids(container)].flatMap((id) =>
      this.write(container, id, { ...(this.record(container, id) as ObjectRecord), holders: 0, garbage: 0 }),
    );
    for (const id of this.markedIds(container)) this.setMarks(container, id, []);
    this.#usage.removeSync(join(container));
    return files;
  }

  hasGarbage(): boolean {
    return [...this.#garbage.getKeys({ limit: 1 })].length > 0;
  }

  /** Takes deleted objects out of the index: all of them, or `limit`. */
  collectGarbage(limit?: number): void {
    for (const key of [...this.#garbage.getKeys({ limit })]) {
      const record = this.#records.get(key) as ObjectRecord;
      this.write(key.subarray(0, ID_BYTES), key.subarray(ID_BYTES), { ...record, garbage: 0 });
    }
  }

  /** Formats 1 and 2 know of one node, which becomes the first. */
  upgradeFrom(format: number): void {
    if (format === 1) this.#indexes.text.clear();
    for (const key of [...this.#records.getKeys()]) {
      const record = { ...(this.#records.get(key) as ObjectRecord), holders: only(0), garbage: 0 };
      this.#records.putSync(key, record);
      if (format === 1) this.#index(key.subarray(0, ID_BYTES), key.subarray(ID_BYTES), record, 'add');
    }
    for (const table of [this.#marks, this.#usage] as Database<unknown, Buffer>[])
      for (const { key, value } of [...table.getRange()]) table.putSync(key, [value]);
  }

  #index(container: Id, id: Id, { fields }: ObjectRecord, change: 'add' | 'delete'): void {
    for (const field of fields) {
      const { text, integer } = indexEntries(field, id);
      this.#indexes.text[change](join(container, text));
      if (integer) this.#indexes.integer[change](join(container, integer));
    }
  }

  #account(container: Id, { physical, holders }: ObjectRecord, before: NodeSet): void {
    if (!physical || holders === before) return;
    const usage = this.usage(container);
    for (const index of indexesIn(holders ^ before)) {
      while (usage.length <= index) usage.push({ bytes: 0, objects: 0 });
      const sign = includes(holders, index) ? 1 : -1;
      const { bytes, objects } = usage[index] as Usage;
      usage[index] = { bytes: bytes + sign * physical.length, objects: objects + sign };
    }
    this.#usage.putSync(join(container), usage);
  }
}

function* keysUnder(table: Database<unknown, Buffer>, container: Id, start?: Id): Generator<Buffer> {
  for (const key of table.getKeys({ start: start ? join(container, start) : join(container) })) {
    if (!startsWith(key, container)) return;
    yield key.subarray(ID_BYTES);
  }
}
