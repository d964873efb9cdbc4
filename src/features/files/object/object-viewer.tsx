import { type ReactNode, useMemo, useState } from 'react';
import { type Row, sortRows } from '../../../files/folder/row.ts';
import { parentOf } from '../../../files/paths.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { useFolder } from '../browse/use-folder.ts';
import ListViewer from '../list/list-viewer.tsx';

/** The viewer, opened from a file's own page. It steps through the file's folder. */
export default function ObjectViewer({ row, onClose }: { row: Row; onClose: () => void }): ReactNode {
  const listing = useStore(useFolder(parentOf(row.path ?? '')));
  const rows = useMemo(() => sortRows(listing.rows, undefined), [listing.rows]);
  const [shown, setShown] = useState<Row>();
  const own = rows.find(({ versions }) => versions[0]?.objectId === row.versions[0]?.objectId);
  return (
    <ListViewer
      listing={{ ...listing, rows }}
      shown={shown ?? own ?? row}
      onShow={(next) => (next ? setShown(next) : onClose())}
    />
  );
}
