import { HeartPulse } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';
import { OutageNotice } from './outage-notice.tsx';

export default {
  routes: [{ path: '/c/:container/health', page: lazy(() => import('./health-page.tsx')) }],
  nav: [{ label: 'Health', href: '/health', icon: HeartPulse, group: 'container', order: 18 }],
  slots: { 'container.notice': { order: 50, view: OutageNotice } },
} satisfies Extension;
