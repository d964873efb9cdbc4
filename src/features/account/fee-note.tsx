import { type ReactNode, useEffect } from 'react';
import { formatGas } from '../../chain/gas.ts';
import { systemValue } from '../../neofs/messages/attributes.ts';
import { useBalance } from '../../shared/network/chain.ts';
import { useClient, useScope } from '../../shared/network/client.ts';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { queryClient } from '../../shared/shell/query-client.ts';
import { queryKeys } from '../../shared/shell/query-keys.ts';
import { LinkButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { balanceUnits, useContainerFee } from './money.ts';

export default function FeeNote({ draft }: SlotProps['container.create']): ReactNode {
  const fee = useContainerFee(systemValue(draft.attributes, 'NAME') !== undefined);
  const { data } = useBalance(useClient().account);
  const [network] = useScope();
  // The fee about to be paid must be today's.
  useEffect(
    () => void queryClient.invalidateQueries({ queryKey: queryKeys.networkInfo(network) }),
    [network],
  );
  if (fee.units === 0n) return <p className="text-muted">This network charges no fee for the container.</p>;
  const balance = data && balanceUnits(data);
  const short = balance !== undefined && balance < fee.units;
  return (
    <Notice
      tone={short ? 'warn' : 'neutral'}
      title={`Fee: ${fee.text}`}
      actions={
        short && (
          <LinkButton size="sm" href="/account">
            Add funds
          </LinkButton>
        )
      }
    >
      {short ? 'The network will refuse: your balance is only' : 'Paid once, from your balance of'}{' '}
      {balance === undefined ? '…' : formatGas(balance)}.
      {!fee.exact &&
        fee.text !== '…' &&
        ' Only the chain knows how many such nodes there are, and it did not say.'}
    </Notice>
  );
}
