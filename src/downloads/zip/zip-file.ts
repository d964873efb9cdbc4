import type { ListedObject } from '../../files/entries.ts';

export interface ZipFile {
  /** Within the zip. Whatever would be unsafe or clash is renamed. */
  path: string;
  objectId: string;
  size: bigint;
  modified?: Date;
}

export const zipFileOf = (
  path: string,
  { objectId, size, modified }: Pick<ListedObject, 'objectId' | 'size' | 'modified'>,
): ZipFile => ({ path, objectId, size, modified: modified === undefined ? undefined : new Date(modified) });
