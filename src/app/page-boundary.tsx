import { RefreshCw } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { useLocation } from 'wouter';
import { messageOf } from '../neofs/errors.ts';
import { ErrorCard } from '../shared/errors/error-card.tsx';
import { Boundary } from '../ui/boundary.tsx';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Skeleton } from '../ui/progress.tsx';

/** Each browser's words for a part of the app that could not be fetched. */
const CODE_MISSING = /dynamically imported module|Importing a module script|Unable to preload/;

function failure(error: unknown, retry: () => void): ReactNode {
  if (!CODE_MISSING.test(messageOf(error)))
    return (
      <Page width="narrow">
        <ErrorCard error={error} onRetry={retry} />
      </Page>
    );
  return (
    <EmptyState
      icon={RefreshCw}
      title="This part of the page could not be loaded"
      actions={<Button onClick={() => location.reload()}>Reload</Button>}
    >
      A new release has arrived, or you are offline. Let any transfers finish, then reload.
    </EmptyState>
  );
}

/** A view's loading and failed states. A failure here leaves the shell and its transfers running. */
export function PageBoundary({ children }: { children: ReactNode }): ReactNode {
  const [path] = useLocation();
  return (
    <Boundary resetKey={path} fallback={failure}>
      <Suspense fallback={<Skeleton className="m-6 max-w-xl" />}>{children}</Suspense>
    </Boundary>
  );
}
