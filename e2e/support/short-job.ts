import { expect, type Page } from '@playwright/test';
import { act, button, choose, confirm, createContainerIn, fileLinks, saved, searchField } from './files.ts';

/** Make a key, create a container, upload, reload, search, download and delete. */
export async function shortJob(page: Page, url: string) {
  await page.goto(`${url}/sign-in`);
  await button(page, /^Create a new key/).click();
  await createContainerIn(page, 'Short job');
  await choose(page, { 'hello.txt': 'hello', 'other.txt': 'other' });
  await expect(fileLinks(page)).toHaveCount(2);
  await page.getByRole('link', { name: 'Search', exact: true }).click();
  await searchField(page).fill('hello');
  await page.keyboard.press('Enter');
  await page.reload();
  expect((await saved(page, () => act(page, 'hello.txt', 'Download'))).text()).toBe('hello');
  await act(page, 'hello.txt', 'Delete for good');
  await confirm(page, 'Delete for good');
  await expect(page.getByText('Nothing matches')).toBeVisible();
}
