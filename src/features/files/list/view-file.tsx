import { lazy, type ReactNode, Suspense, useEffect, useEffectEvent, useRef } from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';
import type { Row } from '../../../files/folder/row.ts';
import { showOverlay, useOverlay } from '../../../shared/shell/overlay.ts';

const OpenViewer = lazy(() => import('./list-viewer.tsx'));

/** Opens a file in the page's `ListViewer`. A folder is left alone. */
export function viewFile({ versions: [newest] }: Row): void {
  if (newest) showOverlay('view', newest.objectId);
}

interface Props {
  listing: Listing;
  /** Gets the file that was shown last. */
  onClosed?: (row: Row) => void;
}

/** The viewer over a list, for as long as the address names a file. */
export function ListViewer({ listing, onClosed }: Props): ReactNode {
  const objectId = useOverlay('view');
  const last = useRef<Row>(undefined);
  const report = useEffectEvent(() => last.current && onClosed?.(last.current));
  useEffect(() => {
    if (!objectId) report();
  }, [objectId]);
  return (
    <Suspense>
      {objectId && (
        <OpenViewer listing={listing} objectId={objectId} onShown={(row) => (last.current = row)} />
      )}
    </Suspense>
  );
}
