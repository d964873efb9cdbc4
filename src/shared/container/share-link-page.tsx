import { CalendarX, FileX, LogIn, ShieldX, UserRoundX } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { decodePath } from '../../lib/url-path.ts';
import { hasStatus } from '../../neofs/errors.ts';
import { refText } from '../../neofs/messages/ids.ts';
import { momentOf } from '../../neofs/network/epochs.ts';
import * as Status from '../../neofs/status/names.ts';
import { Boundary } from '../../ui/boundary.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { formatDate } from '../../ui/format.ts';
import { EmptyState } from '../../ui/notice.tsx';
import { Disclosure, Page } from '../../ui/page.tsx';
import { ErrorCard } from '../errors/error-card.tsx';
import { useNetworkInfo } from '../network/client.ts';
import { RequireNode } from '../network/require-node.tsx';
import { queryString, useFragmentParam, useRawPath } from '../shell/location.ts';
import { ContainerContext, useContainer, useContainerByRef } from './open-container.tsx';

function Dead({ error, ...state }: { error: unknown } & Parameters<typeof EmptyState>[0]): ReactNode {
  return (
    <Page width="narrow">
      <h1 className="sr-only">This link does not open</h1>
      <EmptyState {...state} />
      {Boolean(error) && (
        <div className="mx-auto w-fit max-w-full">
          <Disclosure summary="What the node answered">
            <ErrorCard error={error} />
          </Disclosure>
        </div>
      )}
    </Page>
  );
}

function Failure({ error, onRetry }: { error: unknown; onRetry: () => void }): ReactNode {
  if (hasStatus(error, Status.OBJECT_ALREADY_REMOVED, Status.OBJECT_NOT_FOUND, Status.CONTAINER_NOT_FOUND))
    return (
      <Dead
        error={error}
        icon={FileX}
        title={
          hasStatus(error, Status.OBJECT_ALREADY_REMOVED)
            ? 'This file was deleted'
            : 'This is no longer there'
        }
      >
        {hasStatus(error, Status.OBJECT_ALREADY_REMOVED)
          ? 'It may have been renamed, moved or replaced.'
          : 'It was deleted or has expired, or the link is for another network.'}{' '}
        Ask for a new link.
      </Dead>
    );
  if (hasStatus(error, Status.ACCESS_DENIED))
    return (
      <Dead error={error} icon={ShieldX} title="Access is denied">
        This link does not let you in. Ask its sender for a new one.
      </Dead>
    );
  return (
    <Page width="narrow" title="This link does not open">
      <ErrorCard error={error} onRetry={onRetry} />
    </Page>
  );
}

/** Explains a link whose token has expired or is for another account, without asking the node. */
function Admitted({ children }: { children: ReactNode }): ReactNode {
  const { client } = useContainer();
  const clock = useNetworkInfo();
  const path = useRawPath();
  const { lifetime, ownerId } = client.options.bearer?.body ?? {};
  if (lifetime && lifetime.exp < clock.epoch)
    return (
      <Dead error={undefined} icon={CalendarX} title="This link has expired">
        It worked until about {formatDate(momentOf(clock, lifetime.exp + 1n))}. Ask for a new one.
      </Dead>
    );
  if (ownerId && refText(ownerId) !== client.account)
    return (
      <Dead
        error={undefined}
        icon={UserRoundX}
        title="This link is for one account"
        actions={
          <LinkButton
            href={`/sign-in${queryString({ next: path + location.search })}${location.hash}`}
            variant="primary"
            icon={LogIn}
          >
            Sign in to open it
          </LinkButton>
        }
      >
        Only {refText(ownerId)} may use it.
      </Dead>
    );
  return children;
}

function Opened({ reference, children }: { reference: string; children: ReactNode }): ReactNode {
  return (
    <ContainerContext value={useContainerByRef(reference)}>
      <Admitted>{children}</Admitted>
    </ContainerContext>
  );
}

/** Opens the container of a shared link. An error thrown by a child is shown as the reason that the link fails. */
export function ShareLinkPage({ children }: { children: ReactNode }): ReactNode {
  const { container = '' } = useParams();
  const address = `${useRawPath()}#${useFragmentParam('bearer')}`;
  return (
    <RequireNode>
      <Boundary resetKey={address} fallback={(error, retry) => <Failure error={error} onRetry={retry} />}>
        <Opened reference={container}>{children}</Opened>
      </Boundary>
    </RequireNode>
  );
}

/** The URL path's segments from index `start` on, percent-decoded. */
export function useSegments(start: number): string[] {
  return useRawPath()
    .split('/')
    .slice(start + 1)
    .map(decodePath);
}
