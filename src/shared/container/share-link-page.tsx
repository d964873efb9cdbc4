import {
  CalendarClock,
  CalendarX,
  CloudOff,
  FileX,
  Link2Off,
  LogIn,
  Scissors,
  ShieldX,
  UserRoundX,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { InputError, tryOrUndefined } from '../../lib/input.ts';
import { decodePath } from '../../lib/url-path.ts';
import { CutShortError } from '../../links/cut-short.ts';
import { hasStatus, isTransient, messageOf, TransportError } from '../../neofs/errors.ts';
import type { BearerToken } from '../../neofs/gen/acl/types_pb.ts';
import { parseId, refText } from '../../neofs/messages/ids.ts';
import { momentOf } from '../../neofs/network/epochs.ts';
import * as Status from '../../neofs/status/names.ts';
import { Boundary } from '../../ui/boundary.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { formatDate } from '../../ui/format.ts';
import { EmptyState, Notice } from '../../ui/notice.tsx';
import { Disclosure, Page, useTitle } from '../../ui/page.tsx';
import { guestWords } from '../errors/guest-words.ts';
import { CheckButton } from '../network/check-button.tsx';
import { useClient, useNetworkInfo } from '../network/client.ts';
import { RequireNode } from '../network/require-node.tsx';
import { useShareToken } from '../network/share-token-gate.tsx';
import { linkWasExposed } from '../network/share-tokens.ts';
import { queryString, useRawPath } from '../shell/location.ts';
import { useStore } from '../shell/use-store.ts';
import { ContainerContext, looksLikeName, useContainerByRef } from './open-container.tsx';

/** A whole page that says why a link does not open. The node's own words are one click behind it. */
export function DeadLink({
  error,
  ...state
}: { error?: unknown } & Parameters<typeof EmptyState>[0]): ReactNode {
  useTitle(state.title);
  return (
    <Page width="narrow">
      <h1 className="sr-only">This link does not open</h1>
      <EmptyState {...state} />
      {Boolean(error) && (
        <div className="mx-auto w-fit max-w-full text-xs *:*:mx-auto">
          <Disclosure summary="Details">
            <p className="text-muted wrap-anywhere">{messageOf(error).slice(0, 2000)}</p>
          </Disclosure>
        </div>
      )}
    </Page>
  );
}

export function ExposedNotice(): ReactNode {
  return (
    useStore(linkWasExposed) && (
      <Notice banner tone="warn" action={{ label: 'Dismiss', onClick: () => linkWasExposed.set(false) }}>
        A mail filter changed this link, and has seen its secret. If the files are private, tell its sender.
      </Notice>
    )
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

const UNREACHABLE = { icon: CloudOff, title: 'This cannot be reached just now' };
const TRY_LATER = 'Check your connection, or try again in a few minutes.';

function Failure({ error, onRetry }: { error: unknown; onRetry: () => void }): ReactNode {
  const token = useShareToken();
  const retry = <Button onClick={onRetry}>Try again</Button>;
  if (error instanceof CutShortError)
    return (
      <DeadLink icon={Scissors} title="This link is not whole">
        It was probably cut short. Copy all of it from the message, or ask for it again.
      </DeadLink>
    );
  if (hasStatus(error, Status.OBJECT_ALREADY_REMOVED))
    return (
      <DeadLink error={error} icon={FileX} title="This file was deleted">
        Ask whoever sent the link for a new one.
      </DeadLink>
    );
  if (hasStatus(error, Status.OBJECT_NOT_FOUND))
    return (
      <DeadLink error={error} {...UNREACHABLE} actions={retry}>
        Try again later. If it lasts for days, ask for a new link.
      </DeadLink>
    );
  if (error instanceof TransportError || isTransient(error))
    return (
      <DeadLink error={error} {...UNREACHABLE} actions={retry}>
        {TRY_LATER}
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
  const isOurs = error instanceof InputError;
  return (
    <DeadLink
      error={!isOurs && error}
      icon={Link2Off}
      title="This link does not open"
      actions={!isOurs && retry}
    >
      {guestWords(error)}
    </DeadLink>
  );
}

interface TokenProps {
  token?: BearerToken;
  children: ReactNode;
}

/** Explains a token that has expired or has not begun, without asking the node. */
export function InForce({ token, actions, children }: TokenProps & { actions?: ReactNode }): ReactNode {
  const clock = useNetworkInfo();
  const lifetime = token?.body?.lifetime;
  if (lifetime && lifetime.exp < clock.epoch)
    return (
      <DeadLink icon={CalendarX} title="This link has expired" actions={actions}>
        It worked until about {formatDate(momentOf(clock, lifetime.exp + 1n))}. Ask for a new one.
      </DeadLink>
    );
  // The epoch that the page knows may be one behind.
  if (lifetime && lifetime.nbf > clock.epoch + 1n)
    return (
      <DeadLink icon={CalendarClock} title="This link does not work yet" actions={actions}>
        It starts about {formatDate(momentOf(clock, lifetime.nbf))}.
      </DeadLink>
    );
  return children;
}

/** The same, and for a token that is for another account. */
export function Admitted({ token, children }: TokenProps): ReactNode {
  const { account } = useClient();
  const user = refText(token?.body?.ownerId);
  return (
    <InForce token={token}>
      {user && user !== account ? (
        <DeadLink icon={UserRoundX} title="This link is for one account" actions={<SignInButton />}>
          Only {user} may use it.
        </DeadLink>
      ) : (
        children
      )}
    </InForce>
  );
}

/** An ID in a link's path. */
export function idInLink(text = ''): string {
  const id = tryOrUndefined(() => parseId(text));
  if (!id) throw new CutShortError();
  return id;
}

function Opened({ children }: { children: ReactNode }): ReactNode {
  const { container = '' } = useParams();
  // A short link always holds an ID. Elsewhere, many capitals tell the start of one from a registered name.
  const isId = useRawPath().startsWith('/s/') || /^([a-z\d]*[A-Z]){4}[a-zA-Z\d]*$/.test(container);
  const isName = !isId && looksLikeName(container);
  const open = useContainerByRef(isName ? container : idInLink(container));
  return (
    <ContainerContext value={open}>
      <Admitted token={open.client.options.bearer}>{children}</Admitted>
    </ContainerContext>
  );
}

/** Opens the container of a shared link. An error thrown by a child is shown as the reason that the link fails. */
export function ShareLinkPage({ children }: { children: ReactNode }): ReactNode {
  const address = `${useRawPath()}#${useShareToken()}`;
  const whenDown = (
    <DeadLink {...UNREACHABLE} actions={<CheckButton>Try again</CheckButton>}>
      {TRY_LATER}
    </DeadLink>
  );
  return (
    <>
      <ExposedNotice />
      <RequireNode whenDown={whenDown}>
        <Boundary resetKey={address} fallback={(error, retry) => <Failure error={error} onRetry={retry} />}>
          <Opened>{children}</Opened>
        </Boundary>
      </RequireNode>
    </>
  );
}

/** The URL path's segments from index `start` on, percent-decoded. */
export const useSegments = (start: number): string[] =>
  useRawPath()
    .split('/')
    .slice(start + 1)
    .map(decodePath);
