import { useQuery } from '@tanstack/react-query';
import { Link2, Share2 } from 'lucide-react';
import { createElement, lazy, type ReactNode, use } from 'react';
import { onSignOut } from '../../shared/account/account.ts';
import { ContainerContext } from '../../shared/container/open-container.tsx';
import type { Extension, SlotProps } from '../../shared/shell/extension.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { planAdvisers } from '../../shared/transfers/plan-advisers.ts';
import { madeLinks, renewal } from './made-links.ts';
import { ShareButton, ShareDialog } from './share-button.tsx';

onSignOut(() => madeLinks.set([]));

planAdvisers.add(async (plan) => (await import('./watch-changes.ts')).adviseIfShared(plan));

const SharedMark = lazy(() => import('./shared-mark.tsx'));
const RenewalDialog = lazy(() => import('./renewal-dialog.tsx'));

/** Someone who has no links pays one search for one row, after the list is drawn, and loads no more than that. */
function MarkIfAnyLinks(props: SlotProps['file.marks']): ReactNode {
  const { containerId } = props;
  const open = use(ContainerContext);
  const isOwn = open?.containerId === containerId && open.info.owner === open.client.account;
  const { data } = useQuery({
    queryKey: [...(open?.scope ?? []), 'has-links', containerId],
    queryFn: async () =>
      open && (await import('../../files/listing/has-links.ts')).mayHaveLinks(open.client, containerId),
    enabled: isOwn,
    staleTime: 60_000,
  });
  const hasMade = useStore(madeLinks).some((link) => link.containerId === containerId);
  return (hasMade || data) && createElement(SharedMark, { ...props, ask: isOwn });
}

const RenewalIfAsked = (): ReactNode => useStore(renewal) && createElement(RenewalDialog);

export default {
  routes: [{ path: '/links', page: lazy(() => import('./list/links-page.tsx')) }],
  nav: [{ label: 'Links', href: '/links', icon: Link2, group: 'main', order: 10 }],
  fileActions: [{ label: 'Share', icon: Share2, dialog: ShareDialog }],
  slots: {
    'container.actions': { order: 10, view: ShareButton },
    'access.section': { order: 0, view: lazy(() => import('./list/container-links.tsx')) },
    'access.saving': { order: 0, view: lazy(() => import('./rules-caution.tsx')) },
    'shell.overlay': { order: 50, view: RenewalIfAsked },
    'file.marks': { order: 0, view: MarkIfAnyLinks },
  },
} satisfies Extension;
