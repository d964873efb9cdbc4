import { useQuery } from '@tanstack/react-query';
import { monthlyCost } from '../../chain/costs.ts';
import { forecastOf, runsOutSoon } from '../../chain/forecast.ts';
import { balanceUnits } from '../../chain/gas.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { getBalance, type NetworkInfo } from '../../neofs/network/info.ts';
import { storedBytes } from '../../shared/money/stored-bytes.ts';
import { ERASURE_FOLLOWS, whenText } from '../../shared/money/wording.ts';
import { useClient, useNetworkInfo, useScope } from '../../shared/network/client.ts';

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
export function useWithdrawalCaution(amount?: bigint): { caution?: string; loading: boolean } {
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
