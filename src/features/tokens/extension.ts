import { Ticket } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  routes: [{ path: '/tools/tokens', page: lazy(() => import('./tokens-page.tsx')) }],
  nav: [{ label: 'Session tokens', href: '/tools/tokens', icon: Ticket, group: 'tools', order: 40 }],
} satisfies Extension;
