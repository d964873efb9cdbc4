import { control } from '../server/testing/controls.ts';
import { forEachParallel } from '../src/lib/parallel.ts';
import { deleteObject, lockObject } from '../src/neofs/lifecycle/remove.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import {
  act,
  button,
  confirm,
  dialog,
  fileLinks,
  pickFromMenu,
  row,
  searchField,
  showHeader,
} from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('a long folder loads as it scrolls, with no Head, and keeps its place', async ({ page, user }) => {
  const containerId = await user.createContainer('Long');
  const names = Array.from({ length: 420 }, (_, index) => `file-${String(index).padStart(3, '0')}`);
  await forEachParallel(
    names,
    (name, index) => user.put(containerId, `/many/${name}`, 'x'.repeat(index)),
    16,
  );
  const calls: string[] = [];
  page.on('request', (request) => calls.push(request.url()));
  await page.goto(`/c/${containerId}?path=/many/`);
  await expect(row(page, 'file-000')).toBeVisible();
  expect(await page.getByRole('row').count()).toBeLessThan(50);
  test.skip(!user.client.capabilities.searchV2, 'Search v1 needs a Head for each row');
  expect(calls.filter((url) => url.endsWith('/Head'))).toEqual([]);

  await button(page, 'Size').click();
  await button(page, 'Size').click();
  await expect(fileLinks(page).first()).toHaveText('file-419');

  await page.goto(`/c/${containerId}?path=/many/`);
  await expect(async () => {
    await page.getByRole('grid').evaluate((grid) => grid.scrollTo(0, 300 * 36));
    expect(await page.evaluate(() => history.state?.firstRow)).toBe(300);
  }).toPass();
  await page.reload();
  await expect(row(page, 'file-301')).toBeInViewport();
  await act(page, 'file-305', 'Details');
  await expect(page.getByRole('heading', { name: 'file-305' })).toBeVisible();
  await page.goBack();
  await expect(row(page, 'file-301')).toBeInViewport();

  await page.getByRole('grid').press('Home');
  await expect(row(page, 'file-000')).toBeInViewport({ ratio: 1 });
  for (let step = 0; step < 30; step++) await page.keyboard.press('ArrowDown');
  await expect(row(page, 'file-030')).toBeInViewport({ ratio: 0.95 });
  await expect(row(page, 'file-031')).not.toBeInViewport({ ratio: 0.1 });

  await searchField(page).fill('FILE-41');
  await page.getByRole('link', { name: 'Only in “many”' }).click();
  await expect(page.getByText('Only this folder is searched.')).toBeVisible();
  await expect(fileLinks(page)).toHaveCount(10);
  await searchField(page).fill('zzz');
  await expect(page.getByText('Nothing in this folder matches “zzz”')).toBeVisible();
});

test('both spellings share a tree, each owner’s versions are one row, and unfiled objects are reachable', async ({
  page,
  app,
  user,
}) => {
  const containerId = await user.createContainer('Mixed', 'public-read-write');
  const stranger = await newUser(app.endpoints);
  await user.putRaw(containerId, { FilePath: '/docs/a.txt', Timestamp: '1700000000' }, 'old');
  await stranger.putRaw(containerId, { FilePath: 'docs/b.txt', Timestamp: '1' }, 'a stranger’s');
  await user.putRaw(
    containerId,
    { FilePath: 'docs/a.txt', Timestamp: '1800000000', Team: 'QA' },
    'the newest',
  );
  await user.putRaw(containerId, { FilePath: 'docs/b.txt' }, 'b');
  await user.putRaw(containerId, { FileName: 'only-a-name.txt' }, 'n');
  const nameless = await user.putRaw(containerId, { Note: 'nothing else' }, '?');
  await page.goto(`/c/${containerId}`);
  await expect(fileLinks(page)).toHaveText([
    'docs',
    'only-a-name.txt',
    `${nameless.slice(0, 6)}…${nameless.slice(-5)}`,
  ]);

  await page.getByRole('link', { name: 'docs' }).click();
  await expect(fileLinks(page)).toHaveText(['a.txt', 'b.txt', 'b.txt']);
  await expect(row(page, 'b.txt')).toHaveText(
    [stranger, user].map(({ address }) => RegExp(`From ${address.slice(0, 6)}`)),
  );
  await expect(row(page, 'a.txt')).toContainText(/2 versions.*10 B.*Jan 15, 2027/);
  await pickFromMenu(page, 'View', 'Columns');
  await dialog(page).getByRole('checkbox', { name: 'Team' }).check();
  await confirm(page, 'Apply');
  await expect(row(page, 'a.txt').getByRole('gridcell', { name: 'QA' })).toBeVisible();
  await row(page, 'a.txt').getByRole('checkbox').check();
  await pickFromMenu(page, 'View', 'Details pane');
  const details = page.getByRole('complementary', { name: 'Details' });
  await expect(details).toContainText('TeamQA');
  await shoot(page, 'versions');
  await expectAccessible(page);
  await details.getByRole('link', { name: /2023/ }).click();
  await expect(page.getByText('A newer version is stored under this name.')).toBeVisible();
  await expect(page.getByRole('group', { name: 'Preview' })).toHaveText('old');
});

