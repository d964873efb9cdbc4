import { expect, type Page } from '@playwright/test';
import { injectStandIns, WalletApps } from '../../src/wallet/testing/stand-ins.ts';

/** Puts NeoLine, OneGate, O3 and a NEP-21 wallet into the page, and returns what is behind them. */
export async function installWallets(page: Page) {
  const apps = new WalletApps();
  await page.exposeFunction('walletApps', apps.handle);
  await page.addInitScript(injectStandIns);
  return apps;
}

/** Takes the page's dialog of this title through a browser wallet. */
export async function sign(page: Page, title: string | RegExp) {
  const dialog = page.getByRole('dialog', { name: title });
  await dialog.getByRole('button', { name: 'Sign with wallet' }).click();
  await expect(dialog).toBeHidden();
}

/** Signs in with NeoLine as a person who agrees to every request, however many the network needs. */
export async function signInSigningAll(page: Page, origin: string) {
  await installWallets(page);
  await page.addInitScript(() => {
    const pressed = new WeakSet();
    setInterval(() => {
      const button = [...document.querySelectorAll('button')].find(
        (each) => each.innerText === 'Sign with wallet',
      );
      if (!button || pressed.has(button)) return;
      pressed.add(button);
      button.click();
    }, 100);
  });
  await page.goto(`${origin}/sign-in`);
  await page.getByRole('button', { name: 'NeoLine', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'Containers', exact: true })).toBeVisible();
}
