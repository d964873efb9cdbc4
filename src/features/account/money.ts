import { useEffect } from 'react';
import { feePerAlphabetNode, withdrawFeePerAlphabetNode } from '../../chain/costs.ts';
import { formatGas } from '../../chain/gas.ts';
import { type MainChain, mainChainOf } from '../../chain/main-chain.ts';
import { fromHex } from '../../lib/bytes.ts';
import { publicNetworkOf } from '../../lib/public-networks.ts';
import { addressOfScriptHash } from '../../neofs/messages/ids.ts';
import { useChainQuery } from '../../shared/network/chain.ts';
import { useNetworkInfo, useScope } from '../../shared/network/client.ts';
import { activeProfile, settingsStore } from '../../shared/network/profiles.ts';
import { queryClient } from '../../shared/shell/query-client.ts';
import { queryKeys } from '../../shared/shell/query-keys.ts';
import { useStore } from '../../shared/shell/use-store.ts';

const PUBLIC_ALPHABET_SIZE = 7;

export const contractAddress = ({ contract }: MainChain): string =>
  addressOfScriptHash(fromHex(contract.slice(2)).toReversed());

/** A fee that is paid to each Alphabet node, in balance units. */
export interface Fee {
  each: bigint;
  /** Only the chain knows how many a private network has. */
  nodes?: number;
  /** The whole fee, or the least that it can be while `nodes` is unknown. */
  units: bigint;
  loading: boolean;
  text: string;
}

function useWholeFee(each: bigint): Fee {
  const isPublic = publicNetworkOf(useNetworkInfo().magic) !== undefined;
  const { data, isLoading: loading } = useChainQuery(['alphabet'], (chain) => chain.alphabetSize(), {
    enabled: each > 0n,
    staleTime: 60_000,
  });
  const nodes = data ?? (isPublic ? PUBLIC_ALPHABET_SIZE : undefined);
  const units = each * BigInt(nodes ?? 1);
  const known = `${formatGas(units)}${nodes === undefined ? ' for each Alphabet node' : ''}`;
  return { each, nodes, units, loading, text: each === 0n ? 'Free' : loading ? '…' : known };
}

export const useContainerFee = (named: boolean): Fee =>
  useWholeFee(feePerAlphabetNode(useNetworkInfo(), named));

/** A main chain with a notary takes the fee only once. The public ones have none, and of a private one nothing tells. */
export function useWithdrawFee(mainChain: MainChain): Fee {
  const fee = useWholeFee(withdrawFeePerAlphabetNode(useNetworkInfo()));
  return mainChain.network === 'private' && fee.units > 0n ? { ...fee, text: `Up to ${fee.text}` } : fee;
}

/** Asks the node for its prices again, for a fee that is about to be paid. */
export function useFreshPrices(): void {
  const [network] = useScope();
  useEffect(
    () => void queryClient.invalidateQueries({ queryKey: queryKeys.networkInfo(network) }),
    [network],
  );
}

export function useMainChain(): MainChain | undefined {
  return mainChainOf(useNetworkInfo().magic, activeProfile(useStore(settingsStore)).depositContract);
}
