import { ArrowDownToLine, ArrowUpFromLine, Coins } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { BALANCE_DECIMALS, formatGas } from '../../chain/gas.ts';
import { useAccount } from '../../shared/account/account.ts';
import type { Account } from '../../shared/account/account-store.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useBalance } from '../../shared/network/chain.ts';
import { useScope } from '../../shared/network/client.ts';
import { RequireNode } from '../../shared/network/require-node.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { CopyId } from '../../ui/copy.tsx';
import { EmptyState, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Prices, Spending } from './costs.tsx';
import { Funding } from './funding.tsx';
import { balanceUnits, useMainChain } from './money.ts';
import { type Direction, MoveDialog } from './move-dialog.tsx';

const REFRESH_MS = 30_000;
const AWAITING_REFRESH_MS = 2000;

function Money({ account: { address, wallet } }: { account: Account }): ReactNode {
  const mainChain = useMainChain();
  const [direction, setDirection] = useState<Direction>();
  const [transaction, setTransaction] = useState<string>();
  const { data, error, refetch } = useBalance(address, transaction ? AWAITING_REFRESH_MS : REFRESH_MS);
  const balance = data && balanceUnits(data);
  return (
    <>
      <div className="space-y-3">
        <div
          role="group"
          aria-label="Balance"
          className="card flex flex-wrap items-center gap-3 bg-canvas p-4"
        >
          <div className="mr-auto min-w-0">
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
        {transaction && (
          <Notice
            tone="ok"
            title="The wallet sent the transaction"
            actions={
              <Button size="sm" onClick={() => setTransaction(undefined)}>
                Dismiss
              </Button>
            }
          >
            The balance follows once the network has seen it.{' '}
            <CopyId value={transaction} what="transaction hash" />
          </Notice>
        )}
      </div>
      <Spending balance={balance} />
      <Prices balance={balance} />
      {!(wallet && mainChain) && (
        <Funding address={address} mainChain={mainChain} onFunded={() => refetch()} />
      )}
      {direction && wallet && mainChain && balance !== undefined && (
        <MoveDialog
          {...{ direction, address, wallet, mainChain, balance }}
          onSent={(hash) => {
            setTransaction(hash);
            void refetch();
          }}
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
