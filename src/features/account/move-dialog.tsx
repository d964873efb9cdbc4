import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { monthlyCost } from '../../chain/costs.ts';
import { forecastOf, runsOutSoon } from '../../chain/forecast.ts';
import { balanceUnits, formatGas } from '../../chain/gas.ts';
import type { MainChain } from '../../chain/main-chain.ts';
import { type Direction, type PaymentPlan, planPayment, sendPayment } from '../../chain/payments.ts';
import { CHAIN_NAMES } from '../../lib/contract-call.ts';
import { tryInput } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { isAbort } from '../../neofs/errors.ts';
import { getBalance, type NetworkInfo } from '../../neofs/network/info.ts';
import type { Account } from '../../shared/account/account-store.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { storedBytes } from '../../shared/money/stored-bytes.ts';
import { ERASURE_FOLLOWS, whenText } from '../../shared/money/wording.ts';
import { useClient, useNetworkInfo, useScope } from '../../shared/network/client.ts';
import { Button } from '../../ui/button.tsx';
import { CopyId } from '../../ui/copy.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Field, Input } from '../../ui/field.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Facts } from '../../ui/page.tsx';
import { contractAddress, type Fee, useFreshPrices, useWithdrawFee } from './money.ts';

interface MoveProps {
  direction: Direction;
  address: string;
  wallet: NonNullable<Account['wallet']>;
  mainChain: MainChain;
  balance: bigint;
  paymentKey: string;
  /** An earlier payment has not shown in the balance. */
  unsettled: boolean;
  onClose: () => void;
}

async function cautionFor(client: NeoFSClient, prices: NetworkInfo, amount: bigint): Promise<string> {
  const after = await Promise.all([getBalance(client, client.account), storedBytes(client, 0)]).then(
    ([balance, bytes]) => forecastOf(prices, balanceUnits(balance) - amount, bytes),
    () => undefined,
  );
  if (!after) return `It is not known how long the rest of your balance would last. ${ERASURE_FOLLOWS}`;
  return runsOutSoon(after)
    ? `After this, your balance runs out ${whenText(after.runsOutAt)}. ${ERASURE_FOLLOWS}`
    : '';
}

/** What to know before withdrawing `amount`, from figures that are read afresh. */
function useWithdrawalCaution(amount?: bigint): { caution?: string; loading: boolean } {
  const client = useClient();
  const prices = useNetworkInfo();
  const monthly = monthlyCost(prices);
  const { data, isFetching } = useQuery({
    queryKey: ['withdrawal-caution', ...useScope(), String(monthly), String(amount)],
    queryFn: () => cautionFor(client, prices, amount ?? 0n),
    enabled: amount !== undefined && monthly !== 0n,
    staleTime: 0,
    gcTime: 0,
  });
  return { caution: data, loading: isFetching };
}

const Note = ({ children }: { children: ReactNode }): ReactNode => (
  <span className="block text-xs text-muted">{children}</span>
);

function Review({ plan, fee, ...move }: MoveProps & { plan: PaymentPlan; fee: Fee }): ReactNode {
  const { address, wallet, mainChain } = move;
  const deposit = plan.direction === 'Deposit';
  const account = <CopyId full value={address} what="address" />;
  const contract = <CopyId full value={contractAddress(mainChain)} what="contract address" />;
  const labelled = (label: ReactNode, id: ReactNode): ReactNode => (
    <>
      <span className="block">{label}</span>
      {id}
    </>
  );
  const inWallet = labelled(
    <>
      Your account in <bdi>{wallet.name}</bdi>
    </>,
    account,
  );
  const inNeoFS = labelled('The NeoFS contract, for your balance', contract);
  const free = deposit || fee.units === 0n;
  return (
    <Facts
      rows={[
        ['Chain', <strong className="block first-letter:uppercase">{CHAIN_NAMES[mainChain.network]}</strong>],
        ['Amount', <strong>{formatGas(plan.amount)}</strong>],
        ['From', deposit ? inWallet : labelled('Your balance, held by the NeoFS contract', contract)],
        ['To', deposit ? inNeoFS : inWallet],
        [
          'Fee',
          <>
            {free ? 'NeoFS takes none.' : <strong>{fee.text}</strong>}
            {!free && fee.nodes !== undefined && (
              <Note>
                {formatGas(fee.each)} for each of {fee.nodes} Alphabet nodes, from the wallet’s own GAS.
              </Note>
            )}
            <Note>The chain adds its transaction fee, which the wallet shows before you approve.</Note>
          </>,
        ],
      ]}
    />
  );
}

/** Moves GAS between the wallet's account on the main chain and its balance here: the amount first, then a review. */
export function MoveDialog(props: MoveProps): ReactNode {
  const { direction, address, wallet, mainChain, paymentKey, onClose } = props;
  const client = useClient();
  useFreshPrices();
  const fee = useWithdrawFee(mainChain);
  const [unsettled] = useState(props.unsettled);
  const [typed, setTyped] = useState('');
  const [mistake, setMistake] = useState<string>();
  const [plan, setPlan] = useState<PaymentPlan>();
  const deposit = direction === 'Deposit';
  const send = useMutation({
    mutationFn: (reviewed: PaymentPlan) =>
      sendPayment(paymentKey, reviewed, {
        readBalance: async () => balanceUnits(await getBalance(client, address)),
        invoke: (call) =>
          wallet.invoke(call, `${direction} ${formatGas(reviewed.amount)} ${deposit ? 'to' : 'from'} NeoFS`),
      }),
  });
  const withdrawn = deposit ? undefined : plan?.amount;
  const { caution, loading } = useWithdrawalCaution(withdrawn);
  const waiting = withdrawn !== undefined && (fee.loading || loading);

  function proceed(): void {
    if (plan) {
      if (!send.isPending && !waiting) send.mutate(plan, { onSuccess: onClose });
      return;
    }
    const { value, problem } = tryInput(() => planPayment(direction, typed, props));
    setMistake(problem);
    setPlan(value);
  }

  function back(): void {
    send.reset();
    setPlan(undefined);
  }

  return (
    <Dialog
      title={direction}
      size="sm"
      onClose={onClose}
      onSubmit={proceed}
      footer={
        <>
          <Button disabled={send.isPending} onClick={plan ? back : onClose}>
            {plan ? 'Back' : 'Cancel'}
          </Button>
          <Button
            type="submit"
            variant={caution ? 'danger' : 'primary'}
            busy={send.isPending}
            disabled={waiting}
          >
            {plan ? `${direction} ${formatGas(plan.amount)}${caution ? ' anyway' : ''}` : 'Review'}
          </Button>
        </>
      }
    >
      {unsettled && (
        <Notice tone="warn">
          Your last transfer has not shown in the balance yet. This one comes on top of it.
        </Notice>
      )}
      {caution && <Notice tone="danger">{caution}</Notice>}
      {plan ? (
        <Review {...props} plan={plan} fee={fee} />
      ) : (
        <Field
          label="Amount in GAS"
          error={mistake}
          hint={deposit ? 'Up to 8 decimal places, after a point or a comma.' : 'Whole GAS only.'}
        >
          <Input
            autoFocus
            data-autofocus
            inputMode={deposit ? 'decimal' : 'numeric'}
            value={typed}
            onValue={(value) => {
              setTyped(value);
              setMistake(undefined);
            }}
          />
        </Field>
      )}
      {!isAbort(send.error) && <ErrorCard error={send.error} />}
    </Dialog>
  );
}
