import type { Row } from '../../files/folder/row.ts';
import { parentOf, storedPath } from '../../files/paths.ts';
import { type Query, queryString } from '../shell/location.ts';
import type { OpenContainer } from './open-container.tsx';

/** A page of a row's container. A link's token stays with its own container. */
export const pageOf = ({ containerId }: Row, open: OpenContainer, path: string, query: Query = {}): string =>
  containerId === open.containerId ? open.href(path, query) : `/c/${containerId}${path}${queryString(query)}`;

export const folderQuery = (folder: string): { path?: string } => ({ path: folder && storedPath(folder) });

/** Where a row opens: a folder's list, or the viewer over the folder that a file lies in. */
export function placeOf(row: Row, open: OpenContainer): string {
  const {
    path = '',
    versions: [newest],
  } = row;
  return pageOf(row, open, '', { ...folderQuery(newest ? parentOf(path) : path), view: newest?.objectId });
}
