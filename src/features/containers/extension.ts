import { Boxes, Info } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';
import { SidebarContainers } from './sidebar-containers.tsx';

export default {
  routes: [
    { path: '/', page: lazy(() => import('./home-page.tsx')) },
    { path: '/c/:container/details', page: lazy(() => import('./details-page.tsx')) },
  ],
  nav: [
    { label: 'Containers', href: '/', icon: Boxes, group: 'main', order: 0 },
    { label: 'Details', href: '/details', icon: Info, group: 'container', order: 90 },
  ],
  slots: { 'sidebar.section': { order: 0, view: SidebarContainers } },
} satisfies Extension;
