import { type ReactNode, useEffect } from 'react';
import { createStore } from '../../neofs/store.ts';
import { vault } from '../../session/account.ts';
import { useStore } from '../../session/store.ts';
import { approvals, pairedWallets } from '../../session/wallets.ts';
import type { Approval } from '../../wallet/sessions/approvals.ts';
import { PromptDialog } from './prompt-dialog.tsx';

/** The request that the person has put off. A notice stands in for its dialog. */
export const postponedApproval = createStore<Approval | undefined>(undefined);

export default function WalletPrompts(): ReactNode {
  const hidden = useStore(postponedApproval);
  const approval = useStore(approvals.queue).find((each) => each !== hidden);
  const { accounts, currentId } = useStore(vault.state);
  const current = accounts.find(({ id }) => id === currentId);

  // Only a live connection hears that the wallet has disconnected. A failure shows when a signature is needed.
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
