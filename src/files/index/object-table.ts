import { toBase58 } from '../../neofs/messages/ids.ts';
import { OWNER_KEY } from '../../neofs/search/terms.ts';
import {
  INTERNAL_KEY,
  type ListedObject,
  listedObject,
  MARKER_KEY,
  MODIFIED_KEY,
  S3_METADATA_KEY,
  SIZE_KEY,
} from '../entries.ts';
import { type FileRules, historiesOf, isLive, type LiveHistory } from '../history.ts';
import { treePath } from '../paths.ts';
import { fold } from '../query/words.ts';
import { Column, NumberColumn, RepeatingColumn, RowFinder, StringColumn } from './columns.ts';
import { type Folder, FolderTree } from './folder-tree.ts';

/** What nearly every file has. They are as many as one search can return beside its filter's key. */
export const COMMON_KEYS = [
  'FilePath',
  'FileName',
  SIZE_KEY,
  'Timestamp',
  MODIFIED_KEY,
  OWNER_KEY,
  'Content-Type',
];

/** What an object is to a person. `gone` ones may be listed again; `deleted` ones cannot come back. */
const ROLES = ['current', 'older', 'trashed', 'bookkeeping', 'gone', 'deleted'] as const;
export type Role = (typeof ROLES)[number];

/** How an object's `FilePath` and `FileName` relate to its tree path. */
const Naming = { path: 1, leadingSlash: 2, nameAttribute: 4, otherName: 8 };

const keyOfId = (id: Uint8Array): string => String.fromCharCode.apply(null, id as unknown as number[]);

/**
 * The root objects of one container, by column. A row is an object's position in the columns.
 * Which object at a path is the file is left to `historiesOf`.
 */
export class ObjectTable {
  readonly folders = new FolderTree();
  readonly names = new StringColumn();
  readonly foldedNames = new StringColumn();
  readonly sizes = new NumberColumn();
  readonly timestamps = new NumberColumn();
  readonly modified = new NumberColumn();
  readonly types = new RepeatingColumn();
  /** Counts the changes, so that what was worked out from the table can be kept until the next. */
  revision = 0;

  readonly #ids = new StringColumn();
  readonly #owners = new RepeatingColumn();
  readonly #folderOf = new Column();
  readonly #naming = new Column(Uint8Array);
  readonly #roles = new Column(Uint8Array);
  /** The reading that last met each row. */
  readonly #metIn = new Column();
  #reading = 0;
  /** Attributes that few objects have, by key and then by ID. They may arrive before their objects. */
  readonly #rare = new Map<string, Map<string, string>>();
  readonly #deletedIds = new Set<string>();
  readonly #byId = new RowFinder((row) => this.#ids.at(row));
  readonly #firstByPath = new RowFinder((row) => this.pathOf(row) ?? '');
  /** The rows of each path that has several, under its first. */
  readonly #sharingPath = new Map<number, number[]>();
  /** The first rows of the paths whose roles must be worked out again. */
  readonly #unsettled = new Set<number>();

  constructor(readonly rules: FileRules) {}

  get length(): number {
    return this.#roles.length;
  }

