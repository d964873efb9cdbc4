import { sessionOf } from '../../shared/account/wallets.ts';
import { useClient } from '../../shared/network/client.ts';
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
