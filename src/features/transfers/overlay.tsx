import { lazy, type ReactNode } from 'react';
import { persistedStore } from '../../lib/store.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { transfersInUse } from '../../shared/transfers/transfers.ts';

const Tray = lazy(() => import('./tray.tsx'));

/** A glance at the upload journal that loads none of its code. */
const anyInterrupted = persistedStore('uploads', 1, false, (stored) => (stored as unknown[]).length > 0);

export function TransfersOverlay(): ReactNode {
  const inUse = useStore(transfersInUse);
  return (useStore(anyInterrupted) || inUse) && <Tray />;
}
