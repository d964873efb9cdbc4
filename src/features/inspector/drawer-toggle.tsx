import { Activity } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { useRoute } from 'wouter';
import { drawerOpen } from '../../shared/shell/traffic-drawer.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { IconButton } from '../../ui/button.tsx';

const Drawer = lazy(() => import('./traffic/drawer.tsx'));
const BUTTON_ID = 'traffic-button';

function close(): void {
  drawerOpen.set(false);
  document.getElementById(BUTTON_ID)?.focus();
}

/** `/inspector` already shows the log, so the drawer is hidden there. */
const useIsOnLog = (): boolean => useRoute('/inspector')[0];

export function TrafficButton(): ReactNode {
  const open = useStore(drawerOpen);
  const isOnLog = useIsOnLog();
  return (
    <IconButton
      id={BUTTON_ID}
      label="Traffic"
      icon={Activity}
      aria-pressed={open || isOnLog}
      disabled={isOnLog}
      onClick={() => drawerOpen.set(!open)}
    />
  );
}

export function DrawerSlot(): ReactNode {
  const open = useStore(drawerOpen);
  return !useIsOnLog() && open && <Drawer onClose={close} />;
}
