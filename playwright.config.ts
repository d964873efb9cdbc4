import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/browser.ts';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/build.ts',
  // Tests that stop real nodes cannot share them.
  workers: process.env.NEOFS_NODE_CONTROL ? 1 : 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  // Two browsers and their nodes can starve each other. A test that needed its second try is listed as flaky.
  retries: 1,
  reporter: 'list',
  // These limits only end a hung test; they say nothing about speed.
  timeout: 240_000,
  expect: { timeout: 30_000 },
  use: {
    launchOptions,
    locale: 'en-US',
    timezoneId: 'UTC',
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
  },
});