  folderOf(row: number): Folder {
    return this.folders.all[this.#folderOf.at(row)] ?? this.folders.top;
  }

  /** Undefined for an object with no name. */
  pathOf(row: number): string | undefined {
    return this.#naming.at(row) ? this.folderOf(row).path + this.names.at(row) : undefined;
  }

  /** The empty object that makes a folder exist. */
  isFolderMarker(row: number): boolean {
    return (
      this.sizes.number(row) === 0 && this.names.at(row) === '' && this.folderOf(row) !== this.folders.top
    );
  }

  /** Takes the values of `COMMON_KEYS`. An object that is here already is only noted as met. */
  add(id: Uint8Array, values: readonly string[]): void {
    const idKey = keyOfId(id);
    if (this.#deletedIds.has(idKey)) return;
    const row = this.#byId.claim(idKey, this.length);
    if (row < this.length) {
      this.#metIn.set(row, this.#reading);
      if (this.#storedRole(row) === 'gone') this.#change(row, 'current');
      return;
    }
    const [stored = '', fileName = '', size = '', timestamp = '', modified = '', owner = '', type = ''] =
      values;
    const path = stored ? treePath(stored) : fileName;
    // A `FileName` alone lies in the top folder, whatever slashes it holds.
    const nameStart = stored ? path.lastIndexOf('/') + 1 : 0;
    const name = path.slice(nameStart);
    const hasOtherName = fileName !== '' && fileName !== name;
    if (hasOtherName) this.#rareValues('FileName').set(idKey, fileName);
    this.#ids.push(idKey);
    this.#folderOf.push(this.folders.add(path.slice(0, nameStart)).number);
    this.#metIn.push(this.#reading);
    this.names.push(name);
    this.foldedNames.push(fold(name));
    this.#naming.push(
      (stored ? Naming.path : 0) |
        (stored.startsWith('/') ? Naming.leadingSlash : 0) |
        (fileName ? Naming.nameAttribute : 0) |
        (hasOtherName ? Naming.otherName : 0),
    );
    this.sizes.push(size);
    this.timestamps.push(timestamp);
    this.modified.push(modified);
    this.#owners.push(owner);
    this.types.push(type);
    this.#roles.push(ROLES.indexOf('current'));
    this.revision++;

    const first = this.#naming.at(row) ? this.#firstByPath.claim(path, row) : row;
    if (first !== row && !this.#sharingPath.get(first)?.push(row)) this.#sharingPath.set(first, [first, row]);
    const isPlainFile =
      this.#naming.at(row) &&
      !this.#rare.get(MARKER_KEY)?.has(idKey) &&
      !this.#rare.get(S3_METADATA_KEY)?.has(idKey);
    if (first !== row || !isPlainFile) this.#unsettled.add(first);
  }

  /** Notes an attribute beyond `COMMON_KEYS`. */
  setValue(id: Uint8Array, key: string, value: string): void {
    const idKey = keyOfId(id);
    if (!value || this.#rareValues(key).get(idKey) === value) return;
    this.#rareValues(key).set(idKey, value);
    const row = this.#byId.get(idKey);
    if (row !== undefined) this.#change(row);
  }

  delete(id: Uint8Array): void {
    const idKey = keyOfId(id);
    this.#deletedIds.add(idKey);
    const row = this.#byId.get(idKey);
    if (row !== undefined) this.#change(row, 'deleted');
  }

  isDeleted(id: Uint8Array): boolean {
    return this.#deletedIds.size > 0 && this.#deletedIds.has(keyOfId(id));
  }

  /** Begins to note which objects are still listed. */
  startReading(): void {
    this.#reading++;
  }

  /** After a reading that missed nothing: what it did not meet has been deleted, or has expired. */
  dropUnmet(): void {
    for (let row = 0; row < this.length; row++)
      if (this.#metIn.at(row) !== this.#reading && this.#exists(row)) this.#change(row, 'gone');
  }

  roleOf(row: number): Role {
    if (this.#unsettled.size > 0) {
      for (const first of this.#unsettled) this.#settle(first);
      this.#unsettled.clear();
    }
    return this.#storedRole(row);
  }

  /** A `FileName` that is not the end of the object's path. */
  otherNameOf(row: number): string | undefined {
    return this.#naming.at(row) & Naming.otherName
      ? this.#rare.get('FileName')?.get(this.#ids.at(row))
      : undefined;
  }

  /** Empty where the object lacks the attribute. */
  valueOf(row: number, key: string): string {
    const naming = this.#naming.at(row);
    switch (key) {
      case 'FilePath':
        return naming & Naming.path ? (naming & Naming.leadingSlash ? '/' : '') + this.pathOf(row) : '';
      case 'FileName':
        return naming & Naming.nameAttribute ? (this.otherNameOf(row) ?? this.names.at(row)) : '';
      case SIZE_KEY:
        return this.sizes.at(row);
      case 'Timestamp':
        return this.timestamps.at(row);
      case MODIFIED_KEY:
        return this.modified.at(row);
      case OWNER_KEY:
        return this.#owners.at(row);
      case 'Content-Type':
        return this.types.at(row);
      default:
        return this.#rare.get(key)?.get(this.#ids.at(row)) ?? '';
    }
  }

  objectAt(row: number): ListedObject {
    const values = new Map<string, string>();
    for (const key of [...COMMON_KEYS, ...this.#rare.keys()]) {
      const value = this.valueOf(row, key);
      if (value) values.set(key, value);
    }
    const id = Uint8Array.from(this.#ids.at(row), (character) => character.charCodeAt(0));
    return listedObject({ objectId: toBase58(id), values });
  }

  /** Each owner's file at a row's path. None for an object with no name. */
  filesAtPathOf(row: number): LiveHistory[] {
    const path = this.pathOf(row);
    if (path === undefined) return [];
    return historiesOf(path, [...this.#objectsAtPath(this.#firstOf(row)).keys()], this.rules).filter(isLive);
  }

  #rareValues(key: string): Map<string, string> {
    const values = this.#rare.get(key) ?? new Map<string, string>();
    this.#rare.set(key, values);
    return values;
  }

  #storedRole(row: number): Role {
    return ROLES[this.#roles.at(row)] ?? 'gone';
  }

  #assign(row: number, role: Role): void {
    this.#roles.set(row, ROLES.indexOf(role));
  }

  #exists(row: number): boolean {
    return !['gone', 'deleted'].includes(this.#storedRole(row));
  }

  #firstOf(row: number): number {
    const path = this.pathOf(row);
    return path === undefined ? row : (this.#firstByPath.get(path) ?? row);
  }

  #change(row: number, role?: Role): void {
    if (role) this.#assign(row, role);
    this.#unsettled.add(this.#firstOf(row));
    this.revision++;
  }

  #objectsAtPath(first: number): Map<ListedObject, number> {
    const rows = (this.#sharingPath.get(first) ?? [first]).filter((row) => this.#exists(row));
    return new Map(rows.map((row) => [this.objectAt(row), row]));
  }

  #settle(first: number): void {
    const path = this.pathOf(first);
    const rows = this.#objectsAtPath(first);
    for (const [{ bookkeeping, values }, row] of rows) {
      // A bucket's nameless objects are the gateway's leftovers.
      const isFile = path === undefined && !bookkeeping && !this.rules.bucket && !values.has(INTERNAL_KEY);
      this.#assign(row, isFile ? 'current' : 'bookkeeping');
    }
    if (path === undefined) return;
    const assign = (object: ListedObject, role: Role): void => this.#assign(rows.get(object) ?? first, role);
    for (const { live, trashed } of historiesOf(path, [...rows.keys()], this.rules)) {
      live.forEach((version, age) => assign(version, age === 0 ? 'current' : 'older'));
      for (const version of trashed.flatMap(({ versions }) => versions)) assign(version, 'trashed');
    }
  }
}
