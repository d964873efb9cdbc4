import { cpSync, readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { landscape } from '../server/sandbox/samples/media.ts';
import { realNodes } from '../server/testing/real-node.ts';
import { forEachParallel } from '../src/lib/parallel.ts';
import { linkPath, parseLink } from '../src/links/address.ts';
import { linkToken } from '../src/links/create-link.ts';
import { deleteObject } from '../src/neofs/lifecycle/remove.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import {
  act,
  asFiles,
  button,
  confirm,
  contents,
  dialog,
  fileLinks,
  pickFromMenu,
  pickWith,
  row,
  saved,
  tray,
  unzipped,
} from './support/files.ts';
import { expect, signIn, test as base } from './support/fixtures.ts';
import { linkMadeIn } from './support/links.ts';
import { shoot } from './support/shoot.ts';

const test = base.extend<{ guest: Page }>({
  async guest({ browser }, use) {
    const context = await browser.newContext();
    await use(await context.newPage());
    await context.close();
  },
});

const entries = (page: Page) => page.getByRole('list', { name: 'Files' });
const downloadAll = async (page: Page) =>
  unzipped((await saved(page, () => button(page, 'Download all').click())).bytes());

test('a link to a split file opens in a fresh browser, and says why it died', async ({
  page,
  guest,
  owner,
}) => {
  const containerId = await owner.createContainer('Share', 'shareable');
  const objectId = await owner.put(containerId, '/split.txt', 'abcdefghij', {}, 4);
  await page.goto(`/c/${containerId}`);
  await act(page, 'split.txt', 'Share');
  await expect(dialog(page)).toContainText('can keep its access until it ends');
  await shoot(page, 'share');
  await expectAccessible(page);
  await button(page, 'Make the link').click();
  await expect(page.getByRole('img', { name: 'The link as a QR code' })).toBeVisible();
  await shoot(page, 'share-link');
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  await confirm(page, 'Close');
  await expect(row(page, 'split.txt')).toContainText('Shared');
  await page.reload();
  await expect(fileLinks(page)).toHaveText(['split.txt']);
  await act(page, 'split.txt', 'Rename');
  await dialog(page).getByRole('textbox').fill('other.txt');
  await button(dialog(page), 'Rename').click();
  await expect(fileLinks(page)).toHaveText(['other.txt']);

  const requests: string[] = [];
  guest.on('request', (request) => requests.push(request.url()));
  await guest.goto(link);
  expect((await saved(guest, () => button(guest, 'Download').click())).text()).toBe('abcdefghij');
  await shoot(guest, 'shared-file');
  expect(requests.filter((url) => url.replace(/#.*/, '').includes(link.split('=').at(-1)!))).toEqual([]);
  await guest.goto(link.slice(0, -150));
  await expect(guest.getByText('probably cut short')).toBeVisible();

  const parsed = parseLink(link);
  const { client } = owner;
  const records = parsed.opener.body!.eaclTable!.records;
  const opener = await linkToken(client, client.identity.signer, { containerId, lastEpoch: 0n }, records);
  await guest.goto(new URL(linkPath({ ...parsed, opener }), link).href);
  await expect(guest.getByText('This link has expired')).toBeVisible();
  await deleteObject(client, { containerId, objectId });
  await guest.goto(link);
  await guest.reload();
  await expect(guest.getByText('This file was deleted')).toBeVisible();
  await shoot(guest, 'dead-link');
  await expectAccessible(guest);
});

test('a folder’s link is short, and its recipient sees the folder', async ({ page, guest, owner }) => {
  // The most that a link holds, where there is time for it.
  const count = realNodes.length > 0 ? 500 : 24;
  const containerId = await owner.createContainer('Folder', 'shareable');
  const picture = landscape([200, 200, 255], [0, 50, 0], 1);
  const notes = Array.from({ length: count - 3 }, (_, index) => `notes/${index}.txt`);
  await forEachParallel(notes, (path) => owner.put(containerId, `/2026/Trip/${path}`, path));
  for (const name of ['10', '2'])
    await owner.put(containerId, `/2026/Trip/photos/Photo ${name}.png`, picture);
  const plan = await owner.put(containerId, '/2026/Trip/plan.txt', 'go');
  await owner.put(containerId, '/2026/secret.txt', 'no');
  await page.goto(`/c/${containerId}?path=/2026/`);
  if (count === 500) {
    await button(page, 'Share container').click();
    await page.getByRole('radio', { name: 'Read the files that are in it now' }).check();
    await expect(dialog(page)).toContainText('These are 501 files, and a link holds up to 500');
    await expect(button(page, 'Make the link')).toBeDisabled();
    await shoot(page, 'share-too-many');
    await confirm(page, 'Cancel');
  }
  await act(page, 'Trip', 'Share');
  await expect(dialog(page)).toContainText(new RegExp(`${count} files, .* A link holds up to 500`));
  await shoot(page, 'share-folder');
  const link = await linkMadeIn(page);
  expect(link.length).toBeLessThan(1000);

  await guest.goto(link);
  await expect(guest.getByRole('heading', { level: 1 })).toHaveText('Trip');
  await expect(guest.getByText(new RegExp(`^${count} files · .* · Link ends about`))).toBeVisible();
  await expect(guest.getByRole('banner').getByRole('button')).toHaveCount(2);
  await shoot(guest, 'shared');
  await expectAccessible(guest);
  const zip = await downloadAll(guest);
  expect([...zip.keys()].sort()).toEqual(
    [...notes, 'photos/Photo 10.png', 'photos/Photo 2.png', 'plan.txt'].sort(),
  );
  expect(notes.map((path) => zip.get(path))).toEqual(notes);

  await guest.getByRole('navigation', { name: 'Folders' }).getByRole('link', { name: 'photos' }).click();
  await guest.reload();
  await expect(entries(guest).getByRole('img', { name: 'Thumbnail' })).toHaveCount(2);
  await shoot(guest, 'shared-photos');
  await button(guest, 'Photo 2.png').click();
  await expect(dialog(guest).getByRole('img', { name: 'Photo 2.png' })).toBeVisible();
  await guest.keyboard.press('ArrowRight');
  await expect(dialog(guest).getByRole('img', { name: 'Photo 10.png' })).toBeVisible();
  await guest.keyboard.press('Escape');

  await deleteObject(owner.client, { containerId, objectId: plan });
  expect((await downloadAll(guest)).size).toBe(count - 1);
  await expect(guest.getByText('1 file was deleted after this link was made')).toBeVisible();
});

test('a link for one account asks for its password, is made afresh, and is withdrawn', async ({
  page,
  guest,
  owner,
  user,
}) => {
  const containerId = await owner.createContainer('Reports', 'shareable');
  await owner.put(containerId, '/dir/a', 'old', { Timestamp: '1' });
  await page.goto('/links');
  await expect(page.getByText('You have made no links')).toBeVisible();
  await shoot(page, 'links-empty');
  await page.goto(`/c/${containerId}`);
  await act(page, 'dir', 'Share');
  await page.getByLabel('Only for this account').fill(user.address);
  await page.getByLabel('Ask for a password').check();
  await page.getByLabel('Password', { exact: true }).fill('blue horse');
  const first = await linkMadeIn(page);
  await owner.put(containerId, '/dir/a', 'new');
  await owner.put(containerId, '/dir/later', 'later');

  await guest.goto(first);
  await guest.getByRole('link', { name: 'Sign in to open it' }).click();
  await expect(button(guest, /^Import a key/)).toBeVisible();
  await expect(guest.getByRole('link')).toHaveCount(0);
  await button(guest, /^Import a key/).click();
  await guest.getByLabel('Private key').fill(user.wif);
  await button(guest, 'Import').click();
  await guest.getByLabel('Password', { exact: true }).fill('red horse');
  await button(guest, 'Open').click();
  await expect(guest.getByRole('alert')).toContainText('Wrong password');
  await shoot(guest, 'link-password');
  await guest.getByLabel('Password', { exact: true }).fill('blue horse ');
  await button(guest, 'Open').click();
  expect(await downloadAll(guest)).toEqual(new Map([['a', 'old']]));

  await page.getByRole('link', { name: 'Links', exact: true }).click();
  await expect(page.getByText('since it was made: 1 added, 1 replaced')).toBeVisible();
  await expect(page.getByText('You have made no links')).toBeHidden();
  await shoot(page, 'links');
  await expectAccessible(page);
  await button(page, 'Make afresh').click();
  await page.getByLabel('Ask for a password').uncheck();
  await button(page, 'Make the link').click();
  const second = await page.getByLabel('Link', { exact: true }).inputValue();
  await button(page, 'Withdraw it').click();
  await expect(dialog(page)).toContainText('go on reading these files until about');
  await shoot(page, 'withdraw');
  await button(dialog(page), 'Withdraw').click();
  await expect(page.getByRole('dialog')).toHaveCount(1);
  await confirm(page, 'Close');
  await guest.reload();
  await expect(guest.getByText('This link was withdrawn')).toBeVisible();
  await guest.goto(second);
  expect(Object.fromEntries(await downloadAll(guest))).toEqual({ a: 'new', later: 'later' });

  await page
    .getByRole('button', { name: /^Actions for the link/ })
    .first()
    .click();
  await page.getByRole('menuitem', { name: 'Forget' }).click();
  await confirm(page, 'Forget');
  await expect(button(page, 'Show')).toHaveCount(0);
  await shoot(page, 'links-withdrawn');
  await button(page, 'Withdraw').click();
  await confirm(page, 'Withdraw');
  await guest.reload();
  await expect(guest.getByText('This link was withdrawn')).toBeVisible();
});

test('each visit to an upload link fills a folder of its own, and a container is shared whole', async ({
  page,
  guest,
  owner,
}) => {
  const containerId = await owner.createContainer('Wedding', 'shareable');
  await page.goto(`/c/${containerId}`);
  await button(page, 'Share container').click();
  await page.getByRole('radio', { name: 'Upload' }).check();
  await expect(dialog(page)).toContainText('This is not enforced');
  await page.getByLabel('Title').fill('Your photos');
  await page.getByLabel('Into the folder').fill(' from guests ');
  await page.getByLabel('Largest file').fill('5');
  await shoot(page, 'share-upload');
  await guest.goto(await linkMadeIn(page));
  await expect(guest.getByRole('heading', { level: 1 })).toHaveText('Your photos');
  await pickWith(guest, 'Pick files', asFiles({ big: '123456' }));
  await expect(guest.getByRole('alert')).toContainText('above this link’s limit of 5 B');
  for (const name of ['Ann', 'Bob']) {
    await guest.reload();
    await guest.getByLabel('Your name').fill(name);
    await pickWith(guest, 'Pick files', asFiles({ 'image.jpg': name }));
    await expect(tray(guest)).toContainText('Uploaded 1 file');
  }
  await shoot(guest, 'upload-link');
  expect(Object.entries(await contents(owner, containerId))).toEqual(
    ['Ann', 'Bob'].map((name) => [
      expect.stringMatching(`^from guests/[-. \\d]{16} ${name} \\(\\w{6}\\)/image.jpg$`),
      [name],
    ]),
  );
  await page.goto('/links');
  await page.getByText('2 files from 2 visits').click();
  await shoot(page, 'links-uploads');
  await page.getByRole('link', { name: /Ann/ }).click();
  await expect(fileLinks(page)).toHaveText(['image.jpg']);

  await button(page, 'Share container').click();
  await guest.goto(await linkMadeIn(page));
  await expect(entries(guest).getByRole('link')).toHaveText(['from guests']);
  expect([...(await downloadAll(guest)).values()]).toEqual(['Ann', 'Bob']);
  await guest.goto(`/c/${containerId}`);
  await expect(guest.getByText('2048 ACCESS_DENIED')).toBeVisible();

  await page.goto(`/c/${await owner.createContainer('Closed', 'private')}`);
  await button(page, 'Share container').click();
  await expect(dialog(page)).toContainText('Only the owner can ever read the files');
  await expect(button(page, 'Make the link')).toBeDisabled();
});

test('a public container’s links need no token, and closing it warns of them', async ({
  page,
  guest,
  owner,
}) => {
  const containerId = await owner.createContainer('Open', 'public-read-write');
  await page.goto(`/c/${containerId}`);
  await button(page, 'Share container').click();
  await page.getByRole('radio', { name: 'Upload' }).check();
  await page.getByLabel('Title').fill('Письма & more');
  await guest.goto(await linkMadeIn(page));
  await expect(guest.getByRole('heading', { level: 1 })).toHaveText('Письма & more');
  await pickWith(guest, 'Pick files', asFiles({ a: 'sent' }));
  await expect(tray(guest)).toContainText('Uploaded 1 file');
  await button(page, 'Share container').click();
  await guest.goto(await linkMadeIn(page));
  await expect(entries(guest).getByRole('link')).toHaveText(['Inbox']);

  await page.goto(`/c/${containerId}/access`);
  await pickFromMenu(page, 'Templates', 'Public read');
  await button(page, 'Review and save').click();
  await expect(dialog(page).getByText('may not work under these rules')).toHaveText([
    /Upload: “Письма & more”/,
  ]);
});

test('links made by release 0.1.0 still open, and are still listed', async ({ page, guest }, info) => {
  const { wif, links, stored } = JSON.parse(readFileSync('e2e/fixtures/links-0.1.0/links.json', 'utf8'));
  cpSync('e2e/fixtures/links-0.1.0/data', info.outputPath('data'), { recursive: true });
  const app = await startApp(['--data', info.outputPath('data'), '--sandbox-empty']);
  try {
    await guest.goto(app.url + links.file);
    expect((await saved(guest, () => button(guest, 'Download').click())).text()).toBe('one.txt');
    await guest.goto(app.url + links.folder);
    await expect(guest.getByRole('heading', { level: 1 })).toHaveText('dir');
    expect(Object.fromEntries(await downloadAll(guest))).toEqual({
      'a.txt': 'dir/a.txt',
      'deep/b.txt': 'dir/deep/b.txt',
    });
    await guest.goto(app.url + links.upload);
    await pickWith(guest, 'Pick files', asFiles({ 'sent.txt': 'late' }));
    await expect(tray(guest)).toContainText('Uploaded 1 file');
    await guest.goto(app.url + links.container);
    await expect(fileLinks(guest)).toHaveText(['dir', 'one.txt', 'sent.txt']);

    await signIn(page, { wif }, app.url);
    await page.evaluate((text) => localStorage.setItem('neofs-explorer/links', text), JSON.stringify(stored));
    await page.goto(`${app.url}/links`);
    await expect(page.getByRole('region', { name: 'Old' }).getByRole('listitem')).toHaveText([
      /Upload to “Old”/,
      /Read “Old”/,
      /Read “dir”\/dir\/ · 2 files/,
      /Read “one.txt”\/one.txt · 1 file/,
    ]);
    await page.getByRole('main').getByRole('link', { name: 'Old' }).click();
    await expect(row(page, 'one.txt')).toContainText('Shared');

    // They have gained records, by which a browser that never knew them lists them and keeps their files.
    await signIn(guest, { wif }, app.url);
    await guest.goto(`${app.url}/links`);
    for (const facts of [
      /^Upload to “\/”/,
      /^Read everything/,
      /^Read “dir”\/dir\/ · 2 files/,
      /^Read “one.txt”\/one.txt/,
    ])
      await expect(guest.getByRole('listitem').filter({ hasText: facts })).toHaveCount(1);
    await guest.getByRole('main').getByRole('link', { name: 'Old' }).click();
    await act(guest, 'one.txt', 'Rename');
    await guest.getByLabel('New name').fill('two.txt');
    await confirm(guest, 'Rename');
    await expect(row(guest, 'two.txt')).toContainText('Shared');
    await page.goto(app.url + links.file);
    expect((await saved(page, () => button(page, 'Download').click())).text()).toBe('one.txt');
  } finally {
    await app.close();
  }
});
