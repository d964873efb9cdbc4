import type { Page } from '@playwright/test';
import { KEY_A, KEY_B } from '../src/neofs/testing/samples.ts';
import { expectAccessible } from './support/accessible.ts';
import { expect, test } from './support/fixtures.ts';
import { installWallets, sign } from './support/injected-wallets.ts';
import { shoot } from './support/shoot.ts';

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });

async function createContainer(page: Page, name: string) {
  await button(page, 'New container').click();
  await page.getByLabel('Name', { exact: true }).fill(name);
  await button(page, 'Create').click();
}

test.beforeEach(({ user }) => test.skip(!user.client.capabilities.sessionV2));

test('each kind of browser wallet signs a session that the node accepts', async ({ page }) => {
  const person = await installWallets(page);
  await page.goto('/sign-in');
  await expect(page.getByRole('button', { name: /NeoLine/ })).toHaveCount(1);
  for (const name of ['NeoLine', 'OneGate', 'O3', 'Standard wallet']) {
    await button(page, name).click();
    await sign(page, 'Let this page work for you');
    if (name === 'NeoLine') await sign(page, 'Mark your uploads as yours');
    await expect(button(page, /^Account: N/)).toHaveAttribute('title', KEY_A.address);
    // One of each scheme: the first three sign alike.
    if (name === 'O3' || name === 'Standard wallet') {
      await createContainer(page, name);
      await expect(page.getByRole('heading', { name, level: 1 })).toBeVisible();
    }
    await button(page, /^Account: N/).click();
    await page.getByRole('menuitem', { name: 'Add an account' }).click();
    await page.goto('/sign-in');
  }
  expect(person.prompts).toBe(5);
});

test('a prompt that fails says how; a narrow session shows its time, and is renewed or widened', async ({
  page,
}) => {
  const person = await installWallets(page);
  await page.clock.install();
  await page.goto('/sign-in');
  await button(page, 'NeoLine').click();
  const dialog = page.getByRole('dialog', { name: 'Let this page work for you' });
  await expect(dialog.getByRole('checkbox', { checked: true })).toHaveCount(5);
  await expect(dialog).toContainText('Removing this site in NeoLine does not end it');
  await expectAccessible(page);
  await shoot(page, 'session-prompt');
  for (const [answer, message] of [
    ['refuse', 'The request was refused in NeoLine'],
    ['other account', `signed with another account, ${KEY_B.address}`],
  ] as const) {
    person.answer = answer;
    await button(page, 'Sign with wallet').click();
    await expect(dialog).toContainText(message);
  }
  await shoot(page, 'session-prompt-failed');
  person.answer = 'ignore';
  await button(page, 'Sign with wallet').click();
  await expect.poll(() => person.prompts).toBe(3);
  await page.clock.fastForward('05:01');
  await expect(dialog).toContainText('No answer came from NeoLine');

  person.answer = 'sign';
  await page.getByRole('checkbox', { name: 'Create containers' }).uncheck();
  await page.getByLabel('For how long').selectOption('15 minutes');
  await sign(page, 'Let this page work for you');
  await sign(page, 'Mark your uploads as yours');
  await expect(button(page, 'Session: 15 minutes left')).toBeVisible();
  await page.clock.fastForward('11:00');
  await expect(page.getByText('Your session ends in 4 minutes.')).toBeVisible();
  await shoot(page, 'session-ending');
  await button(page, 'Renew').click();
  await sign(page, 'Renew your session');
  await expect(button(page, 'Session: 15 minutes left')).toBeVisible();

  // By now the page's clock is a quarter of an hour ahead of the node's.
  await createContainer(page, 'Widened');
  await sign(page, 'Your session does not cover this');
  await expect(page.getByRole('heading', { name: 'Widened', level: 1 })).toBeVisible();
});
