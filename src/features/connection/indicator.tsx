import { CircleCheck, LoaderCircle, TriangleAlert, Unplug } from 'lucide-react';
import { type ReactNode, use, useEffect } from 'react';
import { Link } from 'wouter';
import { TransportError } from '../../neofs/errors.ts';
import { CheckButton } from '../../shared/network/check-button.tsx';
import { type NetworkState, networkStore, startConnecting } from '../../shared/network/current-network.ts';
import { networkNameOf } from '../../shared/network/network-name.ts';
import { useOutage } from '../../shared/network/outage.ts';
import { GuestContext } from '../../shared/shell/guest.ts';
import { queryClient } from '../../shared/shell/query-client.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { buttonClass, LinkButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { toast } from '../../ui/toast.tsx';
import type { Icon } from '../../ui/tone.ts';

function summarise({ status, endpoints }: NetworkState): [words: string, icon: Icon, look: string] {
  if (status === 'connecting') return ['connecting', LoaderCircle, 'animate-spin'];
  if (status === 'down') return ['not connected', Unplug, 'text-danger'];
  const serving = endpoints.filter(({ state }) => state === 'up' || state === 'checking').length;
  if (serving === endpoints.length) return ['connected', CircleCheck, 'text-accent'];
  return [`${serving} of ${endpoints.length} serving`, TriangleAlert, 'text-warn'];
}

export function ConnectionIndicator(): ReactNode {
  useEffect(startConnecting, []);
  const state = useStore(networkStore);
  const given = state.failover?.from;
  useEffect(() => {
    if (given) toast(`${given} is not serving, so the next endpoint takes over.`, 'warn');
  }, [given]);
  const [words, Glyph, look] = summarise(state);
  const name = networkNameOf(state.profile, state.established?.info.magic);
  return (
    <Link
      href="/connection"
      aria-label={`${name}: ${words}`}
      title={`${name}: ${words}`}
      className={buttonClass({
        variant: 'ghost',
        className: 'min-w-0 shrink! px-2! max-md:flex-col max-md:gap-0! max-md:px-0.5!',
      })}
    >
      <Glyph className={look} />
      <span className="max-w-40 truncate max-md:max-w-14 max-md:text-[10px] max-md:leading-3">{name}</span>
    </Link>
  );
}

const OUTAGES = {
  offline: 'You are offline. The page and its transfers carry on when the connection is back.',
  lost: 'The connection is lost. The page keeps trying, and carries on when a node is back.',
  maintenance: 'The node is in maintenance, so files cannot be read or written until it is back.',
};

/** For someone who only opened a link, and has no use for the settings. */
export function NetworkName(): ReactNode {
  const { profile, established } = useStore(networkStore);
  return (
    established && (
      <span className="truncate px-2 text-muted">{networkNameOf(profile, established.info.magic)}</span>
    )
  );
}

/** Warns of a lost connection. If there never was one, `RequireNode` explains that instead. */
export function ConnectionBanner(): ReactNode {
  const outage = useOutage();
  useEffect(() => {
    if (!outage)
      void queryClient.refetchQueries({
        type: 'active',
        predicate: ({ state }) => state.error instanceof TransportError,
      });
  }, [outage]);
  if (!outage) return null;
  const isGuest = use(GuestContext);
  return (
    <Notice
      banner
      tone="warn"
      actions={
        <>
          <CheckButton size="sm">Check now</CheckButton>
          {!isGuest && (
            <LinkButton size="sm" href="/connection">
              See why
            </LinkButton>
          )}
        </>
      }
    >
      {isGuest && outage !== 'offline'
        ? 'The storage cannot be reached just now. The page keeps trying.'
        : OUTAGES[outage]}
    </Notice>
  );
}
