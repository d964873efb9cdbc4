import { getBalance } from '../src/neofs/network/info.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import { signInWithDemoWallet } from './support/demo-wallet.ts';
import { button, dialog } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('the demo wallet deposits and withdraws play money, exactly', async ({ page }) => {
  const app = await startApp(['--sandbox-empty']);
  try {
    const wallet = await signInWithDemoWallet(page, app.url);
    await page.getByRole('link', { name: 'Balance' }).click();
    async function move(direction: string, typed: string, reviewed: string) {
      await button(page, direction).click();
      await page.getByLabel('Amount in GAS').fill(typed);
      await button(page, 'Review').click();
      await button(page, `${direction} ${reviewed}`).click();
      await button(page, 'Sign with wallet').click();
      await wallet.window.getByRole('button', { name: 'Approve' }).click();
      await expect(page.getByRole('dialog')).toHaveCount(0);
    }
    await button(page, 'Deposit').click();
    await page.getByLabel('Amount in GAS').fill('1,500');
    await button(page, 'Review').click();
    await expect(dialog(page).getByRole('alert')).toContainText('could be 1500, or 1 and a fraction');
    await button(page, 'Cancel').click();
    await move('Deposit', '12,00000001', '12.00000001 GAS');
    await move('Withdraw', '2', '2 GAS');
    await expect(page.getByRole('group', { name: 'Balance', exact: true })).toContainText(
      '10.000000010000 GAS',
    );
    expect((await getBalance((await newUser(app.endpoints)).client, wallet.address)).value).toBe(
      10_000_000_010_000n,
    );
    await shoot(page, 'account');
    await expectAccessible(page);
  } finally {
    await app.close();
  }
});
