import { Copy, Pin, PinOff, Trash2 } from 'lucide-react';
import { Fragment, lazy, type ReactNode, Suspense, useState } from 'react';
import { Link, useLocation, useParams } from 'wouter';
import { InputError } from '../../lib/input.ts';
import { useStillOpen } from '../../shared/container/access-rules.ts';
import { usePins } from '../../shared/container/container-lists.ts';
import {
  ContainerContext,
  containerName,
  useContainer,
  useContainerByRef,
} from '../../shared/container/open-container.tsx';
import { OpennessBadge } from '../../shared/container/openness-badge.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import type { ErrorCardProps } from '../../shared/errors/explained-error.tsx';
import { RequireNode } from '../../shared/network/require-node.tsx';
import { useFragmentParam } from '../../shared/shell/location.ts';
import { queryClient } from '../../shared/shell/query-client.ts';
import { Slot, useNavItems } from '../../shared/views/slots.tsx';
import { Boundary } from '../../ui/boundary.tsx';
import { IconButton, LinkButton } from '../../ui/button.tsx';
import { copyText } from '../../ui/copy-text.ts';
import { Menu } from '../../ui/menu.tsx';
import { Page, useTitle } from '../../ui/page.tsx';
import { tabClass } from '../../ui/tab-class.ts';
import { VisibleText, visibleText } from '../../ui/visible-text.tsx';

const DeleteDialog = lazy(() => import('./delete-dialog.tsx'));
const StillOpen = lazy(() => import('./still-open.tsx'));
const UnderToken = lazy(() => import('./under-token.tsx'));

function Actions(): ReactNode {
  const { containerId, info, client } = useContainer();
  const { ids, setPinned } = usePins();
  const [deleting, setDeleting] = useState(false);
  const mine = info.owner === client.account;
  const pinned = ids.includes(containerId);
  return (
    <div className="ml-auto flex shrink-0 items-center gap-1">
      <Slot name="container.actions" containerId={containerId} />
      {(pinned || !mine) && (
        <IconButton
          label={pinned ? 'Unpin from the sidebar' : 'Pin to the sidebar'}
          icon={pinned ? PinOff : Pin}
          onClick={() => setPinned(containerId, !pinned)}
        />
      )}
      <Menu
        label="Container actions"
        items={[
          {
            label: 'Copy container ID',
            icon: Copy,
            onSelect: () => void copyText(containerId, 'container ID'),
          },
          mine && {
            label: 'Delete container',
            icon: Trash2,
            danger: true,
            onSelect: () => setDeleting(true),
          },
        ]}
      />
      <Suspense>{deleting && <DeleteDialog onClose={() => setDeleting(false)} />}</Suspense>
    </div>
  );
}

function Header(): ReactNode {
  const { info, client, href } = useContainer();
  const [path] = useLocation();
  const tabs = useNavItems('container').filter(({ needs }) => !needs || client.capabilities[needs]);
  const current = tabs.find((tab) => tab.href === `/${path.split('/')[3]}`) ?? tabs[0];
  useTitle(visibleText(containerName(info)));
  return (
    <div className="shrink-0 border-b px-4 pt-3">
      <div className="flex items-center gap-2">
        <h1 className="truncate text-lg font-semibold tracking-tight">
          <VisibleText text={containerName(info)} />
        </h1>
        <span className="flex max-sm:hidden">
          <OpennessBadge info={info} />
        </span>
        <Actions />
      </div>
      <nav aria-label="Container" className="-mx-2.5 -mb-px flex overflow-x-auto overflow-y-hidden pb-px">
        {tabs.map((tab) => (
          <Link
            key={tab.href}
            href={href(tab.href)}
            aria-current={tab === current ? 'page' : undefined}
            className={tabClass(tab === current)}
          >
            <tab.icon className="max-sm:hidden" />
            {tab.label}
          </Link>
        ))}
      </nav>
    </div>
  );
}

function Opened({ reference, children }: { reference: string; children: ReactNode }): ReactNode {
  const container = useContainerByRef(reference);
  const stillOpen = useStillOpen(container.info);
  const Frame = container.client.options.bearer ? UnderToken : Fragment;
  return (
    <ContainerContext key={container.containerId} value={container}>
      <Frame>
        <Header />
        {stillOpen && <StillOpen />}
        <Slot name="container.notice" containerId={container.containerId} />
        {children}
      </Frame>
    </ContainerContext>
  );
}

function NotOpened({ error, onRetry }: ErrorCardProps): ReactNode {
  function retry(): void {
    queryClient.removeQueries({ predicate: ({ state }) => state.error === error });
    onRetry?.();
  }
  return (
    <Page title="This container cannot be opened" width="narrow">
      <ErrorCard error={error} onRetry={error instanceof InputError ? undefined : retry} />
      <LinkButton href="/">Go to containers</LinkButton>
    </Page>
  );
}

interface Props {
  /** Drawn as soon as a node has answered. */
  prefetch?: ReactNode;
  children: ReactNode;
}

/** The name, actions and tabs above every page of one container. */
export default function ContainerFrame({ prefetch, children }: Props): ReactNode {
  const { container = '' } = useParams();
  const token = useFragmentParam('bearer');
  return (
    <RequireNode>
      <Suspense>{prefetch}</Suspense>
      <Boundary
        resetKey={`${container}#${token}`}
        fallback={(error, retry) => <NotOpened error={error} onRetry={retry} />}
      >
        <Opened reference={container}>{children}</Opened>
      </Boundary>
    </RequireNode>
  );
}
