import { fromBinary } from '@bufbuild/protobuf';
import type { Database, RootDatabase } from 'lmdb';
import { type EACLTable, EACLTableSchema } from '../../../src/neofs/gen/acl/types_pb.ts';
import { type Container, ContainerSchema } from '../../../src/neofs/gen/container/types_pb.ts';
import { stable } from '../../../src/neofs/messages/encoding.ts';
import { refText } from '../../../src/neofs/messages/ids.ts';

export interface StoredContainer {
  container: Container;
  eacl?: EACLTable;
}

export interface Deletion {
  owner: string;
  epoch: number;
}

/** Containers by their ID in Base58. Writes belong inside a `commit`. */
export class ContainerTable {
  readonly #records: Database<{ container: Uint8Array; eacl?: Uint8Array }, string>;
  readonly #deletions: Database<Deletion, string>;

  constructor(database: RootDatabase) {
    this.#records = database.openDB({ name: 'containers' });
    this.#deletions = database.openDB({ name: 'deleted containers' });
  }

  ids(): string[] {
    return [...this.#records.getKeys()];
  }

  has(id: string): boolean {
    return id !== '' && this.#records.doesExist(id);
  }

  get(id: string): StoredContainer | undefined {
    const record = id && this.#records.get(id);
    if (!record) return undefined;
    return {
      container: fromBinary(ContainerSchema, record.container),
      eacl: record.eacl && fromBinary(EACLTableSchema, record.eacl),
    };
  }

  /** Empty for a container that is not there. */
  ownerOf(id: string): string {
    return refText(this.get(id)?.container.ownerId);
  }

  ownedBy(owner: string): string[] {
    return this.ids().filter((id) => this.ownerOf(id) === owner);
  }

  deletion(id: string): Deletion | undefined {
    return id ? this.#deletions.get(id) : undefined;
  }

  put(id: string, { container, eacl }: StoredContainer): void {
    this.#records.putSync(id, {
      container: stable(ContainerSchema, container),
      eacl: eacl && stable(EACLTableSchema, eacl),
    });
  }

  delete(id: string, deletion: Deletion): void {
    this.#records.removeSync(id);
    this.#deletions.putSync(id, deletion);
  }
}
