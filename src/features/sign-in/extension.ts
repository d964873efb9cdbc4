import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';
import { AccountMenu } from './account-menu.tsx';
import { AccountNotices } from './account-notices.tsx';
import { AccountOverlay } from './account-overlay.tsx';

export default {
  routes: [{ path: '/sign-in', page: lazy(() => import('./sign-in-page.tsx')) }],
  slots: {
    'shell.toolbar': { order: 100, view: AccountMenu },
    'shell.banner': { order: 20, view: AccountNotices },
    'shell.overlay': { order: 90, view: AccountOverlay },
  },
} satisfies Extension;
