import { Grid3x3, Hash } from 'lucide-react';
import { createElement, lazy, type ReactNode } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { openedStatus } from '../../ui/shown-status.ts';

const StatusDialog = lazy(() => import('./status/status-dialog.tsx'));

function OpenedStatus(): ReactNode {
  const opened = useStore(openedStatus);
  return opened && createElement(StatusDialog, { opened });
}

export default {
  routes: [
    { path: '/tools/acl', page: lazy(() => import('./acl-page.tsx')) },
    { path: '/tools/status', page: lazy(() => import('./status/status-page.tsx')) },
  ],
  nav: [
    { label: 'Basic ACL', href: '/tools/acl', icon: Grid3x3, group: 'main', order: 50 },
    { label: 'Status codes', href: '/tools/status', icon: Hash, group: 'main', order: 40 },
  ],
  slots: { 'shell.overlay': { order: 90, view: OpenedStatus } },
} satisfies Extension;
