import { type ReactNode, useMemo } from 'react';
import { sortRows } from '../../../files/folder/row.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { useFolder } from '../browse/use-folder.ts';
import { ListViewer } from '../list/view-file.tsx';

/** The viewer, opened from a file's own page. It steps through the file's folder. */
export function ObjectViewer({ folder }: { folder: string }): ReactNode {
  const listing = useStore(useFolder(folder));
  const rows = useMemo(() => sortRows(listing.rows, undefined), [listing.rows]);
  return <ListViewer listing={{ ...listing, rows }} />;
}
