import { readFileSync } from 'node:fs';
import { expectAccessible } from './support/accessible.ts';
import { button, dialog, fileLinks } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('developer tools and a node’s own words are a click away, and an outage is said once', async ({
  page,
  context,
  owner,
  user,
}) => {
  const sidebar = page.getByRole('navigation', { name: 'Main' });
  await page.goto(`/c/${await user.createContainer('Theirs', 'private')}`);
  await expect(page.getByRole('alert')).toContainText('2048 ACCESS_DENIED');
  await expect(page.getByRole('img', { name: /^2048 = 1024/ })).toBeHidden();
  await expect(page.getByText('The node said')).toBeHidden();
  for (const name of ['Connection', 'Settings'])
    await expect(sidebar.getByRole('link', { name })).toBeVisible();
  await expect(sidebar.getByRole('link', { name: 'Inspector' })).toBeHidden();
  await shoot(page, 'calm');
  await expectAccessible(page);
  await button(page, '2048 ACCESS_DENIED').click();
  await expect(page.getByText('The node said')).toBeVisible();
  await page.keyboard.press('Escape');
  await button(sidebar, 'Developer tools').click();

  const containerId = await owner.createContainer('Mine');
  await owner.put(containerId, '/docs/a.txt', 'a');
  await page.goto(`/c/${containerId}`);
  await expect(sidebar.getByRole('link', { name: 'Inspector' })).toBeVisible();
  await expect(fileLinks(page)).toHaveText(['docs']);
  await context.setOffline(true);
  await fileLinks(page).click();
  await expect(page.getByText('This needs the connection.')).toBeVisible();
  await expect(page.getByText('You are offline.')).toHaveCount(1);
  await expect(page.getByText('The connection is lost').or(page.getByRole('alert'))).toHaveCount(0);
  await shoot(page, 'offline');
  await context.setOffline(false);
  await expect(fileLinks(page)).toHaveText(['a.txt']);
});

test('shortcuts work on any layout, and leave an input method alone', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Keys');
  for (const name of ['a', 'b']) await owner.put(containerId, `/${name}`, name);
  await page.goto(`/c/${containerId}`);
  await expect(page.getByRole('grid')).toBeFocused();
  const press = (init: KeyboardEventInit) => page.locator(':focus').dispatchEvent('keydown', init);

  await press({ key: 'ф', code: 'KeyA', ctrlKey: true });
  await expect(page.getByText('2 selected')).toBeVisible();
  await press({ key: 'N', code: 'KeyN' });
  await expect(page.getByRole('dialog', { name: 'New folder' })).toBeVisible();
  await button(dialog(page), 'Cancel').click();
  await press({ key: 'л', code: 'KeyK', ctrlKey: true });
  await page.getByRole('combobox', { name: 'Go to' }).fill('sett');
  await press({ key: 'Enter', code: 'Enter', isComposing: true });
  await expect(page.getByRole('option').first()).toHaveText('Settings');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/settings$/);
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  await expect(page.getByText(`NeoFS Explorer ${version}`, { exact: true })).toBeVisible();
});
