import { Cable } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';
import { ConnectionBanner, ConnectionIndicator, NetworkName } from './indicator.tsx';

export default {
  routes: [{ path: '/connection', page: lazy(() => import('./connection-page.tsx')) }],
  nav: [{ label: 'Connection', href: '/connection', icon: Cable, group: 'setup', order: 90 }],
  slots: {
    'shell.toolbar': { order: 10, view: ConnectionIndicator },
    'shell.bare': { order: 10, view: NetworkName },
    'shell.banner': { order: 0, view: ConnectionBanner },
    'settings.section': { order: 10, view: lazy(() => import('./scheme-setting.tsx')) },
  },
} satisfies Extension;
