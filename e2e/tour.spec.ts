import { expectAccessible } from './support/accessible.ts';
import { pairDemoWallet } from './support/demo-wallet.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('the tour goes from a wallet to a file that a stranger reads, and shows what was signed', async ({
  page,
  user,
}) => {
  const { sessionV2 } = user.client.capabilities;
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const shown = (name: string) => page.getByRole('group', { name, exact: true });
  await page.goto('/tour');
  await expect(page.getByRole('button', { name: 'Next' })).toBeDisabled();
  await shoot(page, 'tour-1');
  const wallet = await pairDemoWallet(page, 'Connect the demo wallet');

  await press('Next');
  await press('Start a session');
  if (sessionV2) await wallet.sign('Let this page work for you');
  await wallet.sign('Mark your uploads as yours');
  await expect(shown('Header token')).toContainText(wallet.address);
  await expect(shown('library code')).toContainText('restoreSignIn(explorer)');
  await expectAccessible(page);
  await shoot(page, 'tour-2');

  await press('Next');
  await press('Create a container');
  if (!sessionV2)
    for (const action of [/create containers/, /change access rules/]) await wallet.sign(action);
  await expect(shown('Container')).toContainText(wallet.address);
  await press('Next');
  await press('Upload the file');
  if (!sessionV2) for (const action of [/upload files/, /download files/]) await wallet.sign(action);
  await expect(shown('Header')).toContainText('hello.txt');
  await page.getByRole('tablist', { name: 'Object ID' }).getByRole('tab', { name: 'Hex' }).click();
  await expect(shown('Object ID')).toHaveText(/^0a 20( [0-9a-f]{2}){32}$/);
  await shoot(page, 'tour-4');
  await page.reload();
  await expect(shown('Header')).toContainText('hello.txt');

  await press('Next');
  await press('Make a link');
  for (let token = 0; token < 2; token++) {
    await page.getByRole('button', { name: 'Sign with wallet', disabled: false }).click();
    await wallet.answer('Signature request');
  }
  await expect(page.getByRole('link', { name: 'Open the link' })).toHaveAttribute('href', /\/s\/\w+#link=/);
  await shoot(page, 'tour-5');
  await press('Next');
  await press('Read as a stranger');
  await expect(page.getByText('Without the token: refused')).toBeVisible();
  await expect(page.getByText('With the token: 19 B read')).toBeVisible();
  await shoot(page, 'tour-6');
  await page.reload();
  await expect(page.getByText('With the token: 19 B read')).toBeVisible();
  await press('Start over');
  await page.reload();
  await expect(page.getByRole('heading', { name: '1. Connect a wallet' })).toBeVisible();
  await expect(page.getByRole('button', { name: '4 Upload' })).toBeDisabled();
});
