import { lazy, type ReactNode, Suspense, useState } from 'react';
import { pairedWallets } from '../../shared/account/wallets.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { getConfig } from '../../shared/shell/config.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Spinner } from '../../ui/progress.tsx';
import { connectInjected } from '../../wallet/injected/adapter.ts';
import { findInjected } from '../../wallet/injected/discovery.ts';
import type { SavedWallet } from '../../wallet/saved-account.ts';
import { DEMO_WALLET_NAME, type Wallet, WalletError } from '../../wallet/wallet.ts';

const Pairing = lazy(() => import('../../shared/views/pairing.tsx'));

/** Pairs a saved account's wallet again, by the same means as the first time. */
export function Reconnect({ saved, onDone }: { saved: SavedWallet; onDone: () => void }): ReactNode {
  const [pairing, setPairing] = useState(false);
  const [error, setError] = useState<unknown>();
  const { link, label } = saved;

  function adopt(wallet: Wallet): void {
    setPairing(false);
    pairedWallets.adopt(saved, wallet).then(onDone, setError);
  }

  async function start(): Promise<void> {
    setError(undefined);
    if (link.type === 'walletconnect' && getConfig().walletConnect) return setPairing(true);
    const adapter = findInjected(link.id);
    if (!adapter)
      throw new WalletError(
        'gone',
        `There is no way to reach ${label} from this page now. Turn it on, or sign in another way.`,
      );
    adopt(await connectInjected(adapter));
  }

  if (pairing) {
    return (
      <Suspense fallback={<Spinner label="Loading WalletConnect" />}>
        <Pairing demo={label === DEMO_WALLET_NAME} onConnected={adopt} />
      </Suspense>
    );
  }
  return (
    <>
      <Notice
        tone="warn"
        title="Your wallet is not connected"
        actions={
          <Button variant="primary" onClick={() => void start().catch(setError)}>
            Reconnect wallet
          </Button>
        }
      >
        Connect {label} again with the same account, then sign.
      </Notice>
      <ErrorCard error={error} />
    </>
  );
}
