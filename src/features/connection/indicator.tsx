import { CircleCheck, LoaderCircle, TriangleAlert, Unplug } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Link } from 'wouter';
import { CheckButton } from '../../shared/network/check-button.tsx';
import { type NetworkState, networkStore, startConnecting } from '../../shared/network/current-network.ts';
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
  const name = state.profile?.name ?? 'Node';
  return (
    <Link
      href="/connection"
      aria-label={`${name}: ${words}`}
      title={`${name}: ${words}`}
      className={buttonClass({ variant: 'ghost', className: 'px-2!' })}
    >
      <Glyph className={look} />
      <span className="max-w-32 truncate max-md:hidden">{name}</span>
    </Link>
  );
}

/** Warns of a lost connection. If there never was one, `RequireNode` explains that instead. */
export function ConnectionBanner(): ReactNode {
  const { established, status, endpoints } = useStore(networkStore);
  if (!established || endpoints.some(({ state }) => state === 'up' || state === 'checking')) return null;
  return (
    <Notice
      banner
      tone="warn"
      actions={
        <>
          <CheckButton size="sm">Check now</CheckButton>
          <LinkButton size="sm" href="/connection">
            See why
          </LinkButton>
        </>
      }
    >
      {status === 'down'
        ? 'The connection is lost. The page keeps trying, and carries on when a node is back.'
        : 'The node is in maintenance, so files cannot be read or written until it is back.'}
    </Notice>
  );
}
