import { type ReactNode, useEffect } from 'react';
import { createStore } from '../../lib/store.ts';
import { vault } from '../../shared/account/account-store.ts';
import { approvals, pairedWallets } from '../../shared/account/wallets.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import type { Approval } from '../../wallet/sessions/approvals.ts';
import { PromptDialog } from './prompt-dialog.tsx';

/** The wallet request that the person answered with "Later". A banner replaces its dialog. */
export const postponedApproval = createStore<Approval | undefined>(undefined);

export default function WalletPrompts(): ReactNode {
  const hidden = useStore(postponedApproval);
  const approval = useStore(approvals.queue).find((each) => each !== hidden);
  const { accounts, currentId } = useStore(vault.state);
  const current = accounts.find(({ id }) => id === currentId);

  // Resume the pairing now, or the wallet's disconnect would go unheard. Failures show at the next prompt.
  useEffect(() => {
    if (current?.kind === 'wallet') pairedWallets.walletOf(current).catch(() => {});
  }, [current]);

  return (
    approval && (
      <PromptDialog
        key={approval.key}
        approval={approval}
        onPostpone={() => postponedApproval.set(approval)}
      />
    )
  );
}
