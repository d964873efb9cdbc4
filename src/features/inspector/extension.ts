import { Activity } from 'lucide-react';
import { lazy } from 'react';
import { tryOrUndefined } from '../../lib/input.ts';
import { onSignOut } from '../../shared/account/account.ts';
import type { Extension } from '../../shared/shell/extension.ts';
import { DrawerSlot, TrafficButton } from './drawer-toggle.tsx';
import { KEPT_LOG_KEY } from './traffic/kept-log-key.ts';

const keptLog = tryOrUndefined(() => sessionStorage.getItem(KEPT_LOG_KEY));
if (keptLog) void import('./traffic/kept-log.ts').then(({ restoreLog }) => restoreLog(keptLog));

onSignOut(() => void import('./workspace/collections.ts').then(({ eraseSavedTokens }) => eraseSavedTokens()));

export default {
  routes: [{ path: '/inspector/:view?', page: lazy(() => import('./inspector-page.tsx')) }],
  nav: [{ label: 'Inspector', href: '/inspector', icon: Activity, group: 'tools', order: 0 }],
  slots: {
    'shell.toolbar': { order: 50, view: TrafficButton },
    'shell.overlay': { order: 10, view: DrawerSlot },
    'error.actions': { order: 50, view: lazy(() => import('./show-call.tsx')) },
  },
} satisfies Extension;
