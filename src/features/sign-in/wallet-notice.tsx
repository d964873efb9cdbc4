import type { ReactNode } from 'react';
import { approvals } from '../../shared/account/wallets.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { formatDuration } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import type { SavedWallet } from '../../wallet/saved-account.ts';
import { useSession } from './use-session.ts';
import { postponedApproval } from './wallet-prompts.tsx';

function SessionNotice({ saved }: { saved: SavedWallet }): ReactNode {
  const { secondsLeft, endsSoon, renew } = useSession(saved);
  if (!endsSoon && !saved.disconnected) return null;
  const action =
    secondsLeft === undefined ? (
      <LinkButton size="sm" href="/sign-in">
        Reconnect
      </LinkButton>
    ) : (
      <Button size="sm" onClick={renew}>
        {saved.disconnected ? 'Reconnect' : 'Renew'}
      </Button>
    );
  const ending = secondsLeft
    ? `Your session ends in ${formatDuration(secondsLeft)}.`
    : 'You have no session on this network. Private files and changes need one signature.';
  return (
    <Notice banner tone="warn" actions={action}>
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
    <Notice
      banner
      tone="warn"
      actions={
        <Button size="sm" onClick={() => postponedApproval.set(undefined)}>
          Renew
        </Button>
      }
    >
      Your session has ended. Transfers and changes are paused until you sign a new one.
    </Notice>
  );
}
