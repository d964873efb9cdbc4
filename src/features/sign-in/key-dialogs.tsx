import { type ReactNode, useState } from 'react';
import { parsePrivateKey } from '../../neofs/crypto/keys.ts';
import { importKey } from '../../shared/account/sign-in.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { Choices, Field, Input } from '../../ui/field.tsx';
import { Notice } from '../../ui/notice.tsx';
import { decryptNep2, looksLikeNep2, WrongPassphraseError } from '../../wallet/keys/nep2.ts';
import { unlockAccount, type WalletFile } from '../../wallet/keys/nep6.ts';
import { useScrypt } from './use-scrypt.tsx';

interface Props {
  onDone: () => void;
  onClose: () => void;
}

export function ImportKeyDialog({ onDone, onClose }: Props): ReactNode {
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

export function WalletFileDialog({ file, onDone, onClose }: Props & { file: WalletFile }): ReactNode {
  const { accounts, cost } = file;
  const usable = accounts.filter(({ problem }) => !problem);
  const [address, setAddress] = useState(
    (usable.find(({ isDefault }) => isDefault) ?? usable[0])?.address ?? '',
  );
  const [passphrase, setPassphrase] = useState('');
  const { start, busy, error, clearError, progress } = useScrypt('Unlocking the key');
  const chosen = usable.find((account) => account.address === address);

  const submit = (): void =>
    start(async (scrypt) => {
      if (!chosen) return;
      await importKey(await unlockAccount(chosen, cost, passphrase, scrypt), chosen.label);
      onDone();
    });

  return (
    <Dialog
      title="Open a wallet file"
      onClose={onClose}
      onSubmit={submit}
      submit={{ label: 'Unlock', busy, disabled: !chosen }}
    >
      <Choices
        label="Account"
        value={address}
        onChange={setAddress}
        options={accounts.map(({ address: value, label, problem }) => ({
          value,
          label: (
            <>
              {label && <bdi className="mr-2 font-medium wrap-anywhere">{label}</bdi>}{' '}
              <span className="font-mono text-xs break-all">{value.slice(0, 40) || 'No address'}</span>
            </>
          ),
          hint: problem,
          disabled: problem !== undefined,
        }))}
      />
      {chosen ? (
        <Field label="Passphrase" hint="Leave it empty if the wallet has none." error={error?.message}>
          <Input
            data-autofocus
            type="password"
            value={passphrase}
            onValue={(value) => {
              setPassphrase(value);
              clearError();
            }}
          />
        </Field>
      ) : (
        <Notice tone="danger">No account in this file can sign here.</Notice>
      )}
      {progress}
    </Dialog>
  );
}
