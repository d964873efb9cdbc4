import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  routes: [{ path: '/site/:container/*?', page: lazy(() => import('./site-page.tsx')), bare: true }],
  slots: { 'container.actions': { order: 0, view: lazy(() => import('./site-button.tsx')) } },
} satisfies Extension;
