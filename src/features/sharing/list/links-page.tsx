import { Link2 } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { Link } from 'wouter';
import { useMyContainers } from '../../../shared/container/container-lists.ts';
import {
  ContainerContext,
  containerName,
  useContainerByRef,
} from '../../../shared/container/open-container.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { RequireNode } from '../../../shared/network/require-node.tsx';
import { Boundary } from '../../../ui/boundary.tsx';
import { shortId } from '../../../ui/format.ts';
import { EmptyState } from '../../../ui/notice.tsx';
import { Page, Section } from '../../../ui/page.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';
import { useMyLinks } from '../my-links.ts';
import { useLinks } from '../use-links.ts';
import { ContainerLinks } from './container-links.tsx';
import { LinkRow } from './link-row.tsx';

function OfContainer({ id }: { id: string }): ReactNode {
  const open = useContainerByRef(id);
  const title = (
    <Link href={open.href()} className="hover:underline">
      <VisibleText text={containerName(open.info)} />
    </Link>
  );
  return (
    <ContainerContext value={open}>
      <ContainerLinks title={title} />
    </ContainerContext>
  );
}

function Unopened({ id, error, onRetry }: { id: string; error: unknown; onRetry: () => void }): ReactNode {
  const { links } = useLinks(id, { ask: false });
  return (
    <Section title={`Container ${shortId(id)}`}>
      <ErrorCard error={error} onRetry={onRetry} />
      <ul className="card divide-y empty:hidden">
        {links.map((link) => (
          <LinkRow key={link.id} link={link} containerOpen={false} />
        ))}
      </ul>
    </Section>
  );
}

function AllLinks(): ReactNode {
  const { containers, loading, error, retry } = useMyContainers();
  const ids = new Set([
    ...useMyLinks().map(({ containerId }) => containerId),
    ...containers.map(({ id }) => id),
  ]);
  return (
    <div>
      <div className="peer space-y-7">
        <ErrorCard error={error} onRetry={retry} />
        {[...ids].map((id) => (
          <Boundary key={id} fallback={(error, retry) => <Unopened id={id} error={error} onRetry={retry} />}>
            <Suspense fallback={<Skeleton lines={1} />}>
              <OfContainer id={id} />
            </Suspense>
          </Boundary>
        ))}
        {loading && <Skeleton />}
      </div>
      {/* Each container finds out by itself whether it has links, and draws nothing if not. */}
      <div className="hidden peer-empty:block">
        <EmptyState icon={Link2} title="You have made no links">
          Select files or a folder in a container, and choose Share.
        </EmptyState>
      </div>
    </div>
  );
}

export default function LinksPage(): ReactNode {
  return (
    <RequireNode>
      <Page
        title="Links"
        description="What you have shared from any device. Only the browser that made a link can show it again."
      >
        <AllLinks />
      </Page>
    </RequireNode>
  );
}
