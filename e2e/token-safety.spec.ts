import type { Page } from '@playwright/test';
import { bearerFragment } from '../src/inspect/formats/bearer-token.ts';
import { shareRules } from '../src/neofs/acl/share.ts';
import { issueBearer } from '../src/neofs/tokens/bearer.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import { cuttableProxy } from './support/cuttable-proxy.ts';
import { signInWithDemoWallet } from './support/demo-wallet.ts';
import { button, confirm, fileLinks, pickFromMenu } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { openTool } from './support/links.ts';
import { useEndpoints } from './support/lying-node.ts';
import { shoot } from './support/shoot.ts';

const answer = (page: Page) => page.getByRole('region', { name: 'Answer' });

async function openConsole(page: Page, method: string) {
  await openTool(page, 'Inspector');
  await page.getByRole('link', { name: 'Console' }).click();
  await page.getByLabel('Method').selectOption(method);
}

test('a wallet is asked again when the command serves another network on the same port', async ({ page }) => {
  let app = await startApp(['--sandbox-empty']);
  try {
    await signInWithDemoWallet(page, app.url);
    await openConsole(page, 'ContainerService/Put');
    await app.close();
    app = await startApp(['--sandbox-empty', '--port', new URL(app.url).port]);
    const prompt = page.getByRole('button', { name: 'Sign with wallet' });
    // The page is still open. Its first call finds the old node gone, and a later one reaches the new node.
    // The prompt may cover the button at any moment, so the click does not wait for it to be free.
    await expect
      .poll(async () => {
        if (await prompt.isVisible()) return true;
        await button(page, 'Send').evaluateAll(([send]: HTMLElement[]) => send?.click());
      })
      .toBe(true);

    await page.reload();
    await page.getByLabel('Method').selectOption('ContainerService/Put');
    await button(page, 'Send').click();
    await expect(prompt).toBeVisible();
  } finally {
    await app.close();
  }
});

test('a link’s token goes to other nodes than its first only when the person agrees', async ({
  page,
  app,
  user,
}) => {
  const containerId = await user.createContainer('Held back', 'shareable');
  await user.put(containerId, '/a.txt', 'a');
  const bearer = await issueBearer(user.client, user.client.identity.signer, {
    containerId,
    records: shareRules({ kind: 'container' }),
    lifetime: { iat: 0n, nbf: 0n, exp: 1_000_000n },
  });
  await page.goto(`/c/${containerId}#bearer=${bearerFragment(bearer)}`);
  await expect(fileLinks(page)).toHaveText(['a.txt']);

  const methods = new Set<string>();
  const other = await cuttableProxy(app.endpoints[0]!, (method) => methods.add(method));
  await useEndpoints(page, other.url);
  await page.reload();
  await expect(page.getByText('This link was used on other nodes')).toBeVisible();
  await shoot(page, 'link-held-back');
  await expectAccessible(page);
  expect([...methods].filter((method) => /^(Search|Head)/.test(method))).toEqual([]);
  await button(page, 'Open it on these nodes').click();
  await expect(fileLinks(page)).toHaveText(['a.txt']);
  other.stop();
});

test('signing out erases tokens from the log, the console and saved checks', async ({ page, owner }) => {
  // Other tests' calls to the shared sandbox would turn up in the log.
  await page.routeWebSocket('**/recorded', () => {});
  await page.goto('/');
  const token = Buffer.from(owner.address).toString('base64');
  const call = { method: 'ObjectService/Head', bearer: token };
  const stored = JSON.stringify({ version: 1, data: [{ name: 'Mine', checks: [{ name: 'Head', call }] }] });
  await page.evaluate((text) => localStorage.setItem('neofs-explorer/collections', text), stored);
  await openConsole(page, 'ContainerService/Put');
  await button(page, 'Send').click();
  await expect(answer(page)).toContainText('NeoFS 0 OK');
  await page.getByRole('link', { name: 'Traffic' }).click();
  const logged = page.getByRole('grid', { name: 'Calls' }).getByRole('row', { name: /Put/ });
  await logged.click();
  await pickFromMenu(page, /^Account: N/, 'Sign out');
  await confirm(page, 'Sign out');
  await expect(logged).toBeHidden();
  await expect(page.getByRole('group', { name: /^Call of/ })).toBeHidden();
  await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).not.toContain(token);
  expect(await page.evaluate(() => localStorage.getItem('neofs-explorer/collections'))).toContain(
    '{{bearer}}',
  );
});
