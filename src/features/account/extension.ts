import { Coins } from 'lucide-react';
import { createElement, lazy, type ReactNode } from 'react';
import type { NetworkInfo } from '../../neofs/network/info.ts';
import { onSignOut, onTokensErased } from '../../shared/account/account.ts';
import { lastKnownNetworkInfo, useNetworkInfo } from '../../shared/network/client.ts';
import type { Extension } from '../../shared/shell/extension.ts';
import { planAdvisers } from '../../shared/transfers/plan-advisers.ts';

onSignOut(() => void import('../../chain/payments.ts').then(({ payments }) => payments.set({})));
// Thumbnails go whenever an account does, also while others stay signed in.
onTokensErased(
  () => void import('../../thumbnails/cache.ts').then(({ thumbnailCache }) => thumbnailCache.erase()),
);

/** Where storage is free, nothing about paying for it is loaded. */
const charges = ({ config }: NetworkInfo): boolean | undefined =>
  config.get('BasicIncomeRate')?.some(Boolean);
const Notices = lazy(() => import('./paying/notices.tsx'));
const NoticesIfCharged = (): ReactNode => charges(useNetworkInfo()) && createElement(Notices);

planAdvisers.add(async (plan) =>
  charges(await lastKnownNetworkInfo()) ? (await import('./paying/advise.ts')).advise(plan) : [],
);

export default {
  routes: [{ path: '/account', page: lazy(() => import('./account-page.tsx')) }],
  nav: [{ label: 'Balance', href: '/account', icon: Coins, group: 'main', order: 20 }],
  slots: {
    'container.create': { order: 90, view: lazy(() => import('./fee-note.tsx')) },
    'container.notice': { order: 0, view: NoticesIfCharged },
    'home.notice': { order: 10, view: lazy(() => import('./low-balance.tsx')) },
  },
} satisfies Extension;
