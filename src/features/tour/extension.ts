import { Presentation } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  routes: [{ path: '/tour', page: lazy(() => import('./tour-page.tsx')) }],
  nav: [{ label: 'dApp tour', href: '/tour', icon: Presentation, group: 'tools', order: 90 }],
} satisfies Extension;
