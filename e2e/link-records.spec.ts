import type { Page } from '@playwright/test';
import { clusterFlags, switchesOf } from '../server/testing/test-cluster.ts';
import { readLinks } from '../src/files/listing/linked.ts';
import { listTrash } from '../src/files/listing/trash.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import { signInWithDemoWallet } from './support/demo-wallet.ts';
import {
  act,
  button,
  choose,
  confirm,
  contents,
  createContainerIn,
  dialog,
  fileLinks,
  pickFromMenu,
  row,
  toast,
} from './support/files.ts';
import { expect, signIn, test as base } from './support/fixtures.ts';
import { linkMadeIn } from './support/links.ts';
import { shoot } from './support/shoot.ts';

const test = base.extend<{ guest: Page; second: Page }>({
  async guest({ browser }, use) {
    const context = await browser.newContext();
    await use(await context.newPage());
    await context.close();
  },
  async nodes({}, use) {
    const app = await startApp([...clusterFlags(), '--demo-wallet']);
    const switches = await switchesOf(app);
    await use({ ...app, ...switches });
    await switches.startAll();
    await app.close();
  },
  /** The owner's other device. */
  async second({ browser, owner }, use) {
    const context = await browser.newContext();
    const page = await context.newPage();
    await signIn(page, owner);
    await use(page);
    await context.close();
  },
});

const shown = (guest: Page) => guest.getByRole('group', { name: 'Preview' });
const goTo = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).first().click();
const listed = (page: Page) => page.getByRole('main').getByRole('listitem');

async function rename(page: Page, name: string, to: string) {
  await act(page, name, 'Rename');
  await page.getByLabel('New name').fill(to);
  await confirm(page, 'Rename');
  await expect(toast(page)).toContainText('Renamed');
}

test('a second device moves shared files, and lists, marks and withdraws their links', async ({
  page,
  second,
  guest,
  owner,
}) => {
  const containerId = await owner.createContainer('Home', 'shareable');
  await Promise.all(
    ['/a.txt', '/trip/b.txt', '/box/c.txt'].map((path) => owner.put(containerId, path, path)),
  );
  await page.goto(`/c/${containerId}`);
  await act(page, 'a.txt', 'Share');
  const link = await linkMadeIn(page);
  await act(page, 'trip', 'Share');
  await page.getByLabel('Ask for a password').check();
  await page.getByLabel('Password', { exact: true }).fill('blue horse');
  await linkMadeIn(page);

  await second.goto(`/c/${containerId}`);
  await expect(row(second, 'a.txt')).toContainText('Shared');
  await expect(row(second, 'box')).not.toContainText('Shared');
  await rename(second, 'trip', 'Alps');
  await expect(row(second, 'Alps')).toContainText('Shared');
  await row(second, 'a.txt').dragTo(row(second, 'box'));
  await expect(fileLinks(second)).toHaveText(['Alps', 'box']);
  await guest.goto(link);
  await expect(guest.getByRole('heading', { level: 1 })).toHaveText('a.txt');
  await expect(shown(guest)).toHaveText('/a.txt');

  await goTo(second, 'Trash');
  await expect(second.getByText('The trash is empty')).toBeVisible();
  await goTo(second, 'Space');
  await expect(second.getByText('6 B kept for links')).toBeVisible();
  await shoot(second, 'space-kept');
  await goTo(second, 'Links');
  await expect(listed(second)).toHaveText([
    /^Read “trip”Password\/Alps\/ · 1 file · For anyone · Ends about .*Withdraw$/,
    /^Read “a.txt”\/box\/a.txt · 1 file · For anyone · Ends about .*Withdraw$/,
  ]);
  await shoot(second, 'links-elsewhere');
  await expectAccessible(second);
  await button(listed(second).first(), 'Withdraw').click();
  await confirm(second, 'Withdraw');
  await expect(listed(second)).toHaveCount(1);

  await second.goto(`/c/${containerId}?path=/box/`);
  await expect(row(second, 'a.txt')).toContainText('Shared');
  await act(second, 'a.txt', 'Move to trash');
  await expect(dialog(second)).toContainText('It is shared, and your link (Read “a.txt”) will still open it');
  await second.getByLabel('Withdraw the link too').check();
  await shoot(second, 'trash-shared');
  await confirm(second, 'Move to trash');
  await button(toast(second), 'Undo').click();
  await expect(fileLinks(second)).toHaveText(['a.txt', 'c.txt']);
  await expect(row(second, 'a.txt')).not.toContainText('Shared');
  await guest.reload();
  await expect(guest.getByText('This link was withdrawn')).toBeVisible();
  await expect
    .poll(() => contents(owner, containerId))
    .toEqual({ 'Alps/b.txt': ['/trip/b.txt'], 'box/a.txt': ['/a.txt'], 'box/c.txt': ['/box/c.txt'] });
  await expect.poll(async () => (await listTrash(owner.client, containerId)).items).toEqual([]);

  await goTo(page, 'Links');
  await expect(listed(page)).toHaveText([/Withdrawn/, /Withdrawn/]);
});

