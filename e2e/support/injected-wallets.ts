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
