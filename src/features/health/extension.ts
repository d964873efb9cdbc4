import { HeartPulse } from 'lucide-react';
import { createElement, lazy, type ReactNode } from 'react';
import { outages } from '../../shared/container/outages.ts';
import type { Extension, SlotProps } from '../../shared/shell/extension.ts';
import { useStore } from '../../shared/shell/use-store.ts';

const OutageNotice = lazy(() => import('./outage-notice.tsx'));

const NoticeInOutage = ({ containerId }: SlotProps['container.notice']): ReactNode =>
  useStore(outages).has(containerId) && createElement(OutageNotice);

export default {
  routes: [{ path: '/c/:container/health', page: lazy(() => import('./health-page.tsx')) }],
  nav: [{ label: 'Health', href: '/health', icon: HeartPulse, group: 'container', order: 18 }],
  slots: { 'container.notice': { order: 50, view: NoticeInOutage } },
} satisfies Extension;
