import { control } from '../server/testing/controls.ts';
import { httpRpc } from '../src/chain/rpc.ts';
import { getBalance } from '../src/neofs/network/info.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import { signInWithDemoWallet } from './support/demo-wallet.ts';
import { button, choose, createContainerIn, dialog, fileLinks } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('an empty account is told the price; the demo wallet deposits, pays and withdraws, exactly', async ({
  page,
}) => {
  const app = await startApp(['--sandbox-empty']);
  try {
    await control(app, 'settings', { containerFee: 100_000_000_000, withdrawFee: 50_000_000 });
    const wallet = await signInWithDemoWallet(page, app.url);
    await expect(page.getByText('A container costs 0.7 GAS')).toBeVisible();
    await shoot(page, 'no-balance');
    await button(page, 'New container').click();
    await expect(dialog(page)).toContainText('the nodes that hold the files can read them');
    await dialog(page).getByLabel('Name', { exact: true }).fill('Paid');
    await expect(dialog(page)).toContainText('The network would refuse');
    await button(page, 'Create').click();
    await expect(dialog(page).getByRole('alert')).toContainText('Add funds first');
    await dialog(page).getByRole('link', { name: 'Add funds' }).click();

    async function review(direction: string, typed: string) {
      await button(page, direction).click();
      await page.getByLabel('Amount in GAS').fill(typed);
      await button(page, 'Review').click();
    }
    async function send(name: string) {
      await button(page, name).click();
      await button(page, 'Sign with wallet').click();
      await wallet.answer('Transaction request');
    }
    await review('Deposit', '1,500');
    await expect(dialog(page).getByRole('alert')).toContainText('could be 1500, or 1 and a fraction');
    await button(page, 'Cancel').click();
    await review('Deposit', '8999,00000001');
    await send('Deposit 8,999.00000001 GAS');
    await expect(page.getByText('Done: 8,999.00000001 GAS reached your balance')).toBeVisible();

    await review('Withdraw', '2');
    await expect(dialog(page)).toContainText('3.5 GAS0.5 GAS for each of 7 Alphabet nodes');
    await shoot(page, 'withdraw-review');
    await send('Withdraw 2 GAS');
    await expect(page.getByText('Done: 2 GAS left your balance')).toBeVisible();
    await shoot(page, 'account');
    await expectAccessible(page);

    await review('Deposit', '2000');
    await send('Deposit 2,000 GAS');
    await expect(dialog(page)).toContainText('holds too little GAS');
    await button(dialog(page), 'Cancel').click();
    await page.keyboard.press('Escape');

    const containerId = await createContainerIn(page, 'Paid');
    const { client } = await newUser(app.endpoints);
    expect((await getBalance(client, wallet.address)).value).toBe(8_996_300_000_010_000n);
    // 10,000 at the start, less the deposit and the fee, plus the withdrawal.
    expect(await httpRpc(`${app.url}/chain`)('sandboxwallet', [wallet.address])).toBe('99949999999');

    await choose(page, { 'a.txt': 'a'.repeat(1024) });
    await expect(fileLinks(page)).toHaveText(['a.txt']);
    await control(app, 'settings', { basicIncomeRate: 10 ** 15 });
    await page.goto(`${app.url}/c/${containerId}/details`);
    const runsOut = page.getByRole('group', { name: 'Balance runs out' });
    await expect(runsOut).toContainText('If nothing changes');
    await shoot(page, 'money-details');
    await page.goto(`${app.url}/account`);
    await expect(runsOut).toContainText('If nothing changes');
    await shoot(page, 'money-account');
    await review('Withdraw', '8996');
    await expect(dialog(page).getByRole('alert')).toContainText('After this, your balance runs out on');
    await expect(button(page, 'Withdraw 8,996 GAS anyway')).toBeEnabled();
    await shoot(page, 'money-withdraw');
  } finally {
    await app.close();
  }
});
