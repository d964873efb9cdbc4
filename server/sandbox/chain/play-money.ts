import {
  GAS_CONTRACT,
  MAX_DEPOSIT_GAS,
  SANDBOX_DEPOSIT_CONTRACT,
} from '../../../src/chain/deposit-contracts.ts';
import { randomBytes, toHex } from '../../../src/lib/bytes.ts';
import { configNumber } from '../../../src/neofs/network/info.ts';
import { ALPHABET_SIZE } from '../network/fees.ts';
import { networkConfig } from '../network/map.ts';
import type { SandboxNode } from '../state/node.ts';
import { type Argument, invalidParams, RpcError } from './items.ts';

/** The main chain counts in 10⁻⁸ GAS, and NeoFS in 10⁻¹². */
const UNITS_PER_GAS = 10n ** 8n;
const BALANCE_UNITS_PER_UNIT = 10n ** 4n;
const OPENING_GAS = 10_000n;

const refusal = (why: string): RpcError => new RpcError(-500, why);

function checked(units: bigint): bigint {
  if (units <= 0n || units > MAX_DEPOSIT_GAS * UNITS_PER_GAS)
    throw refusal(`The amount must be above 0 and at most ${MAX_DEPOSIT_GAS} GAS.`);
  return units;
}

interface Call {
  scriptHash: string;
  operation: string;
  args: Argument[];
  abortOnFail: boolean;
}

/** Stands in for the main chain: the two calls that move GAS in and out. Its accounts start afresh with the sandbox. */
export class PlayChain {
  readonly #held = new Map<string, bigint>();

  constructor(private readonly node: SandboxNode) {}

  /** In 10⁻⁸ GAS. */
  held(address: string): bigint {
    return this.#held.get(address) ?? OPENING_GAS * UNITS_PER_GAS;
  }

  /** Returns a transaction hash. As on a real chain, that does not mean that anything has moved. */
  async invoke(sender: string, { scriptHash, operation, args, abortOnFail }: Call): Promise<string> {
    const [from, second, third] = args;
    if (!from || !second) throw invalidParams('too few arguments');
    if (from.address() !== sender) throw refusal('The sender is not the account that the call names.');
    const transfersGas = scriptHash === GAS_CONTRACT && operation === 'transfer';
    let result: boolean | undefined;
    if (transfersGas && third && second.text() === SANDBOX_DEPOSIT_CONTRACT)
      result = await this.#deposit(sender, checked(third.integer()));
    else if (scriptHash === SANDBOX_DEPOSIT_CONTRACT && operation === 'withdraw' && !abortOnFail)
      await this.#withdraw(sender, checked(second.integer() * UNITS_PER_GAS));
    else throw refusal('The sandbox knows only deposits and withdrawals.');
    if (abortOnFail && !result) throw refusal('ASSERT is executed with false result.');
    return `0x${toHex(randomBytes(32))}`;
  }

  #adjustBalance(address: string, change: bigint): Promise<void> {
    return this.node.commit(() => this.node.network.adjustBalance(address, change));
  }

  #take(address: string, units: bigint): boolean {
    const enough = units <= this.held(address);
    if (enough) this.#held.set(address, this.held(address) - units);
    return enough;
  }

  async #deposit(sender: string, units: bigint): Promise<boolean> {
    if (!this.#take(sender, units)) return false;
    await this.#adjustBalance(sender, units * BALANCE_UNITS_PER_UNIT);
    return true;
  }

  async #withdraw(sender: string, units: bigint): Promise<void> {
    const fee = configNumber(networkConfig(this.node).get('WithdrawFee')) * BigInt(ALPHABET_SIZE);
    if (!this.#take(sender, fee)) throw refusal('failed to transfer withdraw fee, aborting');
    if (units * BALANCE_UNITS_PER_UNIT > this.node.network.balance(sender)) return;
    await this.#adjustBalance(sender, -units * BALANCE_UNITS_PER_UNIT);
    this.#held.set(sender, this.held(sender) + units);
  }
}
