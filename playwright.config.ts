import { defineConfig } from '@playwright/test';
import { headlessShell } from './e2e/support/browser.ts';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/build.ts',
  // Four workers keep two cores busy while some tests wait. Tests that stop real nodes cannot share them.
  workers: process.env.NEOFS_NODE_CONTROL ? 1 : 4,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // These limits only end a hung test; they say nothing about speed.
  timeout: 240_000,
  expect: { timeout: 30_000 },
  use: {
    launchOptions: headlessShell,
    locale: 'en-US',
    reducedMotion: 'reduce',
    timezoneId: 'UTC',
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
  },
});
