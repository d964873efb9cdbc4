import { networkFlags } from '../server/testing/real-node.ts';
import { versionsOf } from '../src/files/listing/list.ts';
import { getContainer } from '../src/neofs/containers/read.ts';
import { deleteObject } from '../src/neofs/lifecycle/remove.ts';
import { headObject } from '../src/neofs/objects/head.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import { cliAs, hasCli } from './support/cli.ts';
import { pairDemoWallet, signInWithDemoWallet } from './support/demo-wallet.ts';
import {
  act,
  button,
  choose,
  confirm,
  createContainerIn,
  dialog,
  fileLinks,
  pickFromMenu,
  saved,
  tray,
} from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('a link pairs by hand, and a refusal and a dead relay each say so', async ({ page, context }) => {
  const scripts: string[] = [];
  page.on(
    'response',
    async (response) => response.url().endsWith('.js') && scripts.push(await response.text()),
  );
  const hasWalletConnect = () => scripts.some((text) => text.includes('wc_sessionPropose'));
  await page.goto('/sign-in');
  const choice = page.getByRole('button', { name: 'WalletConnect', exact: true });
  await expect(choice).toBeVisible();
  expect(hasWalletConnect()).toBe(false);
  await choice.click();
  const uri = await page.getByLabel('WalletConnect URI').inputValue();
  await expect.poll(hasWalletConnect).toBe(true);
  await expect(page.getByRole('img', { name: 'WalletConnect QR code' })).toBeVisible();
  await expect(page.getByRole('link', { name: 'Open in Neon' })).toHaveAttribute(
    'href',
    `https://neon.coz.io/connect?uri=${uri}`,
  );
  await expectAccessible(page);
  await shoot(page, 'pairing');

  const wallet = await context.newPage();
  await wallet.goto('/demo-wallet');
  await wallet.getByText('Connect with a link').click();
  await wallet.getByLabel('WalletConnect URI').fill(` ${uri} `);
  await wallet.keyboard.press('Enter');
  await wallet.getByRole('button', { name: 'Reject' }).click();
  await expect(page.getByRole('dialog')).toContainText('The connection was refused in your wallet');

  await page.routeWebSocket(/\/relay/, (socket) => socket.close());
  await page.clock.install();
  await page.reload();
  await choice.click();
  await expect(async () => {
    await page.clock.fastForward(13_000);
    expect(await page.getByRole('dialog').innerText()).toMatch(/relay at 127\.0\.0\.1:\d+ cannot be reached/);
  }).toPass();
  await shoot(page, 'pairing-no-relay');
});

test('a wallet creates, uploads 20 files, reloads and deletes, with two prompts in all', async ({
  page,
  app,
  user,
}, info) => {
  test.skip(!user.client.capabilities.sessionV2, 'Session v1 needs a prompt for each verb');
  const wallet = await signInWithDemoWallet(page);
  const containerId = await createContainerIn(page, 'By wallet', 'Public read');
  await choose(
    page,
    Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`${index}.txt`, `file ${index}`])),
  );
  await expect(tray(page)).toContainText('Uploaded 20 files');
  await page.reload();
  await act(page, '0.txt', 'Delete for good');
  await confirm(page, 'Delete for good');
  await expect(page.getByText('19 items')).toBeVisible();
  await expect(wallet.window.getByText('Nothing to approve')).toBeVisible();
  expect(wallet.prompts).toBe(2);
  await shoot(page, 'wallet-files');

  const { objectId } = (await versionsOf(user.client, containerId, '1.txt'))[0]!;
  const { owner, header } = await headObject(user.client, { containerId, objectId });
  expect([owner, (await getContainer(user.client, containerId)).owner]).toEqual([
    wallet.address,
    wallet.address,
  ]);
  const thief = user.client.with({
    identity: { ...user.client.identity, account: owner, session: async () => header.sessionTokenV2 },
  });
  await expect(deleteObject(thief, { containerId, objectId })).rejects.toMatchObject({ code: 4097 });
  if (!hasCli) return;
  const cli = await cliAs(user.privateKey, app.grpc, info.outputPath('cli'));
  expect(await cli('object', 'head', '--cid', containerId, '--oid', objectId)).toContain(
    `Owner: ${wallet.address}`,
  );
  expect(await cli('container', 'get', '--cid', containerId)).toContain(wallet.address);
});

test('an upload waits for a wallet that went away, and a link outlives the session', async ({
  page,
  browser,
  user,
}) => {
  test.skip(!user.client.capabilities.sessionV2, 'Session v1 needs a prompt for each verb');
  const wallet = await signInWithDemoWallet(page);
  await createContainerIn(page, 'Away');
  await button(wallet.window, 'Disconnect').click();
  await expect(page.getByText('Your wallet has disconnected')).toBeVisible();
  await wallet.window.close();
  await choose(page, { 'waiting.txt': 'patient' });
  const again = await pairDemoWallet(page, 'Reconnect wallet');
  await button(page, 'Sign with wallet').click();
  await expect(again.request('Signature request')).toBeVisible();
  await shoot(again.window, 'demo-wallet');
  await again.answer('Signature request');
  await expect(tray(page)).toContainText('Uploaded 1 file');

  await act(page, 'waiting.txt', 'Share');
  await button(page, 'Make the link').click();
  for (let prompt = 0; prompt < 2; prompt++) {
    await button(page, 'Sign with wallet').click();
    await again.answer('Signature request');
  }
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  await confirm(page, 'Close');
  await pickFromMenu(page, /^Account: N/, 'Sign out');
  await confirm(page, 'Sign out');
  await expect(again.window.getByText('Connected to')).toBeHidden();
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain('#link=');
  const guest = await browser.newPage();
  await guest.goto(link);
  await expect(guest.getByRole('group', { name: 'Preview' })).toHaveText('patient');
  await guest.close();
});

test('a wallet is asked five times on a node with session v1', async ({ page, user }) => {
  const app = await startApp(
    user.client.capabilities.sessionV2
      ? ['--sandbox-profile', '0.50', '--sandbox-empty']
      : [...networkFlags(), '--demo-wallet'],
  );
  try {
    await page.goto(`${app.url}/sign-in`);
    const wallet = await pairDemoWallet(page);
    async function sign() {
      await button(page, 'Sign with wallet').click();
      await wallet.answer('Signature request');
    }
    await sign();
    await button(page, 'New container').click();
    await dialog(page).getByLabel('Name', { exact: true }).fill('Old');
    await button(page, 'Create').click();
    await sign();
    await expect(page.getByRole('heading', { name: 'Old', level: 1 })).toBeVisible();
    await sign();
    await expect(page.getByText('No files yet')).toBeVisible();
    await choose(page, { a: 'a' });
    await sign();
    await expect(fileLinks(page)).toHaveText(['a']);
    expect((await saved(page, () => act(page, 'a', 'Download').then(sign))).text()).toBe('a');
    await act(page, 'a', 'Delete for good');
    await confirm(page, 'Delete for good');
    await expect(page.getByText('No files yet')).toBeVisible();
  } finally {
    await app.close();
  }
});
