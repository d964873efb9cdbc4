import type { ReactNode } from 'react';
import { vault } from '../../shared/account/account-store.ts';
import { forgetAccounts } from '../../shared/account/sign-in.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { formatCount, shortId } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { toast } from '../../ui/toast.tsx';
import { needsBackup } from '../../wallet/saved-account.ts';
import { backingUp } from './open-dialogs.ts';

interface SignOutDialogProps {
  onlyId?: string;
  onClose: () => void;
}

export default function SignOutDialog({ onlyId, onClose }: SignOutDialogProps): ReactNode {
  const leaving = useStore(vault.state).accounts.filter(({ id }) => !onlyId || id === onlyId);
  const unbacked = leaving.filter(needsBackup);
  const action = onlyId ? 'Forget' : 'Sign out';

  const confirm = async (): Promise<void> => {
    onClose();
    await forgetAccounts(leaving);
    toast(onlyId ? 'The account is forgotten' : 'You are signed out');
  };

  return (
    <Dialog
      title={onlyId ? 'Forget this account?' : 'Sign out?'}
      size="sm"
      onClose={onClose}
      footer={
        <>
          <Button data-autofocus onClick={onClose}>
            Cancel
          </Button>
          <Button variant={unbacked.length > 0 ? 'danger' : 'primary'} onClick={() => void confirm()}>
            {unbacked.length > 0 ? `${action} and lose the ${unbacked.length > 1 ? 'keys' : 'key'}` : action}
          </Button>
        </>
      }
    >
      <p>
        This browser forgets the keys and tokens of {formatCount(leaving.length, 'account')}
        {leaving.some(({ kind }) => kind === 'wallet') && ', and disconnects from your wallet'}.
        {!onlyId && ' Running transfers stop.'} Your files stay on the network.
      </p>
      {unbacked.map(({ id, address }) => (
        <Notice
          key={id}
          tone="danger"
          title={`The key ${shortId(address)} has no backup`}
          actions={<Button onClick={() => backingUp.set(id)}>Back up first</Button>}
        >
          Without it, nobody can ever manage its containers or open its private files again.
        </Notice>
      ))}
    </Dialog>
  );
}
