import { lazy, type ReactNode, Suspense } from 'react';
import { walletsInUse } from '../../shared/account/account-store.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { backingUp, signingOut } from './open-dialogs.ts';

const BackupDialog = lazy(() => import('./backup-dialog.tsx'));
const SignOutDialog = lazy(() => import('./sign-out-dialog.tsx'));
const WalletPrompts = lazy(() => import('./wallet-prompts.tsx'));

export function AccountOverlay(): ReactNode {
  const backupId = useStore(backingUp);
  const leaving = useStore(signingOut);
  const wallets = useStore(walletsInUse);
  return (
    <>
      <Suspense>
        {leaving && (
          <SignOutDialog
            onlyId={leaving === true ? undefined : leaving}
            onClose={() => signingOut.set(undefined)}
          />
        )}
      </Suspense>
      <Suspense>
        {backupId && <BackupDialog id={backupId} onClose={() => backingUp.set(undefined)} />}
      </Suspense>
      <Suspense>{wallets && <WalletPrompts />}</Suspense>
    </>
  );
}
