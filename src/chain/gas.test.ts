import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../lib/input.ts';
import { KEY_B, SEEDED } from '../neofs/testing/samples.ts';
import { feePerAlphabetNode, monthlyCost } from './costs.ts';
import { formatGas, parseGas } from './gas.ts';
import { depositCall, mainChainOf, withdrawCall } from './main-chain.ts';

it('shows all 12 decimals of the largest balance', () => {
  expect(formatGas(2n ** 63n - 1n, 12, { locale: 'en' })).toBe('9,223,372.036854775807 GAS');
  expect(formatGas(10n ** 12n, 12, { locale: 'de', padded: true })).toBe('1,000000000000 GAS');
});

it.each([
  ['en', '1,5', 150_000_000n],
  ['en', ' 0,125 gas\r\n', 12_500_000n],
  ['en', '1.005', 100_500_000n],
  ['en', '1,000.5', 100_050_000_000n],
  ['en', '.00000001', 1n],
  ['en', '4.35', 435_000_000n],
  ['de', '1,005', 100_500_000n],
  ['de', '1.000,5', 100_050_000_000n],
  ['fr', '1\u202f000,5', 100_050_000_000n],
])('in %s, reads %j', (locale, text, units) => {
  expect(parseGas(text, 8, locale)).toBe(units);
});

it.each([
  ['en', '1,000', 'could be 1000'],
  ['de', '1.000', 'could be 1000'],
  ['en', '0.000000001', 'at most 8'],
  ...['', '.', '1e3', '-1', '1,2,3', '1,00.5', '1 5', '0x10', '1,000,5', '10²'].map((text) => [
    'en',
    text,
    'in digits',
  ]),
])('in %s, refuses %j', (locale, text, reason) => {
  expect(() => parseGas(text, 8, locale)).toThrow(reason);
});

it('reads back what it shows, in any locale', () => {
  fc.assert(
    fc.property(
      fc.bigInt(0n, 10n ** 13n),
      fc.constantFrom('en', 'de', 'fr', 'ru', 'de-CH'),
      (units, locale) => {
        expect(parseGas(formatGas(units, 8, { locale, padded: true }), 8, locale)).toBe(units);
      },
    ),
    SEEDED,
  );
});

it('reads or refuses any run of digits and marks', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'0019.,, e-') }), (text) => {
      try {
        expect(parseGas(text, 8, 'en')).toBeGreaterThanOrEqual(0n);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    SEEDED,
  );
});

it('prices a container and a month of storage', () => {
  const config = new Map([
    ['ContainerFee', Uint8Array.of(0xe8, 3)],
    ['ContainerAliasFee', Uint8Array.of(0xf4, 1)],
    ['BasicIncomeRate', Uint8Array.of(100)],
  ]);
  const hourly = { config, epochSeconds: 3600 };
  expect([feePerAlphabetNode(hourly, false), feePerAlphabetNode(hourly, true)]).toEqual([1000n, 1500n]);
  expect(monthlyCost(hourly, 3n * 2n ** 30n)).toBe(216_000n);
});

it('forms the calls of the deposit contract, for the matching chain only', () => {
  const mainnet = mainChainOf(91414437n, `0x${'11'.repeat(20)}`);
  const contract = '0x2cafa46838e8b564468ebd868dcafdd99dce6221';
  const gas = '0xd2a4cff31913016155e38e474a2c06d08be276cf';
  // The contract's own address and hash are a published pair, which checks the byte order.
  const user = { type: 'Hash160', value: contract };
  expect(depositCall(mainnet, 'NNxVrKjLsRkWsmGgmuNXLcMswtxTGaNQLk', 435_000_000n)).toEqual({
    chain: 'mainnet',
    abortOnFail: true,
    scriptHash: gas,
    operation: 'transfer',
    args: [user, user, { type: 'Integer', value: '435000000' }, { type: 'Any', value: null }],
    scopes: 'CalledByEntry',
  });
  expect(withdrawCall(mainnet, 'NNxVrKjLsRkWsmGgmuNXLcMswtxTGaNQLk', 3n)).toEqual({
    chain: 'mainnet',
    scriptHash: contract,
    operation: 'withdraw',
    args: [user, { type: 'Integer', value: '3' }],
    scopes: 'CustomContracts',
    allowedContracts: [gas, contract],
  });
  expect(() => depositCall(mainnet, KEY_B.address, 900_000_000_001n)).toThrow('at most 9000');
  expect(() => withdrawCall(mainnet, KEY_B.address, 0n)).toThrow('more than zero');
  expect(mainChainOf(15405n)).toBeUndefined();
});
