import { getNetworkInfo } from '../src/neofs/network/info.ts';
import { expectAccessible } from './support/accessible.ts';
import {
  act,
  button,
  choose,
  confirm,
  contents,
  dialog,
  fileLinks,
  pickFromMenu,
  row,
  saved,
  toast,
  tray,
} from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('the Delete key trashes with Undo, and the trash lists, restores and empties', async ({
  page,
  owner,
}) => {
  const containerId = await owner.createContainer('Bin');
  const objectId = await owner.put(containerId, '/report.txt', 'first');
  for (const name of ['a.png', 'deep/b.png']) await owner.put(containerId, `/photos/${name}`, 'xx');
  const trash = page.getByRole('list', { name: 'Trash' }).getByRole('listitem');
  const openTab = (name: string) => page.getByRole('link', { name, exact: true }).click();
  await page.goto(`/c/${containerId}/trash`);
  await expect(page.getByText('The trash is empty')).toBeVisible();
  await shoot(page, 'trash-empty');

  await openTab('Files');
  await row(page, 'report.txt').getByRole('checkbox').check();
  await page.keyboard.press('Delete');
  await expect(toast(page)).toContainText('Moved “report.txt” to the trash');
  await expect(fileLinks(page)).toHaveText(['photos']);
  await shoot(page, 'trashed');
  await button(toast(page), 'Undo').click();
  await expect(page.getByRole('link', { name: 'report.txt' })).toHaveAttribute('href', RegExp(objectId));

  for (const name of ['report.txt', 'photos']) {
    await act(page, name, 'Move to trash');
    await expect(row(page, name)).toHaveCount(0);
  }
  await choose(page, { 'report.txt': 'second' });
  await expect(tray(page)).toContainText('Uploaded 1 file');
  await openTab('Trash');
  await expect(page.getByText('The trash holds 9 B in 3 files')).toBeVisible();
  await expect(trash).toHaveCount(2);
  await shoot(page, 'trash');
  await expectAccessible(page);

  await pickFromMenu(page, 'Actions for report.txt', 'Restore');
  await confirm(page, 'Keep both');
  await expect(trash).toHaveText([/photos.*2 files/]);
  await button(page, 'Empty the trash').click();
  await expect(dialog(page)).toContainText('This deletes 2 files (4 B) for good');
  await confirm(page, 'Delete for good');
  await expect(page.getByText('The trash is empty')).toBeVisible();
  expect(await contents(owner, containerId)).toEqual({
    'report (2).txt': ['first'],
    'report.txt': ['second'],
  });
});

test('a file’s history downloads, restores and deletes versions, and warns of one that would reappear', async ({
  page,
  owner,
}) => {
  const containerId = await owner.createContainer('History');
  for (const Timestamp of ['1600000000', '1700000000', '1750000000'])
    await owner.put(containerId, '/a.txt', Timestamp, { Timestamp });
  await page.goto(`/c/${containerId}`);
  await act(page, 'a.txt', 'Details');
  const versions = page.getByRole('region', { name: 'Versions' }).getByRole('listitem');
  expect((await saved(page, () => pickFromMenu(page, 'Actions for version 1', 'Download'))).text()).toBe(
    '1600000000',
  );
  await pickFromMenu(page, 'Actions for version 1', 'Restore');
  await expect(versions).toHaveCount(4);
  await shoot(page, 'history');
  await pickFromMenu(page, 'Actions for version 2', 'Delete for good');
  await confirm(page, 'Delete for good');
  await expect(versions).toHaveCount(3);
  expect(await contents(owner, containerId)).toEqual({ 'a.txt': ['1600000000', '1750000000', '1600000000'] });

  await page.getByRole('link', { name: 'All files' }).click();
  await act(page, 'a.txt', 'Attributes and expiry');
  await page.getByLabel('Expires').selectOption('After an epoch');
  await dialog(page)
    .getByLabel('Epoch', { exact: true })
    .fill(String((await getNetworkInfo(owner.client)).epoch + 1000n));
  await button(dialog(page), 'Change').click();
  await expect(dialog(page)).toContainText('expires before 2 older versions');
  await shoot(page, 'reappearing');
  await confirm(page, 'Keep them');
  await expect(toast(page)).toContainText('Changed “a.txt”');
  await page.getByRole('link', { name: 'Space', exact: true }).click();
  await expect(button(page, 'Delete all older versions')).toBeVisible();
  await shoot(page, 'space');
  await button(page, 'Delete all older versions').click();
  await expect(dialog(page)).toContainText('This deletes 2 versions (20 B)');
  await confirm(page, 'Delete for good');
  await expect(button(page, 'Delete all older versions')).toHaveCount(0);
  await expect.poll(() => contents(owner, containerId)).toEqual({ 'a.txt': ['1600000000'] });
});

test('a rename that a reload or a stop cuts short can be undone or finished', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Halves');
  for (const name of 'abc') await owner.put(containerId, `/old/${name}`, name);
  page.on('dialog', (prompt) => prompt.accept());
  await page.goto(`/c/${containerId}`);
  async function renameAllButOne() {
    let reads = 0;
    await page.route('**/*ObjectService/Get', (route) => (++reads === 1 ? undefined : route.continue()));
    await act(page, 'old', 'Rename');
    await page.getByLabel('New name').fill('new');
    await confirm(page, 'Rename');
    await expect(tray(page)).toContainText('2 done');
  }

  await renameAllButOne();
  await page.reload();
  await expect(tray(page)).toContainText('Renaming “old” was interrupted after 2 of 3 files.');
  await shoot(page, 'interrupted');
  await expectAccessible(page);
  await button(tray(page), 'Undo').click();
  await expect(toast(page)).toContainText('Undone');
  expect(await contents(owner, containerId)).toEqual({ 'old/a': ['a'], 'old/b': ['b'], 'old/c': ['c'] });

  await renameAllButOne();
  await button(tray(page), 'Cancel all').click();
  await button(tray(page), 'Finish').click();
  await expect(toast(page)).toContainText('Renamed “old”');
  expect(await contents(owner, containerId)).toEqual({ 'new/a': ['a'], 'new/b': ['b'], 'new/c': ['c'] });
  await expect(page.getByText('interrupted')).toHaveCount(0);
});
