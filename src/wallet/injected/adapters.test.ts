import { setMaxListeners } from 'node:events';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { SANDBOX_DEPOSIT_CONTRACT } from '../../chain/deposit-contracts.ts';
import { depositCall, mainChainOf, withdrawCall } from '../../chain/main-chain.ts';
import { KEY_A } from '../../neofs/testing/samples.ts';
import { injectStandIns, WalletApps } from '../testing/stand-ins.ts';
import { injectedWallet } from './adapter.ts';
import { nep21Adapter } from './adapters.ts';
import { discoverWallets, findInjected, injectedWallets } from './discovery.ts';

const TESTNET = mainChainOf(735783775n)!;
const MAINNET = mainChainOf(91414437n)!;
const PRIVATE = mainChainOf(15405n, `0x${'11'.repeat(20)}`)!;
const SANDBOX = mainChainOf(15405n, SANDBOX_DEPOSIT_CONTRACT)!;
const GAS = 10n ** 8n;

let apps: WalletApps;
const page = new EventTarget();
setMaxListeners(0, page);
vi.stubGlobal('addEventListener', page.addEventListener.bind(page));
vi.stubGlobal('dispatchEvent', page.dispatchEvent.bind(page));
vi.stubGlobal('walletApps', (...call: Parameters<WalletApps['handle']>) => apps.handle(...call));
injectStandIns();
discoverWallets();
beforeEach(() => void (apps = new WalletApps()));

const open = (id: string) => injectedWallet(findInjected(id)!, KEY_A.address);
const deposit = (id: string, chain = TESTNET, amount = GAS) =>
  open(id).invoke(depositCall(chain, KEY_A.address, amount));

test('each wallet is listed once', () => {
  expect(
    injectedWallets
      .get()
      .map(({ id }) => id)
      .sort(),
  ).toEqual(['NEP-21/Standard wallet', 'NeoLine', 'O3', 'OneGate']);
});

describe.each(['NeoLine', 'NEP-21/NeoLine', 'OneGate', 'O3', 'NEP-21/Standard wallet'])('%s', (id) => {
  test('deposits and withdraws on the network’s own chain', async () => {
    expect(await deposit(id)).toMatch(/^0x7e/);
    await open(id).invoke(withdrawCall(TESTNET, KEY_A.address, 1n));
    expect(apps.sent).toEqual([
      {
        network: 'N3TestNet',
        operation: 'transfer',
        to: '0x3c3f4b84773ef0141576e48c3ff60e5078235891',
        moved: true,
      },
      { network: 'N3TestNet', operation: 'withdraw', moved: true },
    ]);
  });

  test('is not asked to pay for another network', async () => {
    for (const chain of [MAINNET, PRIVATE, SANDBOX])
      await expect(deposit(id, chain)).rejects.toThrow('is on Neo N3 TestNet');
    expect(apps.sent).toEqual([]);
  });

  test('pays no fee for a deposit of more than it holds', async () => {
    await expect(deposit(id, TESTNET, 101n * GAS)).rejects.toMatchObject({ fault: 'would-fail' });
    expect(apps.sent).toEqual([]);
  });
});

test.each([
  ['EVM', 'Neo X'],
  ['MainNet', 'Neo Legacy'],
  ['TestNet', 'Neo Legacy'],
  ['Tomorrow', 'does not know (Tomorrow)'],
  ['', 'does not name'],
])('NeoLine on “%s” matches no network, and is left there', async (network, words) => {
  apps.network = network;
  for (const id of ['NeoLine', 'NEP-21/NeoLine'])
    for (const chain of [MAINNET, TESTNET, PRIVATE, SANDBOX])
      await expect(deposit(id, chain)).rejects.toThrow(words);
  expect([apps.sent, apps.network]).toEqual([[], network]);
});

test('a private chain takes a real wallet’s deposit, and the sandbox does not', async () => {
  apps.network = 'N3PrivateNet';
  await expect(deposit('NeoLine', SANDBOX)).rejects.toThrow('Only the demo wallet');
  await deposit('NeoLine', PRIVATE);
  expect(apps.sent).toMatchObject([{ network: 'N3PrivateNet', to: PRIVATE.contract }]);
});

test('a change of network or account while NeoLine is being unlocked is noticed', async () => {
  apps.answer = 'other account';
  await expect(deposit('NeoLine')).rejects.toMatchObject({ fault: 'other-account' });
  apps.answer = 'sign';
  apps.onUnlock = () => (apps.network = 'N3MainNet');
  await expect(deposit('NeoLine')).rejects.toThrow('is on Neo N3 MainNet');
  expect(apps.sent).toEqual([]);
});

test.each([
  ['Other', 47763, PRIVATE],
  ['NeoLine', 894710606, TESTNET],
])('the NEP-21 provider %s is not believed about %i', async (name, network, chain) => {
  const provider = { name, network, invoke: vi.fn(), getAccounts: vi.fn(), signMessage: vi.fn() };
  const paying = injectedWallet(nep21Adapter(provider), KEY_A.address).invoke(
    depositCall(chain, KEY_A.address, GAS),
  );
  await expect(paying).rejects.toMatchObject({ fault: 'other-chain' });
  expect(provider.invoke).not.toHaveBeenCalled();
});

test('NeoLine’s reason for not signing with a hardware account is passed on', async () => {
  apps.hardware = true;
  await expect(open('NeoLine').sign(Uint8Array.of(1))).rejects.toThrow('Not supported by Ledger');
});
