import type { Page } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { cli, hasCli } from '../server/testing/neofs-cli.ts';
import { KEY_A, KEY_B } from '../src/neofs/testing/samples.ts';
import { expectAccessible } from './support/accessible.ts';
import { expect, test } from './support/fixtures.ts';
import { hold } from './support/hold.ts';
import { shoot } from './support/shoot.ts';

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const account = (page: Page) => button(page, /^Account: N/);

async function fromMenu(page: Page, name: string | RegExp) {
  await account(page).click();
  await page.getByRole('menu').getByText(name).click();
}

async function openWalletFile(page: Page, buffer: Buffer) {
  const choosing = page.waitForEvent('filechooser');
  await button(page, 'Open a wallet file').click();
  await (await choosing).setFiles({ name: 'wallet.json', mimeType: 'application/json', buffer });
}

/** Each stored account's fields, with a key shown as whether it can be read out. */
const storedAccounts = (page: Page) =>
  page.evaluate(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('neofs-explorer-accounts'));
    const records = await done(database.transaction('accounts').objectStore('accounts').getAll());
    return records
      .filter((record) => record?.keyPair)
      .map(({ keyPair, awaitingBackup }) => [
        keyPair.privateKey.extractable,
        awaitingBackup?.sealingKey.extractable,
      ]);
  });

test('a new key survives a reload, is backed up, and signs in again from its backup', async ({
  page,
  app,
}, info) => {
  await page.goto('/sign-in');
  await expect(button(page, 'Demo wallet')).toBeVisible();
  await expectAccessible(page);
  await shoot(page, 'sign-in');
  await button(page, 'Create a new key').click();
  const address = (await account(page).getAttribute('title'))!;
  await page.reload();
  const reminder = page.getByText('exists only in this browser');
  await expect(reminder).toBeVisible();
  expect(await storedAccounts(page)).toEqual([[false, false]]);

  await fromMenu(page, 'Sign out');
  await expect(button(page, 'Sign out and lose the key')).toBeVisible();
  await shoot(page, 'sign-out');
  await button(page, 'Back up first').click();
  await expect(page.getByText('This browser has not agreed to keep the key')).toBeVisible();
  await page.getByLabel('Passphrase').fill('пароль');
  await button(page, 'Download backup').click();
  await expect(page.getByText('The two passphrases differ.')).toBeVisible();
  await expectAccessible(page);
  await shoot(page, 'backup');
  await page.getByLabel('Repeat it').fill('пароль');
  const downloading = page.waitForEvent('download');
  // The work waits until its progress has been seen, or it could end first.
  const startWork = await hold(page, '**/scrypt*worker*');
  await button(page, 'Download backup').click();
  await expect(page.getByRole('progressbar', { name: 'Encrypting the key' })).toBeVisible();
  startWork();
  const backup = await (await downloading).path();
  await button(page, 'I have saved it').click();
  await expect(reminder).toBeHidden();
  expect(await storedAccounts(page)).toEqual([[false, undefined]]);
  await button(page, 'Sign out').click();
  await expect(page.getByText('You are browsing as a guest')).toBeVisible();
  expect(await storedAccounts(page)).toEqual([]);

  if (hasCli) {
    writeFileSync(info.outputPath('cli.yaml'), 'password: пароль');
    const flags = ['-c', info.outputPath('cli.yaml'), '-w', backup, '-r', app.grpc];
    await cli(
      'session',
      'create',
      ...flags,
      '--lifetime',
      '1',
      '--json',
      '--out',
      info.outputPath('signed.json'),
    );
  }

  await page.getByRole('link', { name: 'Sign in' }).click();
  await openWalletFile(
    page,
    Buffer.from(`\ufeff${readFileSync(backup, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le'),
  );
  await page.getByLabel('Passphrase').fill('пароль');
  await button(page, 'Unlock').click();
  await expect(account(page)).toHaveAttribute('title', address);
  await expect(reminder).toBeHidden();
});

test('keys are read as pasted, each bad one says what is wrong, and accounts switch', async ({ page }) => {
  await page.goto('/sign-in');
  await openWalletFile(page, Buffer.from('{"accounts": ['));
  await expect(page.getByRole('alert')).toContainText('not a wallet file');
  for (const [name, problem] of [
    ['neon-js', 'Watch-only'],
    ['neo-go', 'Multi-signature'],
  ]) {
    await openWalletFile(page, readFileSync(`src/wallet/testing/fixtures/${name}.json`));
    await expect(page.getByRole('radio', { disabled: true })).toHaveAccessibleDescription(
      new RegExp(problem!),
    );
    await shoot(page, 'wallet-file');
    await button(page, 'Cancel').click();
  }

  async function importing(key: string, passphrase?: string) {
    await page.getByLabel('Private key').fill(key);
    if (passphrase) await page.getByLabel('Passphrase').fill(passphrase);
    await button(page, 'Import').click();
  }
  await button(page, 'Import a key').click();
  await importing(KEY_A.address);
  await expect(page.getByRole('alert')).toContainText('This is an address');
  await importing('6PYVPVe1fQznphjbUxXP9KZJqPMVnVwCx5s5pr5axRJ8uHkMtZg97eT5kL', 'TestingOneTwoThree');
  await expect(page.getByRole('alert')).toContainText('Neo Legacy');
  await importing('6PYUmBuLbdXdnybyNeafUJUrVhoBRZpjHACdY9K2VCNzD5tuX5tXgr9fur', 'wrong');
  await expect(page.getByRole('alert')).toContainText('Wrong passphrase');
  await expectAccessible(page);
  await importing(' 6PYUmBuLbdXdnybyNeafUJUrVhoBRZpjHACdY9K2VCNzD5tuX5tXgr9fur ', '我的密码');
  await expect(account(page)).toHaveAttribute('title', KEY_B.address);

  await fromMenu(page, 'Add an account');
  await button(page, 'Import a key').click();
  await importing(` 0x${KEY_A.hex.toUpperCase()} `);
  await expect(account(page)).toHaveAttribute('title', KEY_A.address);
  await fromMenu(page, KEY_B.address.slice(0, 6));
  await expect(account(page)).toHaveAttribute('title', KEY_B.address);
  await fromMenu(page, 'Sign out');
  await button(page, 'Sign out').click();
  await expect.poll(() => storedAccounts(page)).toEqual([]);
});
