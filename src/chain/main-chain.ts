import type { ContractCall, NeoChain } from '../lib/contract-call.ts';
import { InputError } from '../lib/input.ts';
import { publicNetworkOf } from '../lib/public-networks.ts';
import { GAS_CONTRACT, MAX_DEPOSIT_GAS, SANDBOX_DEPOSIT_CONTRACT } from './deposit-contracts.ts';
import { MAIN_CHAIN_DECIMALS } from './gas.ts';
import { accountArg, integerArg } from './stack.ts';

/** The Neo chain that wallets connect to, with the contract there that takes deposits. */
export interface MainChain {
  network: NeoChain;
  contract: string;
}

const PUBLIC_CONTRACTS = {
  mainnet: '0x2cafa46838e8b564468ebd868dcafdd99dce6221',
  testnet: '0x3c3f4b84773ef0141576e48c3ff60e5078235891',
};

/** A public network's deposit contract is fixed. A private network has a main chain only if its contract is configured. */
export function mainChainOf(magic: bigint, contract?: string): MainChain | undefined {
  const network = publicNetworkOf(magic);
  if (network) return { network, contract: PUBLIC_CONTRACTS[network] };
  if (!contract) return undefined;
  return { network: contract === SANDBOX_DEPOSIT_CONTRACT ? 'play' : 'private', contract };
}

function checkAmount(amount: bigint, decimals: number): void {
  if (amount <= 0n) throw new InputError('The amount must be more than zero.');
  if (amount > MAX_DEPOSIT_GAS * 10n ** BigInt(decimals))
    throw new InputError(`The contract takes at most ${MAX_DEPOSIT_GAS} GAS at a time.`);
}

/** `amount` is in 10⁻⁸ GAS. */
export function depositCall({ network, contract }: MainChain, address: string, amount: bigint): ContractCall {
  checkAmount(amount, MAIN_CHAIN_DECIMALS);
  return {
    chain: network,
    scriptHash: GAS_CONTRACT,
    operation: 'transfer',
    args: [
      accountArg(address),
      { type: 'Hash160', value: contract },
      integerArg(amount),
      { type: 'Any', value: null },
    ],
    // A transfer of more than the account holds only returns false, and its fee would be paid for nothing.
    abortOnFail: true,
    scopes: 'CalledByEntry',
  };
}

/** `amount` is in whole GAS. The wider scope lets the contract take its fee from the account's GAS. */
export function withdrawCall(
  { network, contract }: MainChain,
  address: string,
  amount: bigint,
): ContractCall {
  checkAmount(amount, 0);
  return {
    chain: network,
    scriptHash: contract,
    operation: 'withdraw',
    args: [accountArg(address), integerArg(amount)],
    scopes: 'CustomContracts',
    allowedContracts: [GAS_CONTRACT, contract],
  };
}
