import { Box, KeyRound, Plus } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { useAccount } from '../../shared/account/account.ts';
import { ContainerCards } from '../../shared/container/container-cards.tsx';
import { useListed, useMyContainers, usePins } from '../../shared/container/container-lists.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { RequireNode } from '../../shared/network/require-node.tsx';
import { Slot } from '../../shared/views/slots.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/notice.tsx';
import { Page, Section } from '../../ui/page.tsx';
import { Skeleton } from '../../ui/progress.tsx';
import { OpenForm } from './open-form.tsx';

const CreateDialog = lazy(() => import('./create-dialog.tsx'));

function Welcome(): ReactNode {
  return (
    <div className="card flex flex-wrap items-center gap-4 bg-canvas p-4">
      <KeyRound className="size-5! text-accent max-sm:hidden" />
      <div className="min-w-0 flex-1 basis-60">
        <p className="font-semibold">You are browsing as a guest</p>
        <p className="text-muted">
          You can open anything public. To store files of your own, make a key with one click or connect a
          wallet.
        </p>
      </div>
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
        <div className="card border-dashed">
          <EmptyState icon={Box} title="No containers yet">
            Make one, then drop files into it.
          </EmptyState>
        </div>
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
      {kind !== 'guest' && <Slot name="home.notice" />}
      {kind === 'guest' ? <Welcome /> : <Mine />}
      {pinned.length > 0 && (
        <Section title="Pinned">
          <ContainerCards containers={pinned} />
        </Section>
      )}
      <Slot name="home.section" />
      <OpenForm />
    </>
  );
}

export default function HomePage(): ReactNode {
  return (
    <Page
      title="Containers"
      description="A container holds files, and says who may use them and how many copies are kept."
    >
      <RequireNode>
        <Lists />
      </RequireNode>
    </Page>
  );
}
