import { cpSync, readFileSync } from 'node:fs';
import { readLinks } from '../src/files/listing/linked.ts';
import { moveFile } from '../src/library/neofs.ts';
import { parsePrivateKey } from '../src/neofs/crypto/keys.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { startApp } from './support/app.ts';
import {
  act,
  asFiles,
  button,
  confirm,
  dialog,
  fileLinks,
  pickWith,
  row,
  saved,
  toast,
  tray,
} from './support/files.ts';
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

// The second release wrote these in the same way. Its tab was closed while the upload's last part was on its way.
const SECOND = 'e2e/fixtures/release-2';

test('the versions, trash, link and job of the second release open whole', async ({
  page,
  browser,
}, info) => {
  const { wif, containerId, link, ...stored } = JSON.parse(readFileSync(`${SECOND}/browser.json`, 'utf8'));
  cpSync(`${SECOND}/data`, info.outputPath('data'), { recursive: true });
  const app = await startApp(['--data', info.outputPath('data'), '--sandbox-empty']);
  try {
    await page.goto(`${app.url}/config.json`);
    await page.evaluate(async ({ localStorage: items, jobs }) => {
      Object.assign(localStorage, items);
      const opening = indexedDB.open('neofs-explorer-jobs');
      opening.onupgradeneeded = () => {
        const store = opening.result.createObjectStore('jobs');
        // A job is kept for 30 days.
        for (const [key, value] of jobs)
          store.put(value.steps ? { ...value, createdAt: Date.now() } : value, key);
      };
      await new Promise((resolve) => (opening.onsuccess = resolve));
    }, stored);
    await signIn(page, { wif }, app.url);
    await page.goto(`${app.url}/c/${containerId}`);
    await expect(fileLinks(page)).toHaveText(['shared.txt', 'versions.txt']);
    await pickWith(page, 'Choose the file again', asFiles({ 'large.txt': LARGE }));
    await expect(dialog(page)).toContainText('has another name or date');
    await confirm(page, 'Upload');
    await expect(tray(page)).toContainText('Uploaded 1 file');
    await page.goto(`${app.url}/c/${containerId}/trash`);
    await page
      .getByRole('listitem')
      .getByRole('button', { name: /^Restore/ })
      .click();
    await expect(toast(page)).toContainText('Restored “');
    await page.goto(`${app.url}/c/${containerId}`);
    for (const [name, text] of Object.entries({
      'large.txt': LARGE,
      'trashed.txt': 'trashed',
      'versions.txt': 'second',
    }))
      expect((await saved(page, () => act(page, name, 'Download'))).text()).toBe(text);

    // Its link gains a record, by which another device lists it, and keeps its file in a move.
    await expect(row(page, 'shared.txt')).toContainText('Shared');
    const owner = await newUser(app.endpoints, parsePrivateKey(wif));
    const named = async () => (await readLinks(owner.client, containerId, [owner.address])).named.size;
    await expect.poll(named).toBe(1);
    await moveFile(owner.client, { containerId, path: '/shared.txt', to: '/other.txt' });
    await page.evaluate(() => localStorage.removeItem('neofs-explorer/links'));
    await page.goto(`${app.url}/links`);
    await expect(page.getByRole('main').getByRole('listitem')).toHaveText([
      /^Read “shared.txt”\/other.txt · 1 file/,
    ]);
    const guest = await browser.newPage();
    await guest.goto(app.url + link);
    expect((await saved(guest, () => button(guest, 'Download').click())).text()).toBe('shared');
    await guest.close();
  } finally {
    await app.close();
  }
});
