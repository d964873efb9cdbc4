import { ExternalLink } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import type { NeoChain } from '../../lib/contract-call.ts';
import { publicNetworkOf } from '../../lib/public-networks.ts';
import { isAbort } from '../../neofs/errors.ts';
import { Button, buttonClass } from '../../ui/button.tsx';
import { CopyButton } from '../../ui/copy.tsx';
import { Field, Input, Select } from '../../ui/field.tsx';
import { Spinner } from '../../ui/progress.tsx';
import { QrCode } from '../../ui/qr-code.tsx';
import type { Wallet } from '../../wallet/wallet.ts';
import { pairWallet } from '../../wallet/walletconnect/dapp.ts';
import { showDemoWallet } from '../account/demo-window.ts';
import { ErrorCard } from '../errors/error-card.tsx';
import { useNetworkInfo } from '../network/client.ts';
import { RequireNode } from '../network/require-node.tsx';
import { getConfig } from '../shell/config.ts';

interface PairingProps {
  /** Passes the pairing URI to the demo wallet, and shows no QR code. */
  demo: boolean;
  onConnected: (wallet: Wallet) => void;
}

function Offer({
  demo,
  chain,
  onConnected,
  onRetry,
}: PairingProps & { chain: NeoChain; onRetry: () => void }): ReactNode {
  const [uri, setUri] = useState<string>();
  const [error, setError] = useState<unknown>();
  const connected = useEffectEvent(onConnected);

  useEffect(() => {
    const { walletConnect = { relayUrl: '', projectId: '' } } = getConfig();
    const leaving = new AbortController();
    pairWallet(walletConnect, chain, leaving.signal)
      .then(async (pairing) => {
        if (!leaving.signal.aborted) setUri(pairing.uri);
        if (!leaving.signal.aborted && demo) showDemoWallet(pairing.uri);
        connected(await pairing.wallet);
      })
      .catch((failure: unknown) => isAbort(failure) || setError(failure));
    return () => leaving.abort();
  }, [chain, demo]);

  if (error) return <ErrorCard error={error} onRetry={onRetry} />;
  if (!uri) return <Spinner label="Contacting the relay" />;
  if (demo) {
    return (
      <>
        <Spinner label="Approve the connection in the demo wallet’s window" />
        <Button icon={ExternalLink} onClick={() => showDemoWallet(uri)}>
          Show the demo wallet
        </Button>
      </>
    );
  }
  return (
    <>
      <p>Scan the code with your wallet, or paste the link into it.</p>
      <QrCode text={uri} label="WalletConnect QR code" className="mx-auto size-56" />
      <Field
        label="WalletConnect URI"
        hint={
          getConfig().walletConnect?.projectId === 'local' &&
          'This site runs a local relay, which only a wallet that is set to use it can reach.'
        }
      >
        <Input mono readOnly value={uri} onFocus={({ target }) => target.select()} />
      </Field>
      <div className="flex flex-wrap gap-2">
        <CopyButton text={uri} what="link">
          Copy link
        </CopyButton>
        <a
          className={buttonClass()}
          href={`https://neon.coz.io/connect?uri=${uri}`}
          target="_blank"
          rel="noreferrer"
        >
          <ExternalLink />
          Open in Neon
        </a>
      </div>
    </>
  );
}

function ChainAndOffer(props: PairingProps): ReactNode {
  const { magic } = useNetworkInfo();
  const [chain, setChain] = useState<NeoChain>(publicNetworkOf(magic) ?? 'private');
  const [attempt, setAttempt] = useState(0);
  return (
    <>
      <Offer key={`${chain}/${attempt}`} {...props} chain={chain} onRetry={() => setAttempt(attempt + 1)} />
      {!props.demo && (
        <Field label="The network that your wallet is set to">
          <Select value={chain} onValue={(value) => setChain(value as NeoChain)}>
            <option value="mainnet">Neo N3 MainNet</option>
            <option value="testnet">Neo N3 TestNet</option>
            <option value="private">A private network</option>
          </Select>
        </Field>
      )}
    </>
  );
}

/** Offers a WalletConnect pairing for as long as it is shown. */
export default function Pairing(props: PairingProps): ReactNode {
  return (
    <RequireNode>
      <ChainAndOffer {...props} />
    </RequireNode>
  );
}
