import { test as base, expect } from '@playwright/test';
import { control } from '../../server/testing/controls.ts';
import { networkFlags, realNodes } from '../../server/testing/real-node.ts';
import { getNetworkInfo } from '../../src/neofs/network/info.ts';
import { newUser, type User } from '../../src/neofs/testing/user.ts';
import { type App, startApp } from './app.ts';
import { MIB } from './files.ts';
import { signIn } from './sign-in.ts';

export { expect, signIn };

/** A spinner has the whole page drawn 60 times a second, with no graphics card to do it. */
function holdAnimations() {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync('[class*=animate-] { animation: none !important }');
  document.adoptedStyleSheets.push(sheet);
}

export const test = base.extend<{ user: User; owner: User; partMib: number }, { app: App }>({
  /** The command, shared by a worker's tests. A test that changes the whole node starts its own with `startApp`. */
  app: [
    async ({}, use) => {
      const flags = networkFlags();
      const proxy = process.env.NEOFS_PROXY ? ['--proxy', process.env.NEOFS_PROXY] : [];
      const app = await startApp([...flags, ...proxy, '--demo-wallet']);
      await use(app);
      await app.close();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ app }, use) => use(app.url),
  context: async ({ context }, use) => {
    await context.addInitScript(holdAnimations);
    await use(context);
  },
  /** Any uncaught error or breach of the security policy fails the test. */
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
    page.on('console', (message) => {
      if (message.type() === 'error' && /Content Security Policy/.test(message.text()))
        faults.push(message.text());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
  /** The size at which a file is split. The sandbox's is lowered for the test, so that a small file has several parts. */
  partMib: async ({ app, user }, use) => {
    const maxObjectSize = Number((await getNetworkInfo(user.client)).maxObjectSize);
    if (realNodes.length > 0) return use(Math.min(maxObjectSize / MIB, 64));
    await control(app, 'settings', { maxObjectSize: 4 * MIB });
    await use(4);
    await control(app, 'settings', { maxObjectSize });
  },
  /** A new account, not signed in. */
  user: async ({ app }, use) => use(await newUser(app.endpoints)),
  /** A new account that the page will be signed in as, once it is opened. */
  owner: async ({ app, page }, use) => {
    const owner = await newUser(app.endpoints);
    await signIn(page, owner);
    await use(owner);
  },
});
