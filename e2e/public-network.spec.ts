import path from 'node:path';
import { openDataFolder } from '../server/sandbox/state/folder.ts';
import { NetworkTable } from '../server/sandbox/state/network-table.ts';
import { control } from '../server/testing/controls.ts';
import { KEY_A } from '../src/neofs/testing/samples.ts';
import { type App, startApp } from './support/app.ts';
import { button, createContainerIn, dialog } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { installWallets, sign } from './support/injected-wallets.ts';
import { shoot } from './support/shoot.ts';

/* A sandbox with TestNet's magic number stands in for it. `--node` and `--chain` keep every call on loopback. */

let standIn: App;
const named = (network: string, ...flags: string[]) =>
  startApp(['--network', network, '--node', standIn.grpc, '--chain', `${standIn.url}/chain`, ...flags]);

test.describe.configure({ mode: 'default' });
test.beforeAll(async ({}, info) => {
  const folder = path.join(info.outputDir, 'testnet');
  const database = await openDataFolder(folder, '0.55');
  new NetworkTable(database).update({ magic: 735783775 });
  await database.close();
  standIn = await startApp(['--data', folder, '--sandbox-empty']);
  await control(standIn, 'settings', { containerFee: 100_000_000_000 });
});
test.afterAll(() => standIn.close());

test('from nothing to a container on TestNet, with a wallet that keeps leaving it', async ({ page }) => {
  const app = await named('testnet');
  try {
    const neoLine = await installWallets(page);
    await page.clock.install();
    await page.goto(`${app.url}/sign-in`);
    await expect(page.getByRole('link', { name: 'TestNet: connected' })).toHaveText('TestNet');
    await button(page, 'NeoLine').click();
    await sign(page, 'Let this page work for you');
    await sign(page, 'Mark your uploads as yours');
    await page.getByRole('link', { name: 'Add funds' }).click();
    await expect(page.getByRole('link', { name: 'Neo’s faucet' })).toBeVisible();

    await button(page, 'Deposit').click();
    await page.getByLabel('Amount in GAS').fill('5');
    await button(page, 'Review').click();
    await expect(dialog(page)).toContainText(/Neo N3 TestNet.*5 GAS.*NZAUkYbJ1Cb2HrNmwZ1pg9xYHBhm2FgtKV/);
    await shoot(page, 'deposit-review');
    await button(page, 'Deposit 5 GAS').click();
    neoLine.answer = 'refuse';
    await button(page, 'Sign with wallet').click();
    await expect(dialog(page)).toContainText('refused in NeoLine');
    Object.assign(neoLine, { answer: 'sign', network: 'EVM' });
    await button(page, 'Sign with wallet').click();
    await expect(dialog(page)).toContainText('NeoLine is on Neo X');
    Object.assign(neoLine, { answer: 'ignore', network: 'N3TestNet' });
    await button(page, 'Sign with wallet').click();
    await button(page, 'Stop waiting').click();
    await expect(dialog(page)).toContainText('you could pay twice');
    expect(neoLine.sent).toEqual([]);
    neoLine.answer = 'sign';
    await sign(page, 'Deposit 5 GAS to NeoFS');
    expect(neoLine.sent).toMatchObject([
      { network: 'N3TestNet', to: '0x3c3f4b84773ef0141576e48c3ff60e5078235891' },
    ]);

    await expect(page.getByText('Waiting for the deposit of 5 GAS')).toBeVisible();
    await page.clock.fastForward('02:01');
    await page.reload();
    await expect(page.getByText('The deposit of 5 GAS has not shown in your balance')).toBeVisible();
    await shoot(page, 'deposit-late');
    await control(standIn, 'credit', { address: KEY_A.address, units: '5000000000000' });
    await expect(page.getByText('Done: 5 GAS reached your balance')).toBeVisible();
    await createContainerIn(page, 'First');
  } finally {
    await app.close();
  }
});

test('a node of another network than the one named is refused', async ({ page }) => {
  const app = await named('mainnet');
  try {
    await page.goto(app.url);
    await expect(page.getByRole('alert')).toContainText(
      'This node serves TestNet (magic 735783775), and not MainNet',
    );
    await expect(page.getByRole('link', { name: 'MainNet: not connected' })).toBeVisible();
    await shoot(page, 'wrong-network');
  } finally {
    await app.close();
  }
});

test('--walletconnect-project names the public relay to the page', async () => {
  // No page is opened, so nothing goes there.
  const app = await named('testnet', '--walletconnect-project', ' 0123abcd\r');
  const config = await (await fetch(`${app.url}/config.json`)).json().finally(() => app.close());
  expect(config).toMatchObject({
    network: 'testnet',
    restGateway: 'https://rest.t5.fs.neo.org',
    walletConnect: { relayUrl: 'wss://relay.walletconnect.org', projectId: '0123abcd' },
  });
});
