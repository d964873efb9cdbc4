import { lazy, type ReactNode, Suspense } from 'react';
import { createStore } from '../../neofs/store.ts';
import { walletsInUse } from '../../session/account.ts';
import { useStore } from '../../session/store.ts';

const BackupDialog = lazy(() => import('./backup-dialog.tsx'));
const SignOutDialog = lazy(() => import('./sign-out-dialog.tsx'));
const WalletPrompts = lazy(() => import('./wallet-prompts.tsx'));

/** The ID of the key that is being backed up. */
export const backingUp = createStore<string | undefined>(undefined);
/** The ID of the one account to forget, or true for all of them. */
export const signingOut = createStore<string | true | undefined>(undefined);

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
