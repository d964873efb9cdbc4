import type { Row } from '../../files/folder/row.ts';
import { type FileKind, kindOf } from '../../files/kinds.ts';
import { parentOf, storedPath } from '../../files/paths.ts';
import type { OpenContainer } from '../../shared/container/open-container.tsx';
import { queryString } from '../../shared/shell/location.ts';
import { shortId } from '../../ui/format.ts';

export const labelOf = ({ name, kind, versions: [newest] }: Row): string =>
  name || (kind === 'folder' || !newest ? '(no name)' : shortId(newest.objectId));

export const iconKindOf = ({ kind, name, versions: [newest] }: Row): FileKind | 'folder' =>
  kind === 'folder' ? kind : kindOf(name, newest?.contentType);

/** The folder that a row lies in, for a list that is not one folder. */
export const folderOf = ({ path }: Row): string => (path && parentOf(path) ? storedPath(parentOf(path)) : '');

export const folderQuery = (folder: string): { path?: string } => ({ path: folder && storedPath(folder) });

/** Where a row opens. A link's token stays with its own container. */
export function hrefOf({ containerId, path = '', versions: [newest] }: Row, open: OpenContainer): string {
  const [rest, query] = newest ? [`/o/${newest.objectId}`, {}] : ['', folderQuery(path)];
  return containerId === open.containerId
    ? open.href(rest, query)
    : `/c/${containerId}${rest}${queryString(query)}`;
}
