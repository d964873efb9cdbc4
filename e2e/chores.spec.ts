import type { Locator, Page } from '@playwright/test';
import { expectAccessible } from './support/accessible.ts';
import {
  act,
  button,
  confirm,
  contents,
  dialog,
  fileLinks,
  row,
  searchField,
  toast,
  tray,
} from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

const viewer = (page: Page) => page.getByRole('dialog', { name: 'Viewer' });
const selected = (page: Page) => page.getByRole('row', { selected: true }).getByRole('link');

async function middleOf(target: Locator) {
  const { x, y, width, height } = (await target.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

test('by keyboard, the cursor stays in place, and one toast or Ctrl+Z takes a change back', async ({
  page,
  owner,
}) => {
  const containerId = await owner.createContainer('Keys');
  await Promise.all([...'abcdefg'].map((name) => owner.put(containerId, `/box/${name}`, name)));
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  async function expectAt(name: string) {
    await expect(selected(page)).toHaveText([name]);
    await expect(page.getByRole('grid')).toBeFocused();
  }
  await page.goto(`/c/${containerId}?path=/box/`);
  await expect(fileLinks(page)).toHaveCount(7);
  await expect(page).toHaveTitle('box · Keys · NeoFS Explorer');
  await press('End', 'ArrowUp', 'ArrowUp', 'Delete');
  await expect(toast(page)).toHaveText('Moved “e” to the trashUndo');
  await expect(tray(page)).toBeHidden();
  await expectAt('f');
  await shoot(page, 'toast');
  await expectAccessible(page);

  await act(page, 'g', 'Delete for good');
  await confirm(page, 'Cancel');
  await button(toast(page), 'Undo').press('Enter');
  await expect(fileLinks(page)).toHaveText([...'abcdefg']);
  await expectAt('g');

  await press('F2');
  await page.getByLabel('New name').fill('0');
  await press('Enter');
  await expect(fileLinks(page)).toHaveText([...'0abcdef']);
  await expectAt('0');
  await press('ArrowDown', 'Shift+ArrowDown', 'm');
  await dialog(page).getByRole('textbox', { name: 'Folder' }).pressSequentially('sorted');
  await press('Enter');
  await expect(toast(page)).toContainText('Moved 2 files to “sorted”');
  await expectAt('c');
  await press('Control+z');
  await expect(toast(page)).toHaveText('Undone');
  await press('Control+z');
  await expect(toast(page)).toHaveText('There is nothing to undo');
  expect(await contents(owner, containerId)).toMatchObject({
    'box/a': ['a'],
    'box/b': ['b'],
    'box/0': ['g'],
  });

  await expectAt('c');
  await press('Enter');
  await expect(viewer(page)).toBeVisible();
  await press('Escape');
  await expectAt('c');
  await press('n');
  await dialog(page).getByLabel('Name').fill('new');
  await press('Enter');
  await expect(toast(page)).toHaveText('Created “new”');
  await expectAt('new');
  await press('End', 'Control+x', 'Backspace');
  await expectAt('box');
  await press('Control+v');
  await expect(toast(page)).toContainText('Moved “f” to the top folder');
  await button(page, 'View').click();
  await expect(page.getByRole('menuitemcheckbox', { name: 'Sort by name' })).toBeChecked();
});

test('a double click opens one thing, and typing finds a file from anywhere', async ({ page, user }) => {
  test.skip(!user.client.capabilities.searchV2, 'With search v1 the listing is read only when asked');
  await page.setViewportSize({ width: 1440, height: 800 });
  const containerId = await user.createContainer('Mouse');
  const paths = ['/outer/inner/Tax return.txt', ...[...'123456'].map((name) => `/outer/${name}.txt`)];
  await Promise.all(paths.map((path) => user.put(containerId, path, `in ${path}`)));
  await page.goto(`/c/${containerId}`);
  const { x, y } = await middleOf(page.getByRole('link', { name: 'outer' }));
  await page.mouse.click(x, y);
  await expect(fileLinks(page)).toHaveCount(7);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await page.keyboard.press('t');
  await page.keyboard.press('i');
  await expect(page.getByRole('complementary', { name: 'Details' })).toBeVisible();
  await expect(page.getByRole('option')).toHaveCount(7);
  await page.getByRole('option', { name: '5.txt' }).dblclick();
  await expect(viewer(page)).toContainText('in /outer/5.txt');
  await page.goBack();
  await expect(page.getByRole('option', { selected: true })).toHaveAccessibleName('5.txt');
  await shoot(page, 'tiles-details');
  await page.keyboard.press('t');

  await page.keyboard.press('/');
  await page.keyboard.type('x ret');
  await expect(fileLinks(page)).toHaveText(['Tax return.txt']);
  await expect(searchField(page)).toBeFocused();
  await shoot(page, 'typing');
  await page.keyboard.press('Escape');
  await expect(fileLinks(page)).toHaveCount(7);
  await expect(searchField(page)).toHaveValue('');
  await searchField(page).fill('return');
  await act(page, 'Tax return.txt', 'Show in folder');
  await expect(page.getByRole('grid', { name: 'Files' }).getByRole('row', { selected: true })).toContainText(
    'Tax',
  );

  await page.getByRole('link', { name: 'Trash', exact: true }).click();
  await page.keyboard.press('Control+k');
  await page.getByRole('combobox', { name: 'Go to' }).fill('retu');
  await expect(page.getByRole('option').first()).toHaveText('Tax return.txt/outer/inner/');
  await shoot(page, 'palette-files');
  await page.keyboard.press('Enter');
  await expect(viewer(page)).toContainText('in /outer/inner/Tax return.txt');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 720 }, hasTouch: true, isMobile: true });

  test('a long press selects, names keep their ends, and no finger rests on “Delete for good”', async ({
    page,
    context,
    owner,
  }) => {
    const containerId = await owner.createContainer('Phone');
    const names = [
      'Household insurance policy renewal 2025 part 1.pdf',
      'Household insurance policy renewal 2025 part 2.docx',
      'تقرير 2025.txt',
    ] as const;
    await Promise.all(names.map((name) => owner.put(containerId, `/${name}`, 'x')));
    const devtools = await context.newCDPSession(page);
    async function longPress(target: Locator) {
      await devtools.send('Input.dispatchTouchEvent', {
        type: 'touchStart',
        touchPoints: [await middleOf(target)],
      });
      await expect(page.getByText('1 selected')).toBeVisible();
      await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    }
    /** Where a piece of a name is drawn, if it is what lies on top there. */
    const leftOf = (name: string, piece: string) =>
      page.getByRole('link', { name }).evaluate((link, text) => {
        const nodes = document.createTreeWalker(link, NodeFilter.SHOW_TEXT);
        while (nodes.nextNode() && !nodes.currentNode.textContent!.includes(text));
        const range = new Range();
        range.selectNode(nodes.currentNode);
        const { left, right } = range.getBoundingClientRect();
        const cell = link.parentElement!.getBoundingClientRect();
        return left >= cell.left && right <= cell.right ? left : NaN;
      }, piece);
    await page.goto(`/c/${containerId}`);
    expect(await leftOf(names[0], 'part 1')).toBeLessThan(await leftOf(names[0], '.pdf'));
    expect(await leftOf(names[1], 'part 2')).toBeLessThan(await leftOf(names[1], '.docx'));
    expect(await leftOf(names[2], '2025')).toBeLessThan(await leftOf(names[2], 'تقرير'));
    expect(await leftOf(names[2], 'تقرير')).toBeLessThan(await leftOf(names[2], '.txt'));

    await longPress(row(page, names[0]));
    await page.getByRole('link', { name: names[2] }).tap();
    await expect(selected(page)).toHaveText([names[0], names[2]]);
    await shoot(page, 'phone');
    const itemUnder = (finger: { x: number; y: number }) =>
      page.evaluate(
        ({ x, y }) => document.elementFromPoint(x, y)?.closest('[role=menuitem]')?.textContent,
        finger,
      );
    const opener = await middleOf(button(page, 'More actions'));
    await button(page, 'More actions').tap();
    await expect(page.getByRole('menu').getByText('Ctrl+X')).toBeHidden();
    const more = page.getByRole('menuitem', { name: 'More' });
    await expect(more).toBeInViewport({ ratio: 1 });
    expect(await itemUnder(opener)).toBeUndefined();
    await shoot(page, 'phone-menu');
    const finger = await middleOf(more);
    await more.tap();
    await expect(page.getByRole('menuitem', { name: 'Delete for good' })).toBeVisible();
    expect(await itemUnder(finger)).toBe('Back');
    await shoot(page, 'phone-more');
    await page.keyboard.press('Escape');
    await button(page, 'Clear the selection').tap();

    await button(page, 'View').tap();
    await page.getByRole('menuitemcheckbox', { name: 'Thumbnails' }).tap();
    await longPress(page.getByRole('option', { name: names[1] }));
    await page.getByRole('option', { name: names[2] }).tap();
    await expect(page.getByRole('option', { selected: true })).toHaveCount(2);
    await shoot(page, 'phone-tiles');
    await button(page, 'Move to trash').tap();
    await expect(toast(page)).toContainText('Moved 2 files to the trash');
    await expect(page.getByRole('option')).toHaveCount(1);
    await page.getByRole('option').tap();
    await expect(viewer(page)).toBeVisible();
  });
});
