import { CHAIN_NAMES, type ContractCall, type NeoChain } from '../lib/contract-call.ts';
import { WalletError } from './wallet.ts';

/** What a wallet may call each chain. Any other answer matches none. */
export type ChainNames = ReadonlyMap<unknown, NeoChain>;

/** NeoLine and O3 also serve other blockchains: their plain `MainNet` is Neo Legacy, and `EVM` is Neo X. */
export const DAPI_CHAINS: ChainNames = new Map([
  ['N3MainNet', 'mainnet'],
  ['N3TestNet', 'testnet'],
  ['N3PrivateNet', 'private'],
]);

export const ONEGATE_CHAINS: ChainNames = new Map([
  ...DAPI_CHAINS,
  ['MainNet', 'mainnet'],
  ['TestNet', 'testnet'],
]);

/** A magic number that is not listed could be any chain's, so it does not count as the private one. */
export const NEP21_CHAINS: ChainNames = new Map([
  [860833102, 'mainnet'],
  [894710606, 'testnet'],
]);

export const WALLETCONNECT_CHAINS: ChainNames = new Map([
  ['mainnet', 'mainnet'],
  ['testnet', 'testnet'],
  ['private', 'private'],
]);

const OTHER_BLOCKCHAINS = new Map<unknown, string>([
  ['EVM', 'Neo X'],
  ['MainNet', 'Neo Legacy'],
  ['TestNet', 'Neo Legacy'],
]);

function nameOf(reported: unknown, names: ChainNames): string {
  const known = names.get(reported);
  if (known) return CHAIN_NAMES[known];
  const told = typeof reported === 'string' || typeof reported === 'number' ? String(reported) : '';
  return (
    OTHER_BLOCKCHAINS.get(reported) ??
    (told ? `a chain that this page does not know (${told.slice(0, 40)})` : 'a chain that it does not name')
  );
}

/** Throws unless the wallet reports the call's own chain. */
export function requireChain(
  { chain }: ContractCall,
  walletName: string,
  reported: unknown,
  names: ChainNames,
): void {
  if (names.get(reported) === chain) return;
  const remedy = chain === 'play' ? 'Only the demo wallet can pay there.' : 'Switch the wallet’s network.';
  throw new WalletError(
    'other-chain',
    `${walletName} is on ${nameOf(reported, names)}, and this storage network is paid on ${CHAIN_NAMES[chain]}. ${remedy} Nothing was sent.`,
  );
}
