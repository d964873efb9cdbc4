import { ArrowDownToLine, ArrowUpFromLine, Coins } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { BALANCE_DECIMALS, balanceUnits, formatGas } from '../../chain/gas.ts';
import { type Direction, observeBalance, payments, setPayment } from '../../chain/payments.ts';
import { useAccount } from '../../shared/account/account.ts';
import type { Account } from '../../shared/account/account-store.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useBalance } from '../../shared/network/chain.ts';
import { useNetworkKey, useScope } from '../../shared/network/client.ts';
import { RequireNode } from '../../shared/network/require-node.tsx';
import { useStore } from '../../shared/shell/use-store.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { CopyId } from '../../ui/copy.tsx';
import { EmptyState } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { DEMO_WALLET_NAME } from '../../wallet/wallet.ts';
import { Prices, Spending } from './costs.tsx';
import { Faucet, Funding } from './funding.tsx';
import { useMainChain } from './money.ts';
import { MoveDialog } from './move-dialog.tsx';
import { PaymentNotice } from './payment-notice.tsx';

const REFRESH_MS = 10_000;
const AWAITING_REFRESH_MS = 2000;

function Money({ account }: { account: Account }): ReactNode {
  const { address } = account;
  const mainChain = useMainChain();
  // Play money is for the demo wallet alone, and is all that it has.
  const onItsChain = (account.wallet?.name === DEMO_WALLET_NAME) === (mainChain?.network === 'play');
  const wallet = onItsChain ? account.wallet : undefined;
  const [direction, setDirection] = useState<Direction>();
  const paymentKey = `${useNetworkKey()}/${address}`;
  const payment = useStore(payments)[paymentKey];
  const unsettled = payment !== undefined && !payment.done;
  const { data, dataUpdatedAt, isFetchedAfterMount, error, refetch } = useBalance(
    address,
    unsettled ? AWAITING_REFRESH_MS : REFRESH_MS,
  );
  const balance = data && balanceUnits(data);
  useEffect(() => {
    if (balance !== undefined && isFetchedAfterMount && !error) observeBalance(paymentKey, balance);
  }, [paymentKey, balance, dataUpdatedAt, isFetchedAfterMount, error]);
  return (
    <>
      <div className="space-y-3">
        <div
          role="group"
          aria-label="Balance"
          className="card flex flex-wrap items-center gap-3 bg-canvas p-4"
        >
          <div className="min-w-0 flex-1 basis-72">
            <p className="text-xs font-medium text-muted">Balance</p>
            <p className="text-xl font-semibold tracking-tight tabular-nums wrap-anywhere sm:text-2xl">
              {balance === undefined ? '—' : formatGas(balance, BALANCE_DECIMALS, { padded: true })}
            </p>
            <CopyId full value={address} what="address" />
          </div>
          {wallet && mainChain && balance !== undefined && (
            <div className="flex gap-2">
              <Button variant="primary" icon={ArrowDownToLine} onClick={() => setDirection('Deposit')}>
                Deposit
              </Button>
              <Button icon={ArrowUpFromLine} onClick={() => setDirection('Withdraw')}>
                Withdraw
              </Button>
            </div>
          )}
        </div>
        <ErrorCard error={error} onRetry={() => void refetch()} />
        {payment && mainChain && !direction && (
          <PaymentNotice {...{ payment, mainChain }} onDismiss={() => setPayment(paymentKey, undefined)} />
        )}
      </div>
      {!(wallet && mainChain) && (
        <Funding
          address={address}
          mainChain={mainChain}
          ownKey={account.kind === 'key'}
          onFunded={() => refetch()}
        />
      )}
      {wallet && mainChain?.network === 'testnet' && balance === 0n && <Faucet />}
      <Spending />
      <Prices balance={balance} />
      {direction && wallet && mainChain && balance !== undefined && (
        <MoveDialog
          {...{ direction, address, wallet, mainChain, balance, paymentKey, unsettled }}
          onClose={() => setDirection(undefined)}
        />
      )}
    </>
  );
}

function Contents(): ReactNode {
  const account = useAccount();
  const scope = useScope();
  if (account.kind !== 'guest') return <Money key={scope.join()} account={account} />;
  return (
    <>
      <div className="card border-dashed">
        <EmptyState
          icon={Coins}
          title="A guest has no balance"
          actions={
            <LinkButton href="/sign-in" variant="primary">
              Get started
            </LinkButton>
          }
        >
          Reading is free. To store files, make a key or connect a wallet.
        </EmptyState>
      </div>
      <Prices />
    </>
  );
}

export default function AccountPage(): ReactNode {
  return (
    <Page
      title="Account"
      description="Containers and storage are paid for in GAS, from your balance on the network."
    >
      <RequireNode>
        <Contents />
      </RequireNode>
    </Page>
  );
}
