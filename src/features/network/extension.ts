import { Globe } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  routes: [
    { path: '/network', page: lazy(() => import('./network-page.tsx')) },
    { path: '/network/containers', page: lazy(() => import('./directory-page.tsx')) },
  ],
  nav: [{ label: 'Network', href: '/network', icon: Globe, group: 'main', order: 30 }],
} satisfies Extension;
