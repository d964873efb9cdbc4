import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { vault } from '../../shared/account/account-store.ts';
import { markBackedUp } from '../../shared/account/sign-in.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Field, FieldError, Input } from '../../ui/field.tsx';
import { Notice } from '../../ui/notice.tsx';
import { saveFile } from '../../ui/save-file.ts';
import { toast } from '../../ui/toast.tsx';
import { writeWalletFile } from '../../wallet/keys/nep6.ts';
import { needsBackup, unsealSecret } from '../../wallet/saved-account.ts';
import { useScrypt } from './use-scrypt.tsx';

export default function BackupDialog({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const key = useStore(vault.state)
    .accounts.filter(needsBackup)
    .find((saved) => saved.id === id);
  const [passphrase, setPassphrase] = useState('');
  const [repeated, setRepeated] = useState('');
  const [tried, setTried] = useState(false);
  const [file, setFile] = useState<string>();
  const { start, busy, error, progress } = useScrypt('Encrypting the key');
  const { data: kept = true } = useQuery({
    queryKey: ['storage-persisted'],
    queryFn: async () => (await navigator.storage?.persisted?.().catch(() => false)) ?? false,
    gcTime: 0,
  });
  if (!key) return null;
  const name = `neofs-wallet-${key.address.slice(0, 8)}.json`;

  const download = (): void => {
    setTried(true);
    if (!passphrase || passphrase !== repeated) return;
    start(async (scrypt) => {
      const text = await writeWalletFile(await unsealSecret(key.awaitingBackup), passphrase, scrypt);
      saveFile(name, text);
      setFile(text);
    });
  };

  const confirm = async (): Promise<void> => {
    await markBackedUp(id);
    onClose();
    toast('Your key is backed up');
  };

  return (
    <Dialog
      title="Back up your key"
      size="sm"
      onClose={onClose}
      onSubmit={file ? () => void confirm() : download}
      footer={
        <>
          {file ? (
            <Button onClick={() => saveFile(name, file)}>Download again</Button>
          ) : (
            <Button onClick={onClose}>Later</Button>
          )}
          <Button type="submit" variant="primary" icon={file ? undefined : Download} busy={busy}>
            {file ? 'I have saved it' : 'Download backup'}
          </Button>
        </>
      }
    >
      {file ? (
        <>
          <Notice tone="ok" title={name}>
            Find it in your downloads, and keep it somewhere other than this computer.
          </Notice>
          <p>
            To use it, choose “Open a wallet file” when you sign in; neofs-cli opens it too. Once you confirm,
            this browser can still sign with the key but can no longer export it.
          </p>
        </>
      ) : (
        <>
          <p>
            This key is the only way to your files, and nobody can reset it. The backup is a wallet file,
            locked with a passphrase.
          </p>
          {!kept && (
            <Notice tone="warn">
              This browser has not agreed to keep the key, and may erase it without asking.
            </Notice>
          )}
          <Field
            label="Passphrase"
            hint="It cannot be reset either."
            error={tried && !passphrase && 'Choose a passphrase.'}
          >
            <Input
              data-autofocus
              type="password"
              autoComplete="new-password"
              value={passphrase}
              onValue={setPassphrase}
            />
          </Field>
          <Field label="Repeat it" error={tried && passphrase !== repeated && 'The two passphrases differ.'}>
            <Input type="password" autoComplete="new-password" value={repeated} onValue={setRepeated} />
          </Field>
          {progress}
          {error && <FieldError>{error.message}</FieldError>}
        </>
      )}
    </Dialog>
  );
}
