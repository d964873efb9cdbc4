import type { Page } from '@playwright/test';
import { findFile, trashFile } from '../src/library/neofs.ts';
import { expectAccessible } from './support/accessible.ts';
import { act, button, confirm, contents, dialog, row } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

const LONG = 'Household insurance policy renewal 2025 part 1.pdf';
const lines = (page: Page) => page.getByRole('list', { name: 'Trash' }).getByRole('listitem');
const link = (page: Page, name: string) => lines(page).getByRole('link', { name, exact: true });

test('a renamed file keeps its history, and gets the type of its new extension', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Renamed');
  for (const Timestamp of ['1600000000', '1700000000'])
    await owner.put(containerId, '/photo.txt', Timestamp, { Timestamp, 'Content-Type': 'text/plain' });
  await page.goto(`/c/${containerId}`);
  await act(page, 'photo.txt', 'Rename');
  await page.getByLabel('New name').fill('photo.png');
  await confirm(page, 'Rename');
  await expect(row(page, 'photo.txt')).toHaveCount(0);
  await expect(row(page, 'photo.png')).toContainText('2 versions');
  const file = (await findFile(owner.client, { containerId, path: '/photo.png' }))!;
  expect(file).toMatchObject({ path: '/photo.png', contentType: 'image/png' });
  await page.goto(`/c/${containerId}/o/${file.objectId}`);
  await expect(page.getByRole('region', { name: 'Versions' }).getByRole('listitem')).toHaveText([
    /2023/,
    /2020/,
  ]);
  await page.goto(`/c/${containerId}/trash`);
  await expect(page.getByText('The trash is empty')).toBeVisible();
});

test('a folder trashed twice has two lines, which open, and the focus stays in place', async ({
  page,
  owner,
}) => {
  const containerId = await owner.createContainer('Boxes');
  for (const names of [['a.txt', 'b.txt', LONG, 'sub/c.txt', 'sub/d.txt'], ['new.txt']]) {
    for (const name of names) await owner.put(containerId, `/box/${name}`, 'x');
    await trashFile(owner.client, { containerId, path: '/box/' });
  }
  await page.goto(`/c/${containerId}/trash`);
  await expect(lines(page)).toHaveText([/box.*1 file/, /box.*5 files/]);
  await expect(page.getByText('still stored and paid for')).toBeVisible();
  await expect(page.getByText('outside gateway')).toBeHidden();
  await page.getByText('Learn more').click();
  await expect(page.getByText('outside gateway')).toBeVisible();
  await shoot(page, 'trash-twice');

  await link(page, 'box').first().focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(link(page, 'sub')).toBeFocused();
  await link(page, 'sub').dblclick({ delay: 100 });
  await expect(link(page, 'c.txt')).toBeFocused();
  await page.reload();
  await expect(lines(page)).toHaveText([/c.txt/, /d.txt/]);
  await page.goBack();
  await expect(lines(page)).toHaveText([/sub.*2 files/, /a.txt/, /b.txt/, /Household/]);
  await page.getByLabel('Select b.txt').check();
  await shoot(page, 'trash-folder');
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await button(page, 'Restore a.txt').press('Enter');
  await expect(button(page, 'Restore b.txt')).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Delete');
  await expect(dialog(page)).toContainText('2 files');
  await confirm(page, 'Delete for good');
  await expect(button(page, 'Restore b.txt')).toBeFocused();
  await page.goBack();
  await expect(lines(page)).toHaveText([/box.*1 file/, /box.*2 files/]);
  expect(await contents(owner, containerId)).toEqual({ 'box/a.txt': ['x'] });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 560 }, hasTouch: true });

  test('taps add to the trash’s selection, and deleting is never under the finger', async ({
    page,
    owner,
  }) => {
    const containerId = await owner.createContainer('Thumb');
    for (const name of 'abcdefgh') await owner.put(containerId, `/box/${name}`, 'x');
    await trashFile(owner.client, { containerId, path: '/box/' });
    await page.goto(`/c/${containerId}/trash`);
    await link(page, 'box').tap();
    async function tapAndLook(name: string) {
      await button(page, name).evaluate((element) => element.scrollIntoView({ block: 'end' }));
      const { x, y, width, height } = (await button(page, name).boundingBox())!;
      const finger = [x + width / 2, y + height / 2] as const;
      await page.touchscreen.tap(...finger);
      return () =>
        page.evaluate(
          (at) => document.elementFromPoint(...at)?.closest('button, [role=menuitem]')?.textContent ?? '',
          finger,
        );
    }
    const underMenuButton = await tapAndLook('Actions for h');
    await expect(page.getByRole('menuitem', { name: 'Delete for good' })).toBeVisible();
    expect(await underMenuButton()).not.toContain('Delete');
    await page.getByRole('menuitem', { name: 'Restore' }).tap();
    await expect(lines(page)).toHaveCount(7);

    await page.getByLabel('Select a', { exact: true }).tap();
    await link(page, 'b').tap();
    await expect(page.getByText('2 selected')).toBeVisible();
    const underRestore = await tapAndLook('Restore');
    await expect(lines(page)).toHaveCount(5);
    expect(await underRestore()).not.toMatch(/Delete|Empty/);
  });
});
