import { lazy, type ReactNode, Suspense } from 'react';
import { Link, Redirect, useParams } from 'wouter';
import { RequireNode } from '../../shared/network/require-node.tsx';
import { useTitle } from '../../ui/page.tsx';
import { Skeleton } from '../../ui/progress.tsx';
import { tabClass } from '../../ui/tab-class.ts';
import { TrafficPage } from './traffic/traffic-page.tsx';

/** The log works with no node, which is when it is needed most. */
const VIEWS = [
  { path: '', label: 'Traffic', View: TrafficPage },
  { path: '/console', label: 'Console', View: lazy(() => import('./console/console-page.tsx')) },
  { path: '/checks', label: 'Checks', View: lazy(() => import('./checks/checks-page.tsx')) },
];

export default function InspectorPage(): ReactNode {
  const { view } = useParams();
  const current = VIEWS.find(({ path }) => path === (view ? `/${view}` : ''));
  useTitle(current && `${current.label} · Inspector`);
  if (!current) return <Redirect to="/inspector" replace />;
  return (
    <>
      <div className="flex shrink-0 items-end gap-4 border-b px-2 pt-1 sm:px-4">
        <h1 className="pb-1.5 text-base font-semibold tracking-tight max-sm:sr-only">Inspector</h1>
        <nav aria-label="Inspector" className="flex">
          {VIEWS.map((each) => (
            <Link
              key={each.path}
              href={`/inspector${each.path}`}
              aria-current={each === current ? 'page' : undefined}
              className={tabClass(each === current)}
            >
              {each.label}
            </Link>
          ))}
        </nav>
      </div>
      <Suspense fallback={<Skeleton className="p-6" />}>
        {view ? (
          <RequireNode>
            <current.View />
          </RequireNode>
        ) : (
          <current.View />
        )}
      </Suspense>
    </>
  );
}
