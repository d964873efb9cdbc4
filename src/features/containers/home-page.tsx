import { Plus } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { useAccount } from '../../shared/account/account.ts';
import { ContainerCards } from '../../shared/container/container-cards.tsx';
import { useListed, useMyContainers, usePins } from '../../shared/container/container-lists.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { RequireNode } from '../../shared/network/require-node.tsx';
import { Slot } from '../../shared/views/slots.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Page, Section } from '../../ui/page.tsx';
import { Skeleton } from '../../ui/progress.tsx';
import { WaysIn } from './ways-in.tsx';

const CreateDialog = lazy(() => import('./create-dialog.tsx'));

const EMPTY = 'card flex flex-wrap items-center justify-between gap-3 border-dashed p-4 text-muted';

function Welcome(): ReactNode {
  return (
    <div className={EMPTY}>
      <p className="flex-1 basis-40">You are browsing as a guest. Sign in to make a container.</p>
      <LinkButton href="/sign-in" variant="primary">
        Get started
      </LinkButton>
    </div>
  );
}

function Mine(): ReactNode {
  const { containers, loading, error, retry } = useMyContainers();
  const [creating, setCreating] = useState(false);
  return (
    <Section
      title="My containers"
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
          New container
        </Button>
      }
    >
      <ErrorCard error={error} onRetry={retry} />
      {loading && <Skeleton label="Loading containers" />}
      {containers.length > 0 && <ContainerCards containers={containers} />}
      {!loading && !error && containers.length === 0 && (
        <p className={EMPTY}>No containers yet. Make one, then drop files into it.</p>
      )}
      <Suspense>{creating && <CreateDialog onClose={() => setCreating(false)} />}</Suspense>
    </Section>
  );
}

function Lists(): ReactNode {
  const { kind } = useAccount();
  const pinned = useListed(usePins().ids);
  return (
    <>
      <WaysIn />
      {kind !== 'guest' && <Slot name="home.notice" />}
      {kind === 'guest' ? <Welcome /> : <Mine />}
      {pinned.length > 0 && (
        <Section title="Pinned">
          <ContainerCards containers={pinned} />
        </Section>
      )}
      <Slot name="home.section" />
    </>
  );
}

export default function HomePage(): ReactNode {
  return (
    <Page title="Containers">
      <RequireNode>
        <Lists />
      </RequireNode>
    </Page>
  );
}
