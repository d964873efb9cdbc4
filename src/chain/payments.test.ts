import { beforeEach, expect, it, vi } from 'vitest';
import { KEY_A } from '../neofs/testing/samples.ts';
import { mainChainOf } from './main-chain.ts';
import { observeBalance, payments, planPayment, sendPayment } from './payments.ts';

const GAS = 10n ** 12n;
const mainChain = mainChainOf(735783775n)!;
const plan = (direction, typed) =>
  planPayment(direction, typed, { mainChain, address: KEY_A.address, balance: 10n * GAS });
const send = (
  direction,
  typed,
  invoke = async (): Promise<string | undefined> => '0xab',
  balance = 10n * GAS,
) => sendPayment('a', plan(direction, typed), { readBalance: async () => balance, invoke });
const doneAfter = (...balances: bigint[]) =>
  balances.map((balance) => (observeBalance('a', balance), payments.get().a!.done === true));

beforeEach(() => payments.set({}));

it('calls a deposit done only when its amount has arrived', async () => {
  await send('Deposit', '5');
  expect(payments.get().a).toMatchObject({ transaction: '0xab' });
  expect(doneAfter(10n * GAS, 11n * GAS, 15n * GAS)).toEqual([false, false, true]);
});

it('sees a deposit through fees that were charged meanwhile', async () => {
  await send('Deposit', '5');
  expect(doneAfter(7n * GAS, 12n * GAS - 1000n)).toEqual([false, true]);
});

it('takes no fee and no credit for a withdrawal', async () => {
  await send('Withdraw', '2');
  expect(doneAfter(9n * GAS, 20n * GAS, 18n * GAS + 1n, 18n * GAS)).toEqual([false, false, false, true]);
});

it('asks no wallet for a withdrawal that the balance no longer covers, or when it cannot be read', async () => {
  const invoke = vi.fn();
  expect(() => plan('Withdraw', '11')).toThrow('only 10 GAS');
  await expect(send('Withdraw', '2', invoke, GAS)).rejects.toThrow('only 1 GAS');
  const readBalance = () => Promise.reject(new Error('down'));
  await expect(sendPayment('a', plan('Deposit', '1'), { readBalance, invoke })).rejects.toThrow('down');
  expect([invoke.mock.calls, payments.get()]).toEqual([[], {}]);
});

it('keeps watching when the wallet gave no answer, even after a later attempt is refused', async () => {
  await send('Deposit', '5', async () => void expect(payments.get().a).toBeDefined());
  await expect(send('Deposit', '1', () => Promise.reject(new Error('refused')))).rejects.toThrow('refused');
  expect(payments.get().a!.transaction).toBeUndefined();
  expect(doneAfter(11n * GAS, 15n * GAS)).toEqual([false, true]);
});
