import { versionsOf } from '../src/files/listing/list.ts';
import { getNetworkInfo } from '../src/neofs/network/info.ts';
import { headObject } from '../src/neofs/objects/head.ts';
import { expectAccessible } from './support/accessible.ts';
import { act, button, confirm, contents, dialog, fileLinks, row, toast, tray } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('rows are selected by mouse and keyboard, and the palette opens what is pasted', async ({
  page,
  user,
}) => {
  const containerId = await user.createContainer('Select');
  const ids = await Promise.all([...'abcde'].map((name) => user.put(containerId, `/in/${name}`, name)));
  const selected = () => page.getByRole('row', { selected: true }).getByRole('link');
  const click = (name: string, modifiers: ('Shift' | 'Control')[] = []) =>
    row(page, name).getByText('1 B').click({ modifiers });
  await page.goto(`/c/${containerId}?path=/in`);
  await click('b');
  await click('d', ['Shift']);
  await click('c', ['Control']);
  await expect(selected()).toHaveText(['b', 'd']);
  for (const key of ['Home', 'Shift+ArrowDown', 'Control+End', 'Space']) await page.keyboard.press(key);
  await expect(selected()).toHaveText(['a', 'b', 'e']);
  await page.keyboard.press('Shift+F10');
  await expect(page.getByRole('menuitem', { name: 'Move', exact: true })).toBeVisible();
  await shoot(page, 'context-menu');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+a');
  await expect(page.getByText('5 selected')).toBeVisible();
  await page.keyboard.press('?');
  await expect(dialog(page)).toContainText('Go up a folder');
  await shoot(page, 'shortcuts');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Backspace');
  await expect(fileLinks(page)).toHaveText(['in']);

  async function goTo(text: string, option: string | RegExp) {
    await page.keyboard.press('Control+k');
    await page.getByRole('combobox', { name: 'Go to' }).fill(text);
    await page.getByRole('option', { name: option }).click();
  }
  await goTo(` ${ids[0]} `, /the object with this ID/);
  await expect(page.getByRole('heading', { name: 'a', exact: true })).toBeVisible();
  await goTo(`${containerId}/${ids[1]}`, 'Open this object');
  await expect(page.getByRole('heading', { name: 'b', exact: true })).toBeVisible();
  await goTo(`https://gateway.example/v1/objects/${containerId}/by_id/${ids[2]}`, /Open this link/);
  await expect(page.getByRole('heading', { name: 'c', exact: true })).toBeVisible();
  await page.goBack();
  await expect(page.getByRole('heading', { name: 'b', exact: true })).toBeVisible();
  await page.keyboard.press('Control+k');
  await expect(page.getByRole('option', { name: 'Network' })).toBeVisible();
  await shoot(page, 'palette');
  await expectAccessible(page);
  await page.keyboard.type('status\n');
  await expect(page).toHaveURL(/tools\/status/);
});

