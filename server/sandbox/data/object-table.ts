import path from 'node:path';
import type { Database, RootDatabase } from 'lmdb';
import { type Fields, indexEntries, keyStem, textBytes } from '../search/fields.ts';
import { KeySet, startsWith } from './key-set.ts';
import { PayloadFiles, type PayloadPlace } from './payload-files.ts';

export const ID_BYTES = 32;

export interface ObjectRecord {
  header: Uint8Array;
  signature?: Uint8Array;
  fields: Fields;
  /** Unset for a parent, whose bytes are those of its parts. */
  physical?: { length: number };
}

/** The last epoch in which an object counts as removed by a tombstone, or as locked. */
export interface Marks {
  removed?: string;
  locked?: string;
}

export type IndexName = 'text' | 'integer';
type Id = Uint8Array;

const join = (...parts: Uint8Array[]): Buffer => Buffer.concat(parts);

/** Objects, their payloads and their indexes, each under its container's ID. Writes belong inside a `commit`. */
export class ObjectTable {
  readonly files: PayloadFiles;
  readonly #records: Database<ObjectRecord, Buffer>;
  readonly #payloads: Database<PayloadPlace, Buffer>;
  readonly #marks: Database<Marks, Buffer>;
  readonly #usage: Database<{ bytes: number; objects: number }, Buffer>;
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

  marks(container: Id, id: Id): Marks {
    return this.#marks.get(join(container, id)) ?? {};
  }

  usage(container: Id): { bytes: number; objects: number } {
    return this.#usage.get(join(container)) ?? { bytes: 0, objects: 0 };
  }

  *ids(container: Id, start: Id = Buffer.alloc(0)): Generator<Buffer> {
    yield* keysUnder(this.#records, container, start);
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

  setMarks(container: Id, id: Id, marks: Marks): void {
    if (marks.locked ?? marks.removed) this.#marks.putSync(join(container, id), marks);
    else this.#marks.removeSync(join(container, id));
  }

  markedIds(container: Id): Buffer[] {
    return [...keysUnder(this.#marks, container)];
  }

  add(container: Id, id: Id, record: ObjectRecord, payload?: PayloadPlace): void {
    this.#records.putSync(join(container, id), record);
    if (payload !== undefined) this.#payloads.putSync(join(container, id), payload);
    if (typeof payload === 'string') this.#fileNames.putSync(payload, true);
    this.#account(container, id, record, 'add');
  }

  /** Returns the file to remove once the change is committed. */
  delete(container: Id, id: Id): string[] {
    const record = this.record(container, id);
    const payload = this.payload(container, id);
    if (!record) return [];
    this.#records.removeSync(join(container, id));
    this.#payloads.removeSync(join(container, id));
    this.#account(container, id, record, 'delete');
    if (typeof payload !== 'string') return [];
    this.#fileNames.removeSync(payload);
    return [payload];
  }

  deleteAll(container: Id): string[] {
    const files = [...this.ids(container)].flatMap((id) => this.delete(container, id));
    for (const id of this.markedIds(container)) this.setMarks(container, id, {});
    this.#usage.removeSync(join(container));
    return files;
  }

  /** Builds the text index again from the records. */
  reindex(): void {
    this.#indexes.text.clear();
    for (const { key, value } of this.#records.getRange())
      for (const field of value.fields)
        this.#indexes.text.add(
          join(key.subarray(0, ID_BYTES), indexEntries(field, key.subarray(ID_BYTES)).text),
        );
  }

  #account(container: Id, id: Id, { fields, physical }: ObjectRecord, change: 'add' | 'delete'): void {
    for (const field of fields) {
      const { text, integer } = indexEntries(field, id);
      this.#indexes.text[change](join(container, text));
      if (integer) this.#indexes.integer[change](join(container, integer));
    }
    if (!physical) return;
    const sign = change === 'add' ? 1 : -1;
    const { bytes, objects } = this.usage(container);
    this.#usage.putSync(join(container), { bytes: bytes + sign * physical.length, objects: objects + sign });
  }
}

function* keysUnder(table: Database<unknown, Buffer>, container: Id, start?: Id): Generator<Buffer> {
  for (const key of table.getKeys({ start: start ? join(container, start) : join(container) })) {
    if (!startsWith(key, container)) return;
    yield key.subarray(ID_BYTES);
  }
}
