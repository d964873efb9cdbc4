import { KeySquare, ShieldCheck } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  routes: [
    { path: '/c/:container/access', page: lazy(() => import('./access-page.tsx')) },
    { path: '/tools/bearer', page: lazy(() => import('./bearer/bearer-page.tsx')) },
  ],
  nav: [
    { label: 'Access', href: '/access', icon: ShieldCheck, group: 'container', order: 30 },
    { label: 'Bearer tokens', href: '/tools/bearer', icon: KeySquare, group: 'tools', order: 35 },
  ],
  slots: {
    'error.actions': { order: 0, view: lazy(() => import('./trace/why-denied.tsx')) },
    'call.access': { order: 0, view: lazy(() => import('./trace/call-access.tsx')) },
  },
} satisfies Extension;
