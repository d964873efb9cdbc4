import { Coins, Copy, Download, LogIn, LogOut, UserPlus, UserRound } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { useLocationProperty } from 'wouter/use-browser-location';
import { useAccount } from '../../shared/account/account.ts';
import { vault } from '../../shared/account/account-store.ts';
import { goTo, queryString, useRawPath } from '../../shared/shell/location.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { LinkButton } from '../../ui/button.tsx';
import { copyText } from '../../ui/copy-text.ts';
import { shortId } from '../../ui/format.ts';
import { Menu } from '../../ui/menu.tsx';
import { needsBackup } from '../../wallet/saved-account.ts';
import { ACCOUNT_ICONS, accountName } from './account-names.ts';
import { backingUp, signingOut } from './open-dialogs.ts';

const SessionClock = lazy(() => import('./session-clock.tsx'));

/** The sign-in URL that returns to this page. A link's token stays in the fragment, never in `?next=`. */
function useSignInLink(): string {
  const path = useRawPath();
  const search = useLocationProperty(() => location.search);
  const hash = useLocationProperty(() => location.hash);
  if (path === '/sign-in') return path + search + hash;
  return `/sign-in${queryString({ next: path === '/' ? undefined : path + search })}${hash}`;
}

export function AccountMenu(): ReactNode {
  const { kind, address } = useAccount();
  const { accounts } = useStore(vault.state);
  const signInLink = useSignInLink();
  const current = accounts.find((saved) => saved.kind === kind && saved.address === address);
  if (!current) {
    return (
      <LinkButton href={signInLink} variant="primary" icon={LogIn}>
        Sign in
      </LinkButton>
    );
  }
  return (
    <>
      <Suspense>{current.kind === 'wallet' && <SessionClock saved={current} />}</Suspense>
      <Menu
        label={`Account: ${shortId(address)}`}
        title={address}
        icon={ACCOUNT_ICONS[current.kind]}
        items={[
          { label: 'Copy address', icon: Copy, onSelect: () => void copyText(address, 'address') },
          { label: 'Balance and usage', icon: Coins, onSelect: () => goTo('/account') },
          needsBackup(current) && {
            label: 'Back up key',
            icon: Download,
            onSelect: () => backingUp.set(current.id),
          },
          'separator',
          ...accounts.map((saved) => ({
            label: shortId(saved.address),
            hint: accountName(saved).slice(0, 20),
            icon: ACCOUNT_ICONS[saved.kind],
            checked: saved === current,
            onSelect: () => void vault.select(saved.id),
          })),
          { label: 'Browse as a guest', icon: UserRound, onSelect: () => void vault.select(undefined) },
          { label: 'Add an account', icon: UserPlus, onSelect: () => goTo(signInLink) },
          'separator',
          { label: 'Sign out', icon: LogOut, danger: true, onSelect: () => signingOut.set(true) },
        ]}
      >
        <span className="font-mono text-xs max-sm:hidden">{shortId(address)}</span>
      </Menu>
    </>
  );
}
