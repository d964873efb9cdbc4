import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  routes: [{ path: '/demo-wallet', page: lazy(() => import('./demo-wallet-page.tsx')), standalone: true }],
} satisfies Extension;
