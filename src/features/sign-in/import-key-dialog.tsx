import { type ReactNode, useState } from 'react';
import { parsePrivateKey } from '../../neofs/crypto/keys.ts';
import { importKey } from '../../shared/account/sign-in.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { Field, Input } from '../../ui/field.tsx';
import { decryptNep2, looksLikeNep2, WrongPassphraseError } from '../../wallet/keys/nep2.ts';
import { useScrypt } from './use-scrypt.tsx';

interface ImportKeyDialogProps {
  onDone: () => void;
  onClose: () => void;
}

export function ImportKeyDialog({ onDone, onClose }: ImportKeyDialogProps): ReactNode {
  const [text, setText] = useState('');
  const [passphrase, setPassphrase] = useState('');
  const { start, busy, error, clearError, progress } = useScrypt('Unlocking the key');
  const encrypted = looksLikeNep2(text);
  const wrongPassphrase = error instanceof WrongPassphraseError;

  const submit = (): void =>
    start(async (scrypt) => {
      await importKey(encrypted ? await decryptNep2(text, passphrase, scrypt) : parsePrivateKey(text));
      onDone();
    });

  return (
    <Dialog
      title="Import a key"
      size="sm"
      onClose={onClose}
      onSubmit={submit}
      onEdit={clearError}
      submit={{ label: 'Import', busy }}
    >
      <Field
        label="Private key"
        hint="WIF, hex or an encrypted NEP-2 key. It stays in this browser, in a form that cannot be read back."
        error={!wrongPassphrase && error?.message}
      >
        <Input mono data-autofocus type="password" value={text} onValue={setText} />
      </Field>
      {encrypted && (
        <Field label="Passphrase" error={wrongPassphrase && error.message}>
          <Input type="password" value={passphrase} onValue={setPassphrase} />
        </Field>
      )}
      {encrypted && progress}
    </Dialog>
  );
}
