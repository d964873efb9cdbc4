import { Info, SquarePen } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';
import type { Row } from '../../../files/folder/row.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { goTo } from '../../../shared/shell/location.ts';
import { Slot } from '../../../shared/views/slots.tsx';
import { IconButton } from '../../../ui/button.tsx';
import { edit, isEditable } from '../edit/edit-row.ts';
import { hrefOf, labelOf } from '../row-display.ts';
import { useWant } from './use-want.ts';

const FILES_AHEAD = 5;

interface Props {
  listing: Listing;
  shown: Row;
  onShow: (row: Row | undefined) => void;
}

/** The viewer over a list's files, in the list's order. */
export default function ListViewer({ listing, shown, onShow }: Props): ReactNode {
  const { rows, hasMore } = listing;
  const container = useContainer();
  const listed = useMemo(() => rows.filter(({ versions }) => versions.length > 0), [rows]);
  const at = listed.findIndex(({ key }) => key === shown.key);
  const viewed = useMemo(() => (at < 0 ? [shown] : listed), [at, shown, listed]);
  const files = useMemo(
    () =>
      viewed.map((row) => ({
        containerId: row.containerId,
        objectId: row.versions[0]?.objectId ?? '',
        contentType: row.versions[0]?.contentType,
        name: labelOf(row),
      })),
    [viewed],
  );
  useWant(listing, at >= 0 && at + FILES_AHEAD > listed.length ? rows.length + 1 : 0);
  const row = listed[at] ?? shown;
  return (
    <Slot
      name="object.viewer"
      files={files}
      index={Math.max(at, 0)}
      more={hasMore && at >= 0}
      onIndex={(index) => onShow(viewed[index])}
      onClose={() => onShow(undefined)}
      actions={
        <>
          {isEditable(row) && (
            <IconButton label="Edit" icon={SquarePen} onClick={() => edit(container, row)} />
          )}
          <IconButton
            label="Details"
            icon={Info}
            onClick={() => {
              onShow(undefined);
              goTo(hrefOf(row, container));
            }}
          />
        </>
      }
    />
  );
}
