import { Presentation } from 'lucide-react';
import { lazy } from 'react';
import { onSignOut } from '../../shared/account/account.ts';
import type { Extension } from '../../shared/shell/extension.ts';

// The tour's progress holds a share link, and is kept even while the tour's code is not loaded.
onSignOut(() => void import('./progress.ts').then(({ forgetProgress }) => forgetProgress()));

export default {
  routes: [{ path: '/tour', page: lazy(() => import('./tour-page.tsx')) }],
  nav: [{ label: 'dApp tour', href: '/tour', icon: Presentation, group: 'tools', order: 90 }],
} satisfies Extension;