test('renaming, moving and copying keep every version', async ({ page, owner }) => {
  const [containerId, otherId] = await Promise.all([
    owner.createContainer('From'),
    owner.createContainer('Other'),
  ]);
  await owner.put(containerId, '/a.txt', 'a1', { Timestamp: '1' });
  await owner.put(containerId, '/a.txt', 'a2', { Tag: 'kept' });
  await owner.put(containerId, '/dir/sub/split.txt', 'abcdefgh', {}, 3);
  await owner.put(containerId, '/dir/b.txt', 'in the way');
  await page.goto(`/c/${containerId}`);

  await act(page, 'a.txt', 'Rename');
  await button(dialog(page), 'Rename').click();
  await expect(dialog(page).getByRole('alert')).toContainText('there already');
  await page.getByLabel('New name').fill('b.txt');
  await confirm(page, 'Rename');
  await expect(fileLinks(page)).toHaveText(['dir', 'b.txt']);

  await act(page, 'b.txt', 'Move');
  await dialog(page).getByRole('button', { name: 'dir' }).click();
  await button(dialog(page), 'Move').click();
  await expect(dialog(page)).toContainText('“b.txt” already exists');
  await confirm(page, 'Replace');
  await expect(fileLinks(page)).toHaveText(['dir']);

  await act(page, 'dir', 'Move');
  await page.getByLabel('Folder', { exact: true }).and(page.getByRole('textbox')).fill('/dir/sub');
  await button(dialog(page), 'Move').click();
  await expect(dialog(page).getByRole('alert')).toContainText('cannot go inside itself');
  await shoot(page, 'move');
  await expectAccessible(page);
  await confirm(page, 'Cancel');
  await act(page, 'dir', 'Rename');
  await page.getByLabel('New name').fill('папка');
  await confirm(page, 'Rename');
  await expect(toast(page)).toContainText('Renamed “dir”');
  await act(page, 'папка', 'Copy');
  await dialog(page).getByLabel('Container').selectOption('Other');
  await confirm(page, 'Copy');

  await expect(toast(page)).toContainText('Copied 2 files to the top folder');
  const expected = { 'папка/b.txt': ['a2'], 'папка/sub/split.txt': ['abcdefgh'] };
  expect([await contents(owner, containerId), await contents(owner, otherId)]).toEqual([
    { ...expected, 'папка/b.txt': ['a2', 'in the way', 'a1'] },
    expected,
  ]);
  const { objectId } = (await versionsOf(owner.client, otherId, 'папка/b.txt'))[0]!;
  const { attributes } = (await headObject(owner.client, { containerId: otherId, objectId })).header;
  expect(attributes.map(({ key, value }) => `${key}=${value}`)).toEqual(
    expect.arrayContaining(['Tag=kept', 'FileName=b.txt']),
  );

  await page.getByRole('link', { name: 'папка' }).click();
  await act(page, 'b.txt', 'Copy');
  await confirm(page, 'Copy');
  await expect(fileLinks(page)).toHaveText(['sub', 'b (2).txt', 'b.txt']);
  for (const listed of [
    ['sub (2)', 'sub'],
    ['sub (2)', 'sub (3)', 'sub'],
  ]) {
    await act(page, 'sub', 'Copy');
    await confirm(page, 'Copy');
    await expect
      .poll(async () => (await fileLinks(page).allTextContents()).sort())
      .toEqual([...listed, 'b (2).txt', 'b.txt'].sort());
  }
  expect(
    Object.keys(await contents(owner, containerId))
      .filter((name) => name.includes('split'))
      .sort(),
  ).toEqual(['папка/sub (2)/split.txt', 'папка/sub (3)/split.txt', 'папка/sub/split.txt']);

  await page.getByRole('link', { name: 'Trash', exact: true }).click();
  await expect(page.getByText('The trash is empty')).toBeVisible();
});

test('a failed copy deletes nothing', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Careful');
  await owner.put(containerId, '/a.txt', 'a');
  await page.goto(`/c/${containerId}`);
  await act(page, 'a.txt', 'Rename');
  await page.route('**/Put', (route) => route.fulfill({ status: 403, body: 'no' }), { times: 1 });
  await page.getByLabel('New name').fill('b.txt');
  await button(dialog(page), 'Rename').click();
  await expect(tray(page)).toContainText('1 failed');
  expect(await contents(owner, containerId)).toEqual({ 'a.txt': ['a'] });
  await button(page, 'Retry failed').click();
  await expect(tray(page)).toContainText('Renamed 1 file');
  expect(await contents(owner, containerId)).toEqual({ 'b.txt': ['a'] });
});

