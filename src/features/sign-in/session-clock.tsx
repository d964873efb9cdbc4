import { Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import { sessionOf } from '../../shared/account/wallets.ts';
import { useClient } from '../../shared/network/client.ts';
import { Button } from '../../ui/button.tsx';
import { formatDuration } from '../../ui/format.ts';
import type { SavedWallet } from '../../wallet/saved-account.ts';
import { LEAST_WARNING_SECONDS, useUnixNow } from './clock.ts';

interface SessionState {
  /** Undefined on a network without session v2, where each action has a token of its own. */
  secondsLeft?: number;
  endsSoon: boolean;
  renew: () => void;
}

export function useSession(saved: SavedWallet): SessionState {
  const client = useClient();
  const now = useUnixNow();
  const session = sessionOf(saved);
  const secondsLeft = client.capabilities.sessionV2 ? Math.max(0, session.endsAt(client) - now) : undefined;
  return {
    secondsLeft,
    endsSoon:
      secondsLeft !== undefined && secondsLeft < Math.max(LEAST_WARNING_SECONDS, saved.choice.seconds / 10),
    // It rejects only when the person cancels.
    renew: () => void session.renew(client).catch(() => {}),
  };
}

export default function SessionClock({ saved }: { saved: SavedWallet }): ReactNode {
  const { secondsLeft, renew } = useSession(saved);
  if (secondsLeft === undefined) return null;
  const text = secondsLeft > 0 ? `${formatDuration(secondsLeft)} left` : 'Ended';
  return (
    <Button
      variant="ghost"
      icon={Timer}
      aria-label={`Session: ${text}`}
      title={`Session: ${text}. Renew or change it.`}
      onClick={renew}
      className="max-md:px-2"
    >
      <span className="max-md:hidden">{text}</span>
    </Button>
  );
}
