import { lazy, type ReactNode, Suspense, useEffect } from 'react';
import { vault, walletsInUse } from '../../shared/account/account-store.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { shortId } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { needsBackup } from '../../wallet/saved-account.ts';
import { backingUp } from './open-dialogs.ts';

const ImportedTokenNotice = lazy(() => import('./imported-token-notice.tsx'));
const WalletNotice = lazy(() => import('./wallet-notice.tsx'));

const holdTab = (event: Event): void => event.preventDefault();

export function AccountNotices(): ReactNode {
  const { accounts, currentId, unstoredIds } = useStore(vault.state);
  const wallets = useStore(walletsInUse);
  const unbacked = accounts.filter(needsBackup);
  const atRisk = unbacked.find(({ id }) => unstoredIds.includes(id));
  const key = atRisk ?? unbacked.find(({ id }) => id === currentId) ?? unbacked[0];
  const current = accounts.find(({ id }) => id === currentId);

  useEffect(() => {
    if (atRisk) addEventListener('beforeunload', holdTab);
    return () => removeEventListener('beforeunload', holdTab);
  }, [atRisk]);

  return (
    <>
      {key && (
        <Notice
          banner
          tone={atRisk ? 'danger' : 'warn'}
          action={{ label: 'Back up key', onClick: () => backingUp.set(key.id) }}
        >
          {key === current ? 'Your key' : `Your key ${shortId(key.address)}`}{' '}
          {atRisk
            ? 'could not be saved: this browser’s storage is full or turned off. Back it up before you close the tab.'
            : 'exists only in this browser. Back it up, or you could lose your files.'}
        </Notice>
      )}
      {current && current !== atRisk && unstoredIds.includes(current.id) && (
        <Notice banner tone="warn">
          This browser’s storage is full or turned off, so you stay signed in only until the tab closes.
        </Notice>
      )}
      <Suspense>{current?.kind === 'token' && <ImportedTokenNotice saved={current} />}</Suspense>
      <Suspense>
        {wallets && <WalletNotice current={current?.kind === 'wallet' ? current : undefined} />}
      </Suspense>
    </>
  );
}