test('an edit of a shared text is saved unasked, and then a new link is one step', async ({
  page,
  guest,
  owner,
}) => {
  const containerId = await owner.createContainer('Notes', 'shareable');
  await owner.put(containerId, '/a.txt', 'first', { Timestamp: '1' });
  await owner.put(containerId, '/brief.txt', 'lasting', { Timestamp: '1' });
  await owner.put(containerId, '/brief.txt', 'brief', {
    Timestamp: '2',
    __NEOFS__EXPIRATION_EPOCH: '99999999',
  });
  await page.goto(`/c/${containerId}`);
  await act(page, 'a.txt', 'Share');
  const earlier = await linkMadeIn(page);
  await act(page, 'a.txt', 'Edit');
  const editor = page.getByRole('dialog', { name: 'Editor' });
  await expect(editor.getByRole('textbox', { name: 'Text' })).toBeFocused();
  await page.keyboard.type('the ');
  await page.keyboard.press('Control+s');
  await expect(toast(page)).toContainText('Your link still shows the earlier text.');
  await shoot(page, 'edit-shared');
  await button(page, 'Make a new link').click();
  const later = await page.getByLabel('Link', { exact: true }).inputValue();
  await expect(dialog(page)).toContainText('The earlier one still works');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(1);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await confirm(page, 'Close');
  for (const [link, text] of [
    [earlier, 'first'],
    [later, 'the first'],
  ]) {
    await guest.goto(link);
    await expect(shown(guest)).toHaveText(text);
  }

  await choose(page, { 'a.txt': 'third' });
  await confirm(page, 'Replace');
  await expect(toast(page)).toContainText('Your links still give the earlier version.');
  await expect(row(page, 'a.txt')).toContainText('Shared: earlier version');
  await shoot(page, 'mark-earlier');

  // Saving a file that expires above a version that does not is asked about, and calling that off is no failure.
  await act(page, 'brief.txt', 'Edit');
  await expect(editor.getByRole('textbox', { name: 'Text' })).toBeFocused();
  await page.keyboard.type('x');
  await page.keyboard.press('Control+s');
  await expect(page.getByRole('dialog')).toHaveCount(2);
  await expect(dialog(page)).not.toContainText('Upload');
  await page.keyboard.press('Escape');
  await expect(button(editor, 'Save')).not.toHaveAttribute('aria-disabled', 'true');
  await expect(editor.getByText('Not saved', { exact: true })).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
  page.once('dialog', (leaving) => leaving.accept());
  await page.goto(`/c/${containerId}`);

  await act(page, 'a.txt', 'Delete for good');
  await expect(dialog(page)).toContainText('It is shared, and your link (Read “a.txt”) will stop working.');
  await page.getByLabel('Withdraw the 2 links too').check();
  await confirm(page, 'Delete for good');
  await guest.reload();
  await expect(guest.getByText('This link was withdrawn')).toBeVisible();
});

test('a link with no token is listed elsewhere, and whoever has no links pays one search', async ({
  page,
  second,
  guest,
  owner,
}) => {
  const containerId = await owner.createContainer('Open');
  await Promise.all(['/a.txt', '/b.txt'].map((path) => owner.put(containerId, path, 'open')));
  const asked: string[] = [];
  page.on('request', (request) => {
    // A filter on the attribute is followed by its value.
    const isAboutLinks = /Explorer-Internal..link/s.test(request.postDataBuffer()?.toString('latin1') ?? '');
    if (isAboutLinks || /shared-mark/.test(request.url())) asked.push(request.url().replace(/.*\//, ''));
  });
  await page.goto(`/c/${containerId}`);
  await expect(fileLinks(page)).toHaveCount(2);
  await expect.poll(() => asked).toContain('SearchV2');
  await act(page, 'a.txt', 'Share');
  await expect(button(page, 'Make the link')).toBeEnabled();
  expect(asked).toEqual(['SearchV2']);
  const link = await linkMadeIn(page);
  await expect
    .poll(async () => (await readLinks(owner.client, containerId, [owner.address])).links)
    .toHaveLength(1);

  await second.goto(`/c/${containerId}`);
  await rename(second, 'a.txt', 'c.txt');
  await expect(row(second, 'c.txt')).toContainText('Shared');
  await guest.goto(link);
  await expect(shown(guest)).toHaveText('open');
  await goTo(second, 'Links');
  await expect(listed(second)).toHaveText([/^Read “a.txt”\/c.txt · 1 file · For anyone · No end/]);
  await pickFromMenu(second, /^Actions for the link/, 'Forget');
  await confirm(second, 'Forget');
  await expect(second.getByText('You have made no links')).toBeVisible();
  await expect.poll(async () => (await listTrash(owner.client, containerId)).items).toEqual([]);
});

test('a wallet signs twice for a link, and for nothing in moving, withdrawing and tidying past a stopped node', async ({
  page,
  guest,
  user,
  nodes,
}) => {
  test.skip(!user.client.capabilities.sessionV2, 'Session v1 needs a prompt for each verb');
  const wallet = await signInWithDemoWallet(page, nodes.url);
  await createContainerIn(page, 'By wallet', undefined, 'REP 2');
  await choose(page, { 'a.txt': 'signed' });
  await act(page, 'a.txt', 'Share');
  await button(page, 'Make the link').click();
  for (let prompt = 0; prompt < 2; prompt++) {
    await button(page, 'Sign with wallet').click();
    await wallet.answer('Signature request');
  }
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  await confirm(page, 'Close');
  await nodes.stop([5]);
  await rename(page, 'a.txt', 'b.txt');
  await expect(row(page, 'b.txt')).toContainText('Shared');
  await guest.goto(link);
  await expect(shown(guest)).toHaveText('signed');
  await goTo(page, 'Space');
  await expect(page.getByText('6 B kept for links')).toBeVisible();
  const space = page.url();
  await goTo(page, 'Links');
  await pickFromMenu(page, /^Actions for the link/, 'Withdraw');
  await confirm(page, 'Withdraw');
  await guest.reload();
  await expect(guest.getByText('This link was withdrawn')).toBeVisible();
  await nodes.startAll();
  await page.goto(space);
  await expect(page.getByRole('heading', { name: '6 B in 1 file' })).toBeVisible();
  await expect(wallet.window.getByText('Nothing to approve')).toBeVisible();
});
