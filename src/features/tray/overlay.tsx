import { lazy, type ReactNode } from 'react';
import { journalIds, uploadsOfVersion1 } from '../../files/jobs/journal-ids.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { transfersInUse } from '../../shared/transfers/requests.ts';

const Tray = lazy(() => import('./tray.tsx'));

export function TransfersOverlay(): ReactNode {
  const inUse = useStore(transfersInUse);
  const jobs = useStore(journalIds);
  const uploads = useStore(uploadsOfVersion1);
  return (inUse || jobs.length + uploads.length > 0) && <Tray />;
}
