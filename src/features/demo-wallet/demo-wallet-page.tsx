import { FlaskConical, Inbox } from 'lucide-react';
import { type ReactNode, use, useEffect, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { httpRpc } from '../../chain/rpc.ts';
import { UnsupportedError } from '../../neofs/errors.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { getConfig } from '../../shared/shell/config.ts';
import { useFragmentParam } from '../../shared/shell/location.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Button } from '../../ui/button.tsx';
import { CopyId } from '../../ui/copy.tsx';
import { Field, Input } from '../../ui/field.tsx';
import { EmptyState } from '../../ui/notice.tsx';
import { Disclosure, Page, Section, useTitle } from '../../ui/page.tsx';
import { DemoWallet, type PlayCall } from '../../wallet/walletconnect/demo-wallet.ts';
import { RequestCard } from './request-card.tsx';

async function playInvoke(
  address: string,
  { scriptHash, operation, args, abortOnFail }: PlayCall,
): Promise<string> {
  const { sandbox, chain } = getConfig();
  if (!sandbox || !chain)
    throw new UnsupportedError('The demo wallet has play money only, which works on the sandbox alone.');
  return String(await httpRpc(chain)('sandboxinvoke', [address, scriptHash, operation, args, abortOnFail]));
}

let opening: Promise<DemoWallet> | undefined;

/** Opens the demo wallet once for this window. Undefined on a site that does not offer it. */
function openWallet(): Promise<DemoWallet> | undefined {
  const { walletConnect, demoWallet } = getConfig();
  if (walletConnect && demoWallet) opening ??= DemoWallet.open(walletConnect, playInvoke);
  return opening;
}

function WalletView({ wallet }: { wallet: DemoWallet }): ReactNode {
  const { requests, pairings } = useStore(wallet.state);
  const handed = useFragmentParam('uri');
  const [pasted, setPasted] = useState('');
  const [error, setError] = useState<unknown>();
  useTitle(requests.length > 0 ? `(${requests.length}) Demo wallet` : 'Demo wallet');

  useEffect(() => {
    if (!handed) return;
    navigate(location.pathname, { replace: true });
    wallet.pair(handed).then(() => setError(undefined), setError);
  }, [wallet, handed]);

  return (
    <>
      <div className="flex items-center gap-3 border-b bg-violet-soft px-4 py-3">
        <FlaskConical className="size-6! text-violet" />
        <div className="min-w-0">
          <h1 className="text-base font-semibold">Demo wallet</h1>
          <CopyId full value={wallet.address} what="address" />
        </div>
      </div>
      <Page width="narrow">
        {requests.map((request) => (
          <RequestCard key={request.id} wallet={wallet} request={request} />
        ))}
        {requests.length === 0 && (
          <EmptyState icon={Inbox} title="Nothing to approve">
            Requests from the page appear here.
          </EmptyState>
        )}
        {pairings.length > 0 && (
          <Section title="Connected to">
            <ul className="card divide-y">
              {pairings.map(({ topic, name }) => (
                <li key={topic} className="flex items-center gap-3 px-3 py-2">
                  <bdi className="min-w-0 flex-1 wrap-anywhere">{name}</bdi>
                  <Button size="sm" onClick={() => void wallet.disconnect(topic).catch(setError)}>
                    Disconnect
                  </Button>
                </li>
              ))}
            </ul>
          </Section>
        )}
        <Disclosure summary="Connect with a link">
          <form
            onSubmit={(event) => {
              event.preventDefault();
              setError(undefined);
              wallet.pair(pasted).then(() => setPasted(''), setError);
            }}
          >
            <Field label="WalletConnect URI">
              <div className="flex gap-2">
                <Input mono placeholder="wc:…" value={pasted} onValue={setPasted} />
                <Button type="submit">Connect</Button>
              </div>
            </Field>
          </form>
        </Disclosure>
        <ErrorCard error={error} />
        <p className="text-xs text-muted">
          Its key stays in this browser and cannot be exported. Keep nothing of value under it.
        </p>
      </Page>
    </>
  );
}

export default function DemoWalletPage(): ReactNode {
  const opening = openWallet();
  if (opening) return <WalletView wallet={use(opening)} />;
  return (
    <Page title="Demo wallet" width="narrow">
      <EmptyState icon={FlaskConical} title="This site has no demo wallet">
        It comes with the sandbox, or with the option --demo-wallet.
      </EmptyState>
    </Page>
  );
}