test('deleting a folder counts first, and names the locked file that stays', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Delete');
  await page.goto(`/c/${containerId}`);
  await button(page, 'New folder').click();
  await dialog(page).getByLabel('Name').fill('dir');
  await confirm(page, 'Create');
  await page.getByRole('link', { name: 'dir' }).click();
  await expect(page.getByText('This folder is empty')).toBeVisible();
  for (const name of ['a', 'a', 'deep/b', 'locked']) await owner.put(containerId, `/dir/${name}`, 'x');
  await page.reload();

  await act(page, 'locked', 'Lock');
  await dialog(page).getByLabel('Date').fill('2020-01-01');
  await expect(dialog(page).getByRole('alert')).toContainText('has passed');
  await dialog(page).getByLabel('Date').fill('2099-01-01');
  await expect(dialog(page)).toContainText(/About Jan [12], 2099/);
  await confirm(page, 'Lock');

  await expect(row(page, 'locked')).toContainText('Locked');
  await page.getByRole('link', { name: 'All files' }).click();
  await act(page, 'dir', 'Delete for good');
  await expect(dialog(page)).toContainText('This deletes 2 files and 1 older version (3 B)');
  await expect(page.getByRole('list', { name: 'Left out' }).getByRole('listitem')).toHaveText([
    /^dir\/lockedIt is locked until about Jan [12], 2099/,
  ]);
  await shoot(page, 'delete-for-good');
  await expectAccessible(page);
  await confirm(page, 'Delete for good');
  await expect(toast(page)).toContainText('Deleted 2 files for good');
  expect(await contents(owner, containerId)).toEqual({ 'dir/locked': ['x'] });
});

test('attributes and expiry are edited for a file and for a folder', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Edit');
  await owner.put(containerId, '/dir/a', 'a', { Old: 'yes', Stays: 'yes' });
  await owner.put(containerId, '/dir/b', 'b');
  async function attributesOf(path: string) {
    const versions = await versionsOf(owner.client, containerId, path);
    expect(versions).toHaveLength(1);
    const { header } = await headObject(owner.client, { containerId, objectId: versions[0]!.objectId });
    return Object.fromEntries(header.attributes.map(({ key, value }) => [key, value]));
  }
  await page.goto(`/c/${containerId}?path=dir`);
  await act(page, 'a', 'Attributes and expiry');
  await page.getByLabel('Key of attribute 1').fill('Stays');
  await button(dialog(page), 'Change').click();
  await expect(dialog(page).getByRole('alert')).toContainText('“Stays” is there twice');
  await page.getByLabel('Key of attribute 1').fill('New');
  await expect(dialog(page).getByRole('alert')).toHaveCount(0);
  const { epoch, epochSeconds } = await getNetworkInfo(owner.client);
  await page.getByLabel('Expires').selectOption('After an epoch');
  await dialog(page)
    .getByLabel('Epoch', { exact: true })
    .fill(String(epoch + BigInt(Math.ceil((86_400 * 400) / epochSeconds))));
  await shoot(page, 'edit-attributes');
  await confirm(page, 'Change');
  await expect(row(page, 'a')).toContainText('Expires');
  await expect(toast(page)).toContainText('Changed “a”');
  const edited = await attributesOf('dir/a');
  expect(edited).toMatchObject({ New: 'yes', Stays: 'yes', __NEOFS__EXPIRATION_EPOCH: expect.any(String) });
  expect(edited).not.toHaveProperty('Old');
  await page.keyboard.press('i');
  const year = new Date(Date.now() + 400 * 86_400_000).getUTCFullYear();
  await expect(page.getByRole('complementary')).toContainText(new RegExp(`ExpiresAbout \\w+ \\d+, ${year}`));

  await page.getByRole('link', { name: 'All files' }).click();
  await act(page, 'dir', 'Attributes and expiry');
  await button(page, 'Add attribute').click();
  await page.getByLabel('Key of attribute 1').fill('Team');
  await page.getByLabel('Value of attribute 1').fill('QA');
  await page.getByLabel('Attributes to remove').fill('New, Absent');
  await page.getByRole('checkbox', { name: 'Remove the expiry' }).check();
  await confirm(page, 'Change');
  await expect(toast(page)).toContainText('Changed 2 files');
  const [a, b] = [await attributesOf('dir/a'), await attributesOf('dir/b')];
  expect([a.Team, a.Stays, a.New, a.__NEOFS__EXPIRATION_EPOCH, b.Team]).toEqual([
    'QA',
    'yes',
    undefined,
    undefined,
    'QA',
  ]);
});
