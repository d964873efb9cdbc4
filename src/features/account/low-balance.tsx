import type { ReactNode } from 'react';
import { monthlyCost } from '../../chain/costs.ts';
import { balanceUnits, formatGas } from '../../chain/gas.ts';
import { CHAIN_NAMES } from '../../lib/contract-call.ts';
import { useAccount } from '../../shared/account/account.ts';
import { useBalance } from '../../shared/network/chain.ts';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { LinkButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { useContainerFee, useMainChain } from './money.ts';

const REFRESH_MS = 15_000;

function Shortfall({
  address,
  feeText,
  least,
  monthly,
}: {
  address: string;
  feeText?: string;
  least: bigint;
  monthly: bigint;
}): ReactNode {
  const mainChain = useMainChain();
  const { data } = useBalance(address, REFRESH_MS);
  const balance = data && balanceUnits(data);
  if (balance === undefined || balance >= least) return null;
  const prices = [
    feeText && `A container costs ${feeText}.`,
    monthly > 0n && `Each GiB costs ${formatGas(monthly)} a month, for each copy.`,
  ];
  return (
    <Notice
      tone="warn"
      title={`Your balance is ${formatGas(balance)}`}
      actions={
        <LinkButton size="sm" href="/account">
          Add funds
        </LinkButton>
      }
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
  const { address } = useAccount();
  const fee = useContainerFee(false);
  const monthly = monthlyCost(useNetworkInfo()) ?? 0n;
  if (fee.loading || (fee.units === 0n && monthly === 0n)) return null;
  return (
    <Shortfall
      address={address}
      feeText={fee.units > 0n ? fee.text : undefined}
      least={fee.units || 1n}
      monthly={monthly}
    />
  );
}
