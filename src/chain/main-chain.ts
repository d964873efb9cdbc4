import { InputError } from '../lib/input.ts';
import { GAS_CONTRACT, MAX_DEPOSIT_GAS } from './deposit-contracts.ts';
import { MAIN_CHAIN_DECIMALS } from './gas.ts';
import { accountArg, type Argument, integerArg } from './stack.ts';

/** The Neo chain that wallets connect to, with the contract there that takes deposits. */
export interface MainChain {
  network: 'mainnet' | 'testnet' | 'private';
  contract: string;
}

/** By the magic number of the FS chain. */
const PUBLIC_NETWORKS = new Map<bigint, MainChain>([
  [91414437n, { network: 'mainnet', contract: '0x2cafa46838e8b564468ebd868dcafdd99dce6221' }],
  [735783775n, { network: 'testnet', contract: '0x3c3f4b84773ef0141576e48c3ff60e5078235891' }],
]);

export const MAIN_CHAIN_NAMES = {
  mainnet: 'Neo N3 MainNet',
  testnet: 'Neo N3 TestNet',
  private: 'a private Neo chain',
};

/** A public network's deposit contract is fixed. A private network has a main chain only if its contract is configured. */
export const mainChainOf = (magic: bigint, privateContract?: string): MainChain | undefined =>
  PUBLIC_NETWORKS.get(magic) ??
  (privateContract ? { network: 'private', contract: privateContract } : undefined);

export function requireSameChain({ network }: MainChain, walletNetwork: MainChain['network']): void {
  if (walletNetwork === network) return;
  throw new InputError(
    `The wallet is on ${MAIN_CHAIN_NAMES[walletNetwork]}, and this storage network is paid on ${MAIN_CHAIN_NAMES[network]}. Switch the wallet’s network; nothing was sent.`,
  );
}

export interface MainChainCall {
  scriptHash: string;
  operation: string;
  args: Argument[];
  scopes: 'CalledByEntry' | 'CustomContracts';
  allowedContracts?: string[];
}

function checkAmount(amount: bigint, decimals: number): void {
  if (amount <= 0n) throw new InputError('The amount must be more than zero.');
  if (amount > MAX_DEPOSIT_GAS * 10n ** BigInt(decimals))
    throw new InputError(`The contract takes at most ${MAX_DEPOSIT_GAS} GAS at a time.`);
}

/** `amount` is in 10⁻⁸ GAS. */
export function depositCall({ contract }: MainChain, address: string, amount: bigint): MainChainCall {
  checkAmount(amount, MAIN_CHAIN_DECIMALS);
  return {
    scriptHash: GAS_CONTRACT,
    operation: 'transfer',
    args: [
      accountArg(address),
      { type: 'Hash160', value: contract },
      integerArg(amount),
      { type: 'Any', value: null },
    ],
    scopes: 'CalledByEntry',
  };
}

/** `amount` is in whole GAS. The wider scope lets the contract take its fee from the account's GAS. */
export function withdrawCall({ contract }: MainChain, address: string, amount: bigint): MainChainCall {
  checkAmount(amount, 0);
  return {
    scriptHash: contract,
    operation: 'withdraw',
    args: [accountArg(address), integerArg(amount)],
    scopes: 'CustomContracts',
    allowedContracts: [GAS_CONTRACT, contract],
  };
}
