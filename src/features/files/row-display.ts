import type { Row } from '../../files/folder/row.ts';
import { type FileKind, kindOf } from '../../files/kinds.ts';
import { parentOf, storedPath } from '../../files/paths.ts';
import type { OpenContainer } from '../../shared/container/open-container.tsx';
import { pageOf, placeOf } from '../../shared/container/row-place.ts';
import { shortId } from '../../ui/format.ts';

export const labelOf = ({ name, kind, versions: [newest] }: Row): string =>
  name || (kind === 'folder' || !newest ? '(no name)' : shortId(newest.objectId));

export const iconKindOf = ({ kind, name, versions: [newest] }: Row): FileKind | 'folder' =>
  kind === 'folder' ? kind : kindOf(name, newest?.contentType);

/** The folder that a row lies in, for a list that is not one folder. */
export const folderOf = ({ path }: Row): string => (path && parentOf(path) ? storedPath(parentOf(path)) : '');

/** A folder's list, or the page with a file's details. */
export function hrefOf(row: Row, open: OpenContainer): string {
  const [newest] = row.versions;
  return newest ? pageOf(row, open, `/o/${newest.objectId}`) : placeOf(row, open);
}
