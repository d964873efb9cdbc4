import {
  GAS_CONTRACT,
  MAX_DEPOSIT_GAS,
  SANDBOX_DEPOSIT_CONTRACT,
} from '../../../src/chain/deposit-contracts.ts';
import { randomBytes, toHex } from '../../../src/lib/bytes.ts';
import { type Argument, invalidParams, RpcError } from './items.ts';
import type { Ledger } from './ledger.ts';

const UNITS_PER_GAS = 10n ** 12n;
const UNITS_PER_MAIN_CHAIN_UNIT = 10n ** 4n;

const refusal = (why: string): RpcError => new RpcError(-500, why);

function checked(units: bigint): bigint {
  if (units <= 0n || units > MAX_DEPOSIT_GAS * UNITS_PER_GAS)
    throw refusal(`The amount must be above 0 and at most ${MAX_DEPOSIT_GAS} GAS.`);
  return units;
}

/** Stands in for the main chain: the two calls that move GAS in and out, on an endless supply. Returns a transaction hash. */
export async function invokeWithPlayMoney(
  ledger: Ledger,
  sender: string,
  call: { scriptHash: string; operation: string; args: Argument[] },
): Promise<string> {
  const { scriptHash, operation, args } = call;
  const [from, second, third] = args;
  if (!from || !second) throw invalidParams('too few arguments');
  if (from.address() !== sender) throw refusal('The sender is not the account that the call names.');
  const transfersGas = scriptHash === GAS_CONTRACT && operation === 'transfer';
  if (transfersGas && third && second.text() === SANDBOX_DEPOSIT_CONTRACT) {
    await ledger.adjustBalance(sender, checked(third.integer() * UNITS_PER_MAIN_CHAIN_UNIT));
  } else if (scriptHash === SANDBOX_DEPOSIT_CONTRACT && operation === 'withdraw') {
    const units = checked(second.integer() * UNITS_PER_GAS);
    if (units > ledger.balance(sender)) throw refusal('The balance is lower than the amount.');
    await ledger.adjustBalance(sender, -units);
  } else {
    throw refusal('The sandbox knows only deposits and withdrawals.');
  }
  return `0x${toHex(randomBytes(32))}`;
}
