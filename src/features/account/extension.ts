import { Coins } from 'lucide-react';
import { lazy } from 'react';
import { onSignOut } from '../../shared/account/account.ts';
import type { Extension } from '../../shared/shell/extension.ts';

onSignOut(() => void import('../../chain/payments.ts').then(({ payments }) => payments.set({})));

export default {
  routes: [{ path: '/account', page: lazy(() => import('./account-page.tsx')) }],
  nav: [{ label: 'Balance', href: '/account', icon: Coins, group: 'main', order: 20 }],
  slots: {
    'container.create': { order: 90, view: lazy(() => import('./fee-note.tsx')) },
    'home.notice': { order: 10, view: lazy(() => import('./low-balance.tsx')) },
  },
} satisfies Extension;
