import { useMutation } from '@tanstack/react-query';
import { LockKeyhole } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { LinkAddress } from '../../links/address.ts';
import { type UnlockedLink, unlockLink } from '../../links/open-link.ts';
import { Button } from '../../ui/button.tsx';
import { Field, Input } from '../../ui/field.tsx';
import { EmptyState } from '../../ui/notice.tsx';
import { Page, useTitle } from '../../ui/page.tsx';
import { scryptInWorker } from '../../wallet/keys/scrypt-in-worker.ts';

const TITLE = 'This link has a password';

interface Props {
  link: LinkAddress;
  sealed: Uint8Array;
  onUnlocked: (unlocked: UnlockedLink) => void;
}

export function PasswordForm({ link, sealed, onUnlocked }: Props): ReactNode {
  const [password, setPassword] = useState('');
  const { mutate, isPending, error, reset } = useMutation({
    mutationFn: () => unlockLink(link, sealed, { password, scrypt: scryptInWorker(() => {}) }),
    onSuccess: onUnlocked,
  });
  useTitle(TITLE);
  return (
    <Page width="narrow">
      <h1 className="sr-only">{TITLE}</h1>
      <form
        onChange={() => error && reset()}
        onSubmit={(event) => {
          event.preventDefault();
          if (!isPending) mutate();
        }}
      >
        <EmptyState icon={LockKeyhole} title={TITLE}>
          Its sender can tell you what it is.
        </EmptyState>
        <div className="mx-auto -mt-6 max-w-xs space-y-3">
          <Field label="Password" error={error?.message}>
            <Input required autoFocus type="password" value={password} onValue={setPassword} />
          </Field>
          <Button type="submit" variant="primary" busy={isPending} className="w-full">
            Open
          </Button>
        </div>
      </form>
    </Page>
  );
}