test('the raw view shows parts, links, locks and tombstones', async ({ page, user }) => {
  const containerId = await user.createContainer('Raw');
  const at = (objectId: string) => ({ containerId, objectId });
  await lockObject(user.client, at(await user.put(containerId, '/split', 'abcdef', {}, 3)), 100_000n);
  await deleteObject(user.client, at(await user.put(containerId, '/gone', '')));
  await page.goto(`/c/${containerId}`);
  await expect(fileLinks(page)).toHaveText(['split']);
  await pickFromMenu(page, 'View', 'Raw objects');
  for (const [kind, count] of Object.entries({ Part: 2, Link: 1, Lock: 1, Tombstone: 1 }))
    await expect(page.getByRole('grid').getByText(kind, { exact: true })).toHaveCount(count);
  await shoot(page, 'raw');
  await page.goto(`/c/${containerId}?view=raw`);
  await expect(page.getByRole('grid', { name: 'Objects' })).toBeVisible();
  await act(page, 'split', 'Details');
  await showHeader(page);
  await expect(page.getByRole('region', { name: 'Parts' }).getByRole('link')).toHaveText([
    'Part 1',
    'Part 2',
    'Link',
  ]);
  await expect(page.getByRole('region', { name: 'Locks' })).toContainText('through epoch 100000');
  await page.getByRole('region', { name: 'Locks' }).scrollIntoViewIfNeeded();
  await shoot(page, 'anatomy');
});

test('an S3 bucket lists as its clients see it', async ({ page, user }) => {
  const containerId = await user.createContainer('Bucket');
  const put = (FilePath: string, Timestamp: string, more = {}) =>
    user.putRaw(containerId, { FilePath, Timestamp, ...more }, Timestamp);
  await put('kept', '1');
  await put('kept', '2', { 'S3-MetaType': 'tags' });
  await put('deleted', '1');
  await put('deleted', '2', { 'S3-Meta-DeleteMarker': '2' });
  await put('secret', '1', { 'S3-Encryption-Meta': '{}' });
  await user.putRaw(containerId, { 'S3-MetaType': 'multipartInfo' });
  await page.goto(`/c/${containerId}`);
  await expect(fileLinks(page)).toHaveText(['kept', 'secret']);
  await expect(row(page, 'kept')).not.toContainText('versions');
  await expect(row(page, 'secret')).toContainText('Encrypted');
});

test('a guest explores the sandbox’s samples, and an incomplete answer is marked', async ({ page }) => {
  const app = await startApp();
  try {
    await page.goto(app.url);
    await expect(page.getByText('It keeps one copy of each file')).toBeVisible();
    await expect(page.getByRole('link', { name: 'Records' })).toBeVisible();
    await shoot(page, 'home');
    await expectAccessible(page);
    await page.getByRole('link', { name: 'Gallery' }).click();
    await row(page, 'fjord.png').getByRole('checkbox').check();
    await shoot(page, 'files');
    await page.keyboard.press('t');
    await expect(page.getByRole('img', { name: 'Thumbnail' })).toHaveCount(2);
    await shoot(page, 'tiles');
    await expectAccessible(page);
    await page.getByRole('option', { name: '2025' }).dblclick();
    await expect(page.getByRole('option')).toHaveText([/Alps/]);

    await control(app, 'fault', { method: 'ObjectService/SearchV2', effect: 'status', code: 1, count: 100 });
    await page.keyboard.press('r');
    await expect(page.getByText('Some nodes are not answering')).toBeVisible();
    await control(app, 'clear-faults');
    await expect(page.getByText(/Some nodes are not answering|This list may be incomplete/)).toHaveCount(0);
  } finally {
    await app.close();
  }
});
