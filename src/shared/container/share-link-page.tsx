import { CalendarX, CloudOff, FileX, LogIn, ShieldX, UserRoundX } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { InputError } from '../../lib/input.ts';
import { decodePath } from '../../lib/url-path.ts';
import { hasStatus, UnreachableError } from '../../neofs/errors.ts';
import type { BearerToken } from '../../neofs/gen/acl/types_pb.ts';
import { refText } from '../../neofs/messages/ids.ts';
import { momentOf } from '../../neofs/network/epochs.ts';
import * as Status from '../../neofs/status/names.ts';
import { Boundary } from '../../ui/boundary.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { formatDate } from '../../ui/format.ts';
import { EmptyState } from '../../ui/notice.tsx';
import { Disclosure, Page } from '../../ui/page.tsx';
import { ErrorCard } from '../errors/error-card.tsx';
import { useClient, useNetworkInfo } from '../network/client.ts';
import { RequireNode } from '../network/require-node.tsx';
import { useShareToken } from '../network/share-token-gate.tsx';
import { queryString, useRawPath } from '../shell/location.ts';
import { ContainerContext, useContainerByRef } from './open-container.tsx';

/** A whole page that says why a link does not open. The node's own words are one click behind it. */
export function DeadLink({
  error,
  ...state
}: { error?: unknown } & Parameters<typeof EmptyState>[0]): ReactNode {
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

/** Comes back to this link afterwards. */
function SignInButton(): ReactNode {
  const next = useRawPath() + location.search;
  return (
    <LinkButton href={`/sign-in${queryString({ next })}${location.hash}`} variant="primary" icon={LogIn}>
      Sign in to open it
    </LinkButton>
  );
}

function Failure({ error, onRetry }: { error: unknown; onRetry: () => void }): ReactNode {
  const token = useShareToken();
  if (hasStatus(error, Status.OBJECT_ALREADY_REMOVED))
    return (
      <DeadLink error={error} icon={FileX} title="This file was deleted">
        It may have been renamed or moved. Ask for a new link.
      </DeadLink>
    );
  if (error instanceof UnreachableError || hasStatus(error, Status.OBJECT_NOT_FOUND))
    return (
      <DeadLink
        error={error}
        icon={CloudOff}
        title="This cannot be reached just now"
        actions={<Button onClick={onRetry}>Try again</Button>}
      >
        If that lasts, it was removed: ask for a new link.
      </DeadLink>
    );
  if (hasStatus(error, Status.CONTAINER_NOT_FOUND))
    return (
      <DeadLink error={error} icon={FileX} title="This is no longer there">
        It was deleted, or the link is for another network. Ask for a new link.
      </DeadLink>
    );
  if (hasStatus(error, Status.ACCESS_DENIED))
    return (
      <DeadLink error={error} icon={ShieldX} title="Access is denied" actions={!token && <SignInButton />}>
        This link does not let you in. Ask its sender for a new one.
      </DeadLink>
    );
  return (
    <Page width="narrow" title="This link does not open">
      <ErrorCard error={error} onRetry={error instanceof InputError ? undefined : onRetry} />
    </Page>
  );
}

/** Explains a link whose token has expired or is for another account, without asking the node. */
export function Admitted({ token, children }: { token?: BearerToken; children: ReactNode }): ReactNode {
  const { account } = useClient();
  const clock = useNetworkInfo();
  const { lifetime, ownerId } = token?.body ?? {};
  if (lifetime && lifetime.exp < clock.epoch)
    return (
      <DeadLink icon={CalendarX} title="This link has expired">
        It worked until about {formatDate(momentOf(clock, lifetime.exp + 1n))}. Ask for a new one.
      </DeadLink>
    );
  if (ownerId && refText(ownerId) !== account)
    return (
      <DeadLink icon={UserRoundX} title="This link is for one account" actions={<SignInButton />}>
        Only {refText(ownerId)} may use it.
      </DeadLink>
    );
  return children;
}

function Opened({ reference, children }: { reference: string; children: ReactNode }): ReactNode {
  const open = useContainerByRef(reference);
  return (
    <ContainerContext value={open}>
      <Admitted token={open.client.options.bearer}>{children}</Admitted>
    </ContainerContext>
  );
}

/** Opens the container of a shared link. An error thrown by a child is shown as the reason that the link fails. */
export function ShareLinkPage({ children }: { children: ReactNode }): ReactNode {
  const { container = '' } = useParams();
  const address = `${useRawPath()}#${useShareToken()}`;
  return (
    <RequireNode>
      <Boundary resetKey={address} fallback={(error, retry) => <Failure error={error} onRetry={retry} />}>
        <Opened reference={container}>{children}</Opened>
      </Boundary>
    </RequireNode>
  );
}

/** The URL path's segments from index `start` on, percent-decoded. */
export const useSegments = (start: number): string[] =>
  useRawPath()
    .split('/')
    .slice(start + 1)
    .map(decodePath);
