import type { Page } from '@playwright/test';
import { expectAccessible } from './support/accessible.ts';
import { act, button, confirm, dialog, fileLinks, row, saved, searchField, toast } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

const facet = (page: Page, name: string) =>
  page.getByRole('region', { name: 'Attributes' }).getByRole('group', { name, exact: true });
const choices = (page: Page, name: string) => facet(page, name).getByRole('button', { name: /\d$/ });
const suggestions = (page: Page) => page.getByRole('listbox', { name: 'Suggestions' }).getByRole('option');

async function photos(user) {
  const containerId = await user.createContainer('Photos');
  await Promise.all([
    user.put(containerId, '/dawn.jpg', 'old', { Place: 'Alps', Timestamp: '1' }),
    user.put(containerId, '/dawn.jpg', 'a', {
      Place: 'Alps',
      Rating: '10',
      Price: '10.5',
      Taken: '2025-02-08',
    }),
    user.put(containerId, '/noon.jpg', 'b', { Place: 'Alps', Rating: '9', Price: '4', Taken: '2026-07-19' }),
    user.put(containerId, '/dunes.jpg', 'c', { Place: 'New York', Rating: '-1', Taken: '2026-03-02' }),
    user.put(containerId, '/notes.txt', 'd'),
  ]);
  return containerId;
}

test('the search page opens on the attributes, and a click narrows, sorts or exports by them', async ({
  page,
  user,
}) => {
  await page.goto(`/c/${await photos(user)}/search`);
  await expect(page.getByText('Counted in 4 files.')).toBeVisible();
  await expect(choices(page, 'Place')).toHaveText(['Alps 2', 'New York 1', 'Not set 1']);
  await expect(choices(page, 'Taken')).toHaveText(['2026 2', '2025 1', 'Not set 1']);
  await expectAccessible(page);

  await button(page, 'Alps 2').click();
  await expect(searchField(page)).toHaveValue('Place=Alps');
  await expect(fileLinks(page)).toHaveText(['dawn.jpg', 'noon.jpg']);
  await expect(page.getByText('The search also finds 1 older version.')).toBeVisible();
  await expect(button(page, 'Alps 2')).toBeFocused();
  await expect(choices(page, 'Rating')).toHaveText(['10 1', '9 1']);
  await button(facet(page, 'Taken'), '2026 1').click();
  await expect(fileLinks(page)).toHaveText(['noon.jpg']);
  await button(facet(page, 'Place'), 'Alps 1').click();
  await expect(fileLinks(page)).toHaveText(['dunes.jpg', 'noon.jpg']);
  await button(facet(page, 'Rating'), 'Choose a range').click();
  await facet(page, 'Rating').getByLabel('From').fill('0.5');
  await page.keyboard.press('Enter');
  await expect(fileLinks(page)).toHaveText(['noon.jpg']);
  await shoot(page, 'facets-range');
  await expectAccessible(page);

  await searchField(page).fill('Price>=10');
  await expect(fileLinks(page)).toHaveText(['dawn.jpg']);
  await searchField(page).fill('size>0');
  await expect(fileLinks(page)).toHaveCount(4);
  await button(facet(page, 'Rating'), 'Show as a column').click();
  await button(page.getByRole('grid'), 'Rating').click();
  await expect(fileLinks(page)).toHaveText(['dunes.jpg', 'noon.jpg', 'dawn.jpg', 'notes.txt']);
  await button(page.getByRole('grid'), 'Rating').click();
  await expect(fileLinks(page)).toHaveText(['dawn.jpg', 'noon.jpg', 'dunes.jpg', 'notes.txt']);

  await button(page, 'Export').click();
  await page.getByRole('radio', { name: 'JSON' }).check();
  const { results } = JSON.parse((await saved(page, () => confirm(page, 'Export'))).text());
  expect(results.map(({ attributes }) => attributes.Taken).sort()).toEqual([
    '2025-02-08',
    '2026-03-02',
    '2026-07-19',
    undefined,
  ]);
});

test('the field says that it searches attributes, completes them, and names a near miss', async ({
  page,
  user,
}) => {
  await page.goto(`/c/${await photos(user)}`);
  const field = searchField(page);
  await expect(field).toHaveAttribute('placeholder', 'Search by name or attribute');
  await field.fill('pla');
  await expect(suggestions(page)).toHaveText(['Place= 3']);
  await field.press('ArrowDown');
  await field.press('Enter');
  await expect(suggestions(page)).toHaveText(['Place=Alps 2', 'Place="New York" 1']);
  await expect(field).toHaveAttribute('aria-expanded', 'true');
  await shoot(page, 'completion');
  await expectAccessible(page);
  await suggestions(page).last().click();
  await expect(fileLinks(page)).toHaveText(['dunes.jpg']);

  await field.fill('Place=alps');
  await expect(suggestions(page)).toHaveText(['Place=Alps 2']);
  await field.press('Escape');
  await expect(field).toHaveAttribute('aria-expanded', 'false');
  await expect(page.getByText('In a condition, letter case counts.')).toBeVisible();
  await shoot(page, 'near-miss');
  await button(page, 'Search for Place=Alps').click();
  await expect(fileLinks(page)).toHaveText(['dawn.jpg', 'noon.jpg']);
});

test('several files show what they share and where they differ, and are tagged at once', async ({
  page,
  owner,
}) => {
  const containerId = await photos(owner);
  await page.goto(`/c/${containerId}/search?q=Place=Alps`);
  await expect(fileLinks(page)).toHaveText(['dawn.jpg', 'noon.jpg']);
  await page.getByRole('checkbox', { name: 'Select all' }).check();
  await act(page, 'noon.jpg', 'Attributes and expiry');
  await expect(page.getByLabel('Value of Place')).toHaveValue('Alps');
  await expect(dialog(page).getByRole('group', { name: 'Rating' })).toContainText('9 (1 file) · 10 (1 file)');
  await button(page, 'Remove Price').click();
  await page.getByLabel('Value of Place').fill('new');
  await shoot(page, 'tag-several');
  await suggestions(page).click();
  await confirm(page, 'Change');
  await expect(toast(page)).toContainText('Changed 2 files');
  await button(page, 'New York 3').click();
  await expect(row(page, 'dawn.jpg')).toContainText('New York');
  await expect(choices(page, 'Rating')).toHaveText(['10 1', '9 1', '-1 1']);
  await expect(facet(page, 'Price')).toHaveCount(0);
});
