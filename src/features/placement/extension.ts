import { MapPin } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  routes: [
    { path: '/c/:container/placement', page: lazy(() => import('./placement-page.tsx')) },
    { path: '/tools/policy', page: lazy(() => import('./policy-page.tsx')) },
  ],
  nav: [
    { label: 'Placement', href: '/placement', icon: MapPin, group: 'container', order: 60 },
    { label: 'Placement policy', href: '/tools/policy', icon: MapPin, group: 'tools', order: 15 },
  ],
  slots: {
    'container.create': { order: 10, view: lazy(() => import('./policy-choice.tsx')) },
    'object.section': { order: 30, view: lazy(() => import('./object-nodes.tsx')) },
  },
} satisfies Extension;
