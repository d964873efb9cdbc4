import type { ReactNode } from 'react';
import { formatGas } from '../../chain/gas.ts';
import type { MainChain } from '../../chain/main-chain.ts';
import type { Payment } from '../../chain/payments.ts';
import { CHAIN_NAMES } from '../../lib/contract-call.ts';
import { CopyId } from '../../ui/copy.tsx';
import { Notice } from '../../ui/notice.tsx';
import { useNow } from '../../ui/use-now.ts';

/** A block of the main chain takes up to 15 seconds, and the Inner Ring needs a few of its own. */
const USUAL_WAIT_MS = 2 * 60_000;

interface Props {
  payment: Payment;
  mainChain: MainChain;
  onDismiss: () => void;
}

export function PaymentNotice({ payment, mainChain, onDismiss }: Props): ReactNode {
  const { direction, transaction, done } = payment;
  const overdue = useNow() >= payment.at + USUAL_WAIT_MS;
  const deposit = direction === 'Deposit';
  const amount = formatGas(BigInt(payment.amount));
  const what = `${deposit ? 'deposit' : 'withdrawal'} of ${amount}`;
  const chain = CHAIN_NAMES[mainChain.network];
  const hash = transaction && (
    <p>
      Transaction <CopyId value={transaction} what="transaction hash" />
    </p>
  );
  const dismiss = { label: 'Dismiss', onClick: onDismiss };
  if (done) {
    return (
      <Notice
        tone="ok"
        title={`Done: ${amount} ${deposit ? 'reached' : 'left'} your balance`}
        action={dismiss}
      >
        {!deposit && <p>The contract pays it to your wallet on {chain} within a few blocks.</p>}
        {hash}
      </Notice>
    );
  }
  if (!transaction) {
    return (
      <Notice tone="warn" title={`The wallet did not say whether it sent the ${what}`} action={dismiss}>
        Look in its history, and reject any request that is still open there, before you send again. This page
        keeps watching the balance.
      </Notice>
    );
  }
  if (!overdue) {
    return (
      <Notice title={`Waiting for the ${what}`}>
        <p>The wallet sent it. The balance usually changes within a minute.</p>
        {hash}
      </Notice>
    );
  }
  return (
    <Notice tone="warn" title={`The ${what} has not shown in your balance`} action={dismiss}>
      <p>Do not send it again yet. Look the transaction up in your wallet’s history:</p>
      <ul className="my-1 list-disc pl-5">
        <li>Is it there, and on {chain}?</li>
        <li>
          Did it succeed? If the wallet held too little GAS for the {deposit ? 'amount' : 'fee'}, only the
          transaction fee was spent.
        </li>
        <li>If so, the storage network is late. Give its operator the hash.</li>
      </ul>
      {hash}
    </Notice>
  );
}
