import { X } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { Link } from 'wouter';
import { vault } from '../../shared/account/account-store.ts';
import { switchAccount } from '../../shared/account/sign-in.ts';
import { GuestContext } from '../../shared/shell/guest.ts';
import { goTo, useQueryParams } from '../../shared/shell/location.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { IconButton } from '../../ui/button.tsx';
import { factLine, shortId } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { Page, Section } from '../../ui/page.tsx';
import { needsBackup } from '../../wallet/saved-account.ts';
import { ACCOUNT_ICONS, accountName } from './account-names.ts';
import { KeyOptions } from './key-options.tsx';
import { signingOut } from './open-dialogs.ts';
import { OptionButton } from './option-button.tsx';
import { WalletOptions } from './wallet-options.tsx';

export default function SignInPage(): ReactNode {
  const { accounts, currentId, newerVersion } = useStore(vault.state);
  const next = useQueryParams().get('next') ?? '';
  // Only a path within the app: a link must not send anyone elsewhere.
  const onDone = (): void =>
    goTo((/^\/(?![/\\])\S*$/.test(next) ? next : '/') + location.hash, { replace: true });

  return (
    <Page
      title="Sign in"
      width="narrow"
      description="There is nothing to register. Your account is a key, and the files that you store belong to it."
    >
      {newerVersion && (
        <Notice tone="warn">
          A newer release saved an account in this browser (format {newerVersion}). It is untouched; reload to
          use it.
        </Notice>
      )}
      {accounts.length > 0 && (
        <Section title="Saved in this browser">
          <ul className="card divide-y overflow-hidden">
            {accounts.map((saved) => (
              <li key={saved.id} className="flex items-center gap-1 pr-2">
                <OptionButton
                  name={`Continue as ${shortId(saved.address)}`}
                  hint={factLine(
                    accountName(saved),
                    saved.id === currentId && 'in use',
                    needsBackup(saved) && 'no backup yet',
                  )}
                  icon={ACCOUNT_ICONS[saved.kind]}
                  onClick={() => void switchAccount(saved.id).then(onDone)}
                />
                <IconButton
                  label={`Forget ${shortId(saved.address)}`}
                  icon={X}
                  onClick={() => signingOut.set(saved.id)}
                />
              </li>
            ))}
          </ul>
        </Section>
      )}
      <KeyOptions onDone={onDone} />
      <WalletOptions onDone={onDone} />
      {!use(GuestContext) && (
        <p className="text-muted">
          Were you given a session token?{' '}
          <Link href="/tools/tokens" className="link">
            Act under it
          </Link>
          .
        </p>
      )}
    </Page>
  );
}
