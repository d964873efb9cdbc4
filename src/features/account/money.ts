import { feePerAlphabetNode } from '../../chain/costs.ts';
import { BALANCE_DECIMALS, formatGas } from '../../chain/gas.ts';
import { type MainChain, mainChainOf } from '../../chain/main-chain.ts';
import { useChainQuery } from '../../shared/network/chain.ts';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { activeProfile, settingsStore } from '../../shared/network/profiles.ts';
import { useStore } from '../../shared/shell/use-store.ts';

const MAX_PRECISION = 30;

/** A node's balance in the units that fees are counted in. */
export const balanceUnits = ({ value, precision }: { value: bigint; precision: number }): bigint =>
  (value * 10n ** BigInt(BALANCE_DECIMALS)) / 10n ** BigInt(Math.min(precision, MAX_PRECISION));

export interface Fee {
  /** The whole fee. With no chain the number of Alphabet nodes is unknown, and this is the fee for one. */
  units: bigint;
  exact: boolean;
  text: string;
}

export function useContainerFee(named: boolean): Fee {
  const each = feePerAlphabetNode(useNetworkInfo(), named);
  const { data: nodes, isLoading } = useChainQuery(['alphabet'], (chain) => chain.alphabetSize(), {
    enabled: each > 0n,
    staleTime: 60_000,
  });
  if (each === 0n) return { units: 0n, exact: true, text: 'Free' };
  if (nodes === undefined)
    return { units: each, exact: false, text: isLoading ? '…' : `${formatGas(each)} for each Alphabet node` };
  return { units: each * BigInt(nodes), exact: true, text: formatGas(each * BigInt(nodes)) };
}

export function useMainChain(): MainChain | undefined {
  return mainChainOf(useNetworkInfo().magic, activeProfile(useStore(settingsStore)).depositContract);
}
