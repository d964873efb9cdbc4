import { FlaskConical, Puzzle, QrCode } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useEffect, useState } from 'react';
import { InputError } from '../../lib/input.ts';
import { showDemoWallet } from '../../shared/account/demo-window.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { getClient } from '../../shared/network/client.ts';
import { getConfig } from '../../shared/shell/config.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { Section } from '../../ui/page.tsx';
import { Spinner } from '../../ui/progress.tsx';
import { connectInjected } from '../../wallet/injected/adapter.ts';
import { discoverWallets, findInjected, injectedWallets } from '../../wallet/injected/discovery.ts';
import type { Wallet } from '../../wallet/wallet.ts';
import { OptionButton } from './option-button.tsx';

const Pairing = lazy(() => import('../../shared/views/pairing.tsx'));

/** What to tell a person who picks one of these wallets when it is not found. */
const KNOWN = {
  NeoLine: 'Install its extension, then reload.',
  OneGate: 'Open this page inside the OneGate app.',
  O3: 'Open this page inside the O3 app.',
};

export function WalletOptions({ onDone }: { onDone: () => void }): ReactNode {
  const { walletConnect, demoWallet } = getConfig();
  const found = useStore(injectedWallets);
  const [pairing, setPairing] = useState<'qr' | 'demo'>();
  const [waitingFor, setWaitingFor] = useState<string>();
  const [error, setError] = useState<unknown>();
  useEffect(discoverWallets, []);

  async function signIn(wallet: Wallet): Promise<void> {
    setPairing(undefined);
    const { signInWithWallet } = await import('../../shared/account/wallet-sign-in.ts');
    if (await signInWithWallet(wallet, await getClient())) onDone();
  }

  async function connect(id: string): Promise<void> {
    setError(undefined);
    const adapter = findInjected(id);
    if (!adapter)
      throw new InputError(`${id} was not found in this browser. ${KNOWN[id as keyof typeof KNOWN]}`);
    setWaitingFor(adapter.name);
    await signIn(await connectInjected(adapter).finally(() => setWaitingFor(undefined)));
  }

  function pair(how: 'qr' | 'demo'): void {
    setError(
      walletConnect
        ? undefined
        : new InputError(
            'This site has no WalletConnect relay. Start the command with --walletconnect-project ID; a static host names its relay in config.json.',
          ),
    );
    if (how === 'demo') showDemoWallet();
    if (walletConnect) setPairing(how);
  }

  const missing = Object.keys(KNOWN).filter((name) => !found.some((each) => each.name === name));
  const injected = [
    ...found.map(({ id, name }) => ({ id, name, hint: 'Found in this browser.' })),
    ...missing.map((name) => ({ id: name, name, hint: 'Not found in this browser.' })),
  ];

  return (
    <Section
      title="With a wallet"
      description="Your key stays in the wallet. You sign twice, and reloading asks for nothing."
    >
      <div className="card divide-y overflow-hidden">
        {demoWallet && (
          <OptionButton
            name="Demo wallet"
            hint="Opens in a window of its own. Needs no app and no internet."
            icon={FlaskConical}
            onClick={() => pair('demo')}
          />
        )}
        <OptionButton
          name="WalletConnect"
          hint="Neon and other Neo wallets, by QR code or link."
          icon={QrCode}
          onClick={() => pair('qr')}
        />
        {injected.map(({ id, ...option }) => (
          <OptionButton key={id} {...option} icon={Puzzle} onClick={() => void connect(id).catch(setError)} />
        ))}
      </div>
      {waitingFor && <Spinner label={`Allow the connection in ${waitingFor}`} />}
      <ErrorCard error={error} />
      {pairing && (
        <Dialog title="Connect your wallet" size="sm" onClose={() => setPairing(undefined)}>
          <Suspense fallback={<Spinner label="Loading WalletConnect" />}>
            <Pairing
              demo={pairing === 'demo'}
              onConnected={(wallet) => void signIn(wallet).catch(setError)}
            />
          </Suspense>
        </Dialog>
      )}
    </Section>
  );
}
