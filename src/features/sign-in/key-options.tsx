import { FileKey, KeyRound, Sparkles } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { createKey } from '../../shared/account/sign-in.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { Section } from '../../ui/page.tsx';
import { readWalletFile, type WalletFile } from '../../wallet/keys/nep6.ts';
import { ImportKeyDialog, WalletFileDialog } from './key-dialogs.tsx';
import { OptionButton } from './option-button.tsx';

export function KeyOptions({ onDone }: { onDone: () => void }): ReactNode {
  const [open, setOpen] = useState<'import' | WalletFile>();
  const [error, setError] = useState<unknown>();
  const picker = useRef<HTMLInputElement>(null);
  const creating = useRef<Promise<void>>(undefined);
  const dialog = { onDone, onClose: () => setOpen(undefined) };

  // A double click must not make two keys.
  function create(): void {
    creating.current ??= createKey().then(onDone, setError);
  }

  async function read(input: HTMLInputElement): Promise<void> {
    const [file] = input.files ?? [];
    input.value = '';
    setError(undefined);
    if (file) setOpen(await readWalletFile(file));
  }

  return (
    <Section title="With a key in this browser">
      <div className="card divide-y overflow-hidden">
        <OptionButton
          name="Create a new key"
          hint="The quickest start. You can back it up afterwards."
          icon={Sparkles}
          onClick={create}
        />
        <OptionButton
          name="Import a key"
          hint="WIF, hex or NEP-2."
          icon={KeyRound}
          onClick={() => setOpen('import')}
        />
        <OptionButton
          name="Open a wallet file"
          hint="A backup from this page, or a NEP-6 file from neo-go or neon-js."
          icon={FileKey}
          onClick={() => picker.current?.click()}
        />
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget }) => void read(currentTarget).catch(setError)}
      />
      <ErrorCard error={error} />
      {open === 'import' ? (
        <ImportKeyDialog {...dialog} />
      ) : (
        open && <WalletFileDialog file={open} {...dialog} />
      )}
    </Section>
  );
}
