import { Info } from 'lucide-react';
import { type ReactNode, useEffect, useMemo } from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';
import { headerRow, type Row } from '../../../files/folder/row.ts';
import { useHeader } from '../../../shared/container/object-header.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { goTo } from '../../../shared/shell/location.ts';
import { closeOverlay, showOverlay } from '../../../shared/shell/overlay.ts';
import { Slot } from '../../../shared/views/slots.tsx';
import { IconButton } from '../../../ui/button.tsx';
import { hrefOf, labelOf } from '../row-display.ts';
import { useWant } from './use-want.ts';

const FILES_AHEAD = 5;

interface Props {
  listing: Listing;
  objectId: string;
  onShown: (row: Row) => void;
}

/** The viewer over a list's files, in the list's order. */
export default function OpenViewer({ listing, objectId, onShown }: Props): ReactNode {
  const { rows, hasMore } = listing;
  const container = useContainer();
  const listed = useMemo(() => rows.filter(({ versions }) => versions.length > 0), [rows]);
  const at = listed.findIndex(({ versions }) => versions[0]?.objectId === objectId);
  const head = useHeader(container.containerId, at < 0 ? objectId : undefined).data;
  const row = listed[at] ?? (head && headerRow(head));
  const files = (at < 0 ? [row] : listed).map((each) => ({
    containerId: each?.containerId ?? container.containerId,
    objectId: each?.versions[0]?.objectId ?? objectId,
    contentType: each?.versions[0]?.contentType,
    name: each ? labelOf(each) : '',
  }));
  useWant(listing, at >= 0 && at + FILES_AHEAD > listed.length ? rows.length + 1 : 0);
  useEffect(() => {
    if (row) onShown(row);
  });
  return (
    <Slot
      name="object.viewer"
      files={files}
      index={Math.max(at, 0)}
      more={hasMore && at >= 0}
      onIndex={(index) => showOverlay('view', files[index]?.objectId ?? objectId)}
      onClose={() => closeOverlay('view')}
      actions={row && <IconButton label="Details" icon={Info} onClick={() => goTo(hrefOf(row, container))} />}
    />
  );
}
