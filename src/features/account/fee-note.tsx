import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { balanceUnits, formatGas } from '../../chain/gas.ts';
import { systemValue } from '../../neofs/messages/attributes.ts';
import { useBalance } from '../../shared/network/chain.ts';
import { useClient } from '../../shared/network/client.ts';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { Notice } from '../../ui/notice.tsx';
import { useContainerFee, useFreshPrices } from './money.ts';

const REFRESH_MS = 5000;

export default function FeeNote({ draft, onChange }: SlotProps['container.create']): ReactNode {
  useFreshPrices();
  const fee = useContainerFee(systemValue(draft.attributes, 'NAME') !== undefined);
  const { data } = useBalance(useClient().account, fee.units > 0n ? REFRESH_MS : undefined);
  const balance = data && balanceUnits(data);
  const shortfall =
    balance !== undefined && balance < fee.units
      ? `The container costs ${fee.text}, and your balance is ${formatGas(balance)}. Add funds first.`
      : undefined;
  const report = useEffectEvent((feeProblem?: string) => onChange({ feeProblem }));
  useEffect(() => report(shortfall), [shortfall]);
  if (fee.units === 0n) return <p className="text-muted">This network charges no fee for the container.</p>;
  return (
    <Notice
      tone={shortfall ? 'warn' : 'neutral'}
      title={`Fee: ${fee.text}`}
      action={shortfall ? { label: 'Add funds', href: '/account' } : undefined}
    >
      {shortfall ? 'The network would refuse: your balance is only' : 'Paid once, from your balance of'}{' '}
      {balance === undefined ? '…' : formatGas(balance)}.
      {fee.nodes === undefined &&
        !fee.loading &&
        ' Only the chain knows how many such nodes there are, and it did not say.'}
    </Notice>
  );
}
