import type { ReactNode } from 'react';
import { monthlyCost } from '../../chain/costs.ts';
import { balanceUnits, formatGas } from '../../chain/gas.ts';
import { CHAIN_NAMES } from '../../lib/contract-call.ts';
import { useAccount } from '../../shared/account/account.ts';
import { useBalance } from '../../shared/network/chain.ts';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { Notice } from '../../ui/notice.tsx';
import { type Fee, useContainerFee, useMainChain } from './money.ts';

const REFRESH_MS = 15_000;

function Shortfall({ fee, monthly }: { fee: Fee; monthly: bigint }): ReactNode {
  const { address } = useAccount();
  const mainChain = useMainChain();
  const { data } = useBalance(address, REFRESH_MS);
  const balance = data && balanceUnits(data);
  if (balance === undefined || balance >= (fee.units || 1n)) return null;
  const prices = [
    fee.units > 0n && `A container costs ${fee.text}.`,
    monthly > 0n && `Each GiB costs ${formatGas(monthly)} a month, for each copy.`,
  ];
  return (
    <Notice
      tone="warn"
      title={`Your balance is ${formatGas(balance)}`}
      action={{ label: 'Add funds', href: '/account' }}
    >
      {prices.filter(Boolean).join(' ')}{' '}
      {mainChain
        ? `Deposit GAS from ${CHAIN_NAMES[mainChain.network]} first.`
        : 'The network’s operator can credit your address.'}
    </Notice>
  );
}

/** Tells an account that cannot pay what storing costs, before it tries. */
export default function LowBalance(): ReactNode {
  const fee = useContainerFee(false);
  const monthly = monthlyCost(useNetworkInfo()) ?? 0n;
  if (fee.loading || (fee.units === 0n && monthly === 0n)) return null;
  return <Shortfall fee={fee} monthly={monthly} />;
}
