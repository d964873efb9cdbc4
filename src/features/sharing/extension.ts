import { Link2, Share2 } from 'lucide-react';
import { createElement, lazy, type ReactNode } from 'react';
import { onSignOut } from '../../shared/account/account.ts';
import type { Extension, SlotProps } from '../../shared/shell/extension.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { planAdvisers } from '../../shared/transfers/plan-advisers.ts';
import { madeLinks } from './made-links.ts';
import { ShareButton, ShareDialog } from './share-button.tsx';

onSignOut(() => madeLinks.set([]));

planAdvisers.add(async (plan) =>
  madeLinks.get().length > 0 ? (await import('./advise.ts')).advise(plan) : [],
);

const SharedMark = lazy(() => import('./shared-mark.tsx'));

/** Loads nothing for someone who has made no links. */
const MarkIfAnyLinks = (props: SlotProps['file.marks']): ReactNode =>
  useStore(madeLinks).length > 0 && createElement(SharedMark, props);

export default {
  routes: [{ path: '/links', page: lazy(() => import('./list/links-page.tsx')) }],
  nav: [{ label: 'Links', href: '/links', icon: Link2, group: 'main', order: 10 }],
  fileActions: [{ label: 'Share', icon: Share2, dialog: ShareDialog }],
  slots: {
    'container.actions': { order: 10, view: ShareButton },
    'access.section': { order: 0, view: lazy(() => import('./list/container-links.tsx')) },
    'access.saving': { order: 0, view: lazy(() => import('./rules-caution.tsx')) },
    'file.marks': { order: 0, view: MarkIfAnyLinks },
  },
} satisfies Extension;
