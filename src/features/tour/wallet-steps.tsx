import { FlaskConical } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useEffect, useState } from 'react';
import { SessionToken_BodySchema, SessionTokenV2_BodySchema } from '../../neofs/gen/session/types_pb.ts';
import { type AnySessionToken, isSessionV2 } from '../../neofs/messages/any-session.ts';
import { maySendOver } from '../../neofs/tokens/destination.ts';
import { signedBytesOf } from '../../neofs/tokens/session.ts';
import { termsOf } from '../../neofs/tokens/terms.ts';
import { useAccount } from '../../shared/account/account.ts';
import { vault } from '../../shared/account/account-store.ts';
import { showDemoWallet } from '../../shared/account/demo-window.ts';
import { useClient } from '../../shared/network/client.ts';
import { getConfig } from '../../shared/shell/config.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { CopyId } from '../../ui/copy.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Facts } from '../../ui/page.tsx';
import { Spinner } from '../../ui/progress.tsx';
import { TokenTermsView } from '../../ui/token-terms.tsx';
import { discoverWallets, injectedWallets } from '../../wallet/injected/discovery.ts';
import { decodeToken, sessionFormatOf } from '../../wallet/sessions/saved-token.ts';
import { connectedWallet } from './progress.ts';
import { RunButton, type Signed, StepView } from './step-view.tsx';

const Pairing = lazy(() => import('../../shared/views/pairing.tsx'));

function WalletChoice(): ReactNode {
  const [pairing, setPairing] = useState(false);
  const { demoWallet, walletConnect } = getConfig();
  const { kind } = useAccount();
  const injected = useStore(injectedWallets);
  useEffect(discoverWallets, []);
  function pairDemoWallet(): void {
    showDemoWallet();
    setPairing(true);
  }
  if (pairing)
    return (
      <Suspense fallback={<Spinner label="Loading WalletConnect" />}>
        <Pairing demo onConnected={connectedWallet.set} />
      </Suspense>
    );
  if (!walletConnect && injected.length === 0)
    return (
      <Notice title="No wallet can be reached from this page">
        The tour needs one. Install NeoLine, or start the command with --demo-wallet or
        --walletconnect-project ID.
      </Notice>
    );
  return (
    <div className="flex flex-wrap gap-2">
      {(kind === 'key' || kind === 'token') && (
        <p className="basis-full text-muted">You are signed in without a wallet, and the tour needs one.</p>
      )}
      {demoWallet && (
        <Button variant="primary" icon={FlaskConical} onClick={pairDemoWallet}>
          Connect the demo wallet
        </Button>
      )}
      <LinkButton href="/sign-in?next=/tour" variant={demoWallet ? 'secondary' : 'primary'}>
        Use your own wallet
      </LinkButton>
    </div>
  );
}

export function ConnectStep(): ReactNode {
  const { wallet, address } = useAccount();
  const connected = useStore(connectedWallet) ?? (wallet && { name: wallet.name, address });
  return (
    <StepView
      story="The wallet keeps the key, and the page never sees it. Connecting tells the page one thing, an address, and lets it ask for signatures."
      code="connectWallet"
      signed="Nothing yet. A connection grants no power over the account."
    >
      {connected ? (
        <Facts
          rows={[
            ['Wallet', <bdi>{connected.name}</bdi>],
            ['Account', <CopyId full value={connected.address} what="address" />],
          ]}
        />
      ) : (
        <WalletChoice />
      )}
    </StepView>
  );
}

const signedToken = (title: string, token: AnySessionToken | undefined): Signed[] =>
  token
    ? [
        {
          title,
          note: 'Signed by the wallet, which is handed these bytes as Base64.',
          schema: isSessionV2(token) ? SessionTokenV2_BodySchema : SessionToken_BodySchema,
          bytes: signedBytesOf(token),
        },
      ]
    : [];

export function SignStep(): ReactNode {
  const client = useClient();
  const pending = useStore(connectedWallet);
  const { accounts, currentId } = useStore(vault.state);
  const current = accounts.find(({ id }) => id === currentId);
  const saved = !pending && current?.kind === 'wallet' ? current : undefined;
  const format = sessionFormatOf(client);
  const held = saved?.tokens.findLast((token) => token.format === 2 && maySendOver(token, client.connection));
  const session = held && decodeToken(held);
  const headerBytes = saved?.headerTokens[format];
  const headerToken = headerBytes && decodeToken({ format, bytes: headerBytes });
  const signed = [...signedToken('Session token', session), ...signedToken('Header token', headerToken)];

  async function signIn(): Promise<void> {
    const { signInWithWallet } = await import('../../shared/account/wallet-sign-in.ts');
    if (pending) await signInWithWallet(pending, client);
    connectedWallet.set(undefined);
  }

  return (
    <StepView
      story={
        format === 2
          ? 'The page makes a key of its own. The wallet signs a session token that lets this key act for the account, and a second, powerless token that marks uploads as the account’s. From here on the page’s key signs, with no more prompts.'
          : 'The page makes a key of its own, and the wallet signs a powerless token that marks this key’s uploads as the account’s. This network has no v2 sessions, so the wallet is asked again for each kind of action.'
      }
      code="openSession"
      signed={signed.length > 0 ? signed : undefined}
    >
      {pending ? (
        <RunButton run={signIn}>Start a session</RunButton>
      ) : session?.body ? (
        <TokenTermsView terms={termsOf(session.body)} />
      ) : (
        <p>You are signed in. The wallet is asked for a token when the next step needs one.</p>
      )}
    </StepView>
  );
}
