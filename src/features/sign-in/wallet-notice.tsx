import type { ReactNode } from 'react';
import { approvals } from '../../shared/account/wallets.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { formatDuration } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import type { SavedWallet } from '../../wallet/saved-account.ts';
import { useSession } from './session-clock.tsx';
import { postponedApproval } from './wallet-prompts.tsx';

function SessionNotice({ saved }: { saved: SavedWallet }): ReactNode {
  const { secondsLeft, endsSoon, renew } = useSession(saved);
  if (!endsSoon && !saved.disconnected) return null;
  const action =
    secondsLeft === undefined
      ? { label: 'Reconnect', href: '/sign-in' }
      : { label: saved.disconnected ? 'Reconnect' : 'Renew', onClick: renew };
  const ending = secondsLeft
    ? `Your session ends in ${formatDuration(secondsLeft)}.`
    : 'You have no session on this network. Private files and changes need one signature.';
  return (
    <Notice banner tone="warn" action={action}>
      {saved.disconnected
        ? 'Your wallet has disconnected. Private files and changes wait until you connect it again.'
        : ending}
    </Notice>
  );
}

export default function WalletNotice({ current }: { current?: SavedWallet }): ReactNode {
  const hidden = useStore(postponedApproval);
  const waiting = useStore(approvals.queue).some((approval) => approval === hidden);
  if (!waiting) return current && <SessionNotice saved={current} />;
  return (
    <Notice banner tone="warn" action={{ label: 'Renew', onClick: () => postponedApproval.set(undefined) }}>
      Your session has ended. Transfers and changes are paused until you sign a new one.
    </Notice>
  );
}
