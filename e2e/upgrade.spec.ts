import { cpSync, readFileSync } from 'node:fs';
import { startApp } from './support/app.ts';
import { act, asFiles, fileLinks, pickWith, row, saved, tray } from './support/files.ts';
import { expect, signIn, test } from './support/fixtures.ts';

// The first release wrote these: a sandbox, and the storage of a tab that was closed in the middle of an upload.
const SAMPLES = 'e2e/fixtures/release-1';
const LARGE = Array.from({ length: 600 }, (_, index) => `line ${index}\n`).join('');

test('the files, settings and interrupted upload of the first release open whole', async ({ page }, info) => {
  const {
    wif,
    containerId,
    localStorage: stored,
  } = JSON.parse(readFileSync(`${SAMPLES}/browser.json`, 'utf8'));
  cpSync(`${SAMPLES}/data`, info.outputPath('data'), { recursive: true });
  const app = await startApp(['--data', info.outputPath('data'), '--sandbox-empty']);
  try {
    await page.goto(`${app.url}/config.json`);
    await page.evaluate((items) => Object.assign(localStorage, items) && undefined, stored);
    await signIn(page, { wif }, app.url);
    await page.goto(`${app.url}/c/${containerId}`);
    await expect(fileLinks(page)).toHaveText(['renamed.txt', 'split.txt']);
    await expect(tray(page)).toContainText('The upload of “large.txt” was interrupted');

    await pickWith(page, 'Choose the file again', asFiles({ 'large.txt': LARGE.replace('line', 'LINE') }));
    await expect(tray(page)).toContainText('not the same file');
    await page.reload();
    await pickWith(page, 'Choose the file again', asFiles({ 'large.txt': LARGE }));
    await expect(tray(page)).toContainText('Uploaded 1 file');
    await expect(tray(page)).not.toContainText('interrupted');
    for (const [name, text] of Object.entries({
      'large.txt': LARGE,
      'renamed.txt': 'first',
      'split.txt': 's'.repeat(3000),
    }))
      expect((await saved(page, () => act(page, name, 'Download'))).text()).toBe(text);

    // The details pane had been turned off.
    await expect(row(page, 'split.txt')).toHaveAttribute('aria-selected', 'true');
    await expect(page.getByRole('complementary', { name: 'Details' })).toBeHidden();
  } finally {
    await app.close();
  }
});
