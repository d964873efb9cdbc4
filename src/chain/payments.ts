import * as v from 'valibot';
import type { ContractCall } from '../lib/contract-call.ts';
import { InputError } from '../lib/input.ts';
import { persistedStore } from '../lib/store.ts';
import { BALANCE_DECIMALS, formatGas, MAIN_CHAIN_DECIMALS, parseGas } from './gas.ts';
import { depositCall, type MainChain, withdrawCall } from './main-chain.ts';

export type Direction = 'Deposit' | 'Withdraw';

/** A move of GAS between a wallet's account on the main chain and its balance in NeoFS. */
export interface PaymentPlan {
  direction: Direction;
  /** In balance units. */
  amount: bigint;
  call: ContractCall;
}

const Units = v.pipe(v.string(), v.regex(/^-?\d{1,40}$/));
const PaymentSchema = v.object({
  direction: v.picklist(['Deposit', 'Withdraw']),
  amount: Units,
  /** The balance that the change is measured from. */
  from: Units,
  /** When the wallet was last asked, in Unix milliseconds. */
  at: v.number(),
  /** Unset if the wallet gave no answer, in which case it may still have sent one. */
  transaction: v.optional(v.string()),
  /** The balance has changed by the amount. */
  done: v.optional(v.boolean()),
});
export type Payment = v.InferOutput<typeof PaymentSchema>;

/** The latest payment of each account on each network. It outlives the tab, so that nobody pays twice unawares. */
export const payments = persistedStore<Record<string, Payment>>('payments', 1, {}, (stored) =>
  v.parse(v.record(v.string(), PaymentSchema), stored),
);

export function setPayment(key: string, payment: Payment | undefined): void {
  const others = Object.entries(payments.get()).filter(([each]) => each !== key);
  payments.set(Object.fromEntries(payment ? [...others, [key, payment]] : others));
}

/** The contract would take its fee for a withdrawal that the balance does not cover, and pay nothing out. */
function requireCovered({ direction, amount }: PaymentPlan, balance: bigint): void {
  if (direction === 'Withdraw' && amount > balance)
    throw new InputError(`Your balance is only ${formatGas(balance)}.`);
}

export function planPayment(
  direction: Direction,
  typed: string,
  { mainChain, address, balance }: { mainChain: MainChain; address: string; balance: bigint },
): PaymentPlan {
  const [decimals, form] = direction === 'Deposit' ? [MAIN_CHAIN_DECIMALS, depositCall] : [0, withdrawCall];
  const units = parseGas(typed, decimals);
  const amount = units * 10n ** BigInt(BALANCE_DECIMALS - decimals);
  const plan = { direction, amount, call: form(mainChain, address, units) };
  requireCovered(plan, balance);
  return plan;
}

interface PaymentSteps {
  readBalance(): Promise<bigint>;
  /** Resolves to the transaction's hash, or to nothing if the wallet may have sent it. Rejects if it surely did not. */
  invoke(call: ContractCall): Promise<string | undefined>;
}

/** Asks the wallet. The payment is recorded first, since a phone may drop this tab while the wallet is in front. */
export async function sendPayment(key: string, plan: PaymentPlan, steps: PaymentSteps): Promise<void> {
  const balance = await steps.readBalance();
  requireCovered(plan, balance);
  const earlier = payments.get()[key];
  const asked = { direction: plan.direction, amount: String(plan.amount), from: String(balance) };
  setPayment(key, { ...asked, at: Date.now() });
  try {
    const transaction = await steps.invoke(plan.call);
    setPayment(key, { ...(payments.get()[key] ?? asked), at: Date.now(), transaction });
  } catch (error) {
    setPayment(key, earlier);
    throw error;
  }
}

/** Takes a fresh reading of the balance. A payment is done only when the balance has moved its way by its amount. */
export function observeBalance(key: string, balance: bigint): void {
  const payment = payments.get()[key];
  if (!payment || payment.done) return;
  const amount = BigInt(payment.amount);
  const deposit = payment.direction === 'Deposit';
  const moved = (balance - BigInt(payment.from)) * (deposit ? 1n : -1n);
  // Storage is charged meanwhile, which may hide a little of a deposit.
  if (moved >= (deposit ? amount - amount / 100n : amount)) setPayment(key, { ...payment, done: true });
  else if (moved < 0n) setPayment(key, { ...payment, from: String(balance) });
}
