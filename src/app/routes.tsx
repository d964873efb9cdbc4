import { Compass } from 'lucide-react';
import { lazy, type ReactNode, use } from 'react';
import { matchRoute, Route as Match, useLocation, useRouter } from 'wouter';
import type { Route } from '../shared/shell/extension.ts';
import { GuestContext } from '../shared/shell/guest.ts';
import { useQueryParams } from '../shared/shell/location.ts';
import { ExtensionsContext } from '../shared/shell/slot-views.tsx';
import { LinkButton } from '../ui/button.tsx';
import { EmptyState } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { PageBoundary } from './page-boundary.tsx';
import { Shell } from './shell.tsx';

const ContainerFrame = lazy(() => import('../features/containers/container-frame.tsx'));
const SETTINGS: Route = { path: '/settings', page: lazy(() => import('./settings-page.tsx')) };

function NotFound(): ReactNode {
  return (
    <Page title="Not found">
      <EmptyState
        icon={Compass}
        title="There is no page at this address"
        actions={<LinkButton href="/">Go to containers</LinkButton>}
      >
        The link may be mistyped or cut short.
      </EmptyState>
    </Page>
  );
}

export function Routes(): ReactNode {
  const [path] = useLocation();
  const { parser } = useRouter();
  const routes = [SETTINGS, ...use(ExtensionsContext).flatMap((extension) => extension.routes ?? [])];
  const routeAt = (address: string): Route | undefined =>
    routes.find((each) => matchRoute(parser, each.path, address)[0]);
  const route = routeAt(path);
  // A guest stays one while signing in on the way to a link.
  const next = useQueryParams().get('next');
  const isGuest = Boolean(route?.bare ?? (next && routeAt(next)?.bare));
  const inShell = (content: ReactNode): ReactNode => (
    <GuestContext value={isGuest}>
      <Shell>{content}</Shell>
    </GuestContext>
  );
  if (!route) return inShell(<NotFound />);
  // Without a key, React keeps a page that was left, open dialogs and all, until the next one's code has loaded.
  const page = (
    <PageBoundary key={routes.findIndex((each) => each.page === route.page)}>
      <route.page />
    </PageBoundary>
  );
  const framed = route.path.startsWith('/c/:container') ? (
    <PageBoundary>
      <ContainerFrame prefetch={route.prefetch && <route.prefetch />}>{page}</ContainerFrame>
    </PageBoundary>
  ) : (
    page
  );
  const matched = <Match path={route.path}>{framed}</Match>;
  if (route.standalone) return <main className="flex h-dvh flex-col">{matched}</main>;
  return inShell(matched);
}
