import type { Page } from '@playwright/test';
import { button, confirm } from './files.ts';

/** Finishes the open share dialog, and returns its link. */
export async function linkMadeIn(page: Page) {
  await button(page, 'Make the link').click();
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  await confirm(page, 'Close');
  return link;
}

/** Follows a sidebar link that may be folded under "Developer tools". */
export async function openTool(page: Page, name: string) {
  const sidebar = page.getByRole('navigation', { name: 'Main' });
  const heading = sidebar.getByRole('button', { name: 'Developer tools' });
  if ((await heading.getAttribute('aria-expanded')) === 'false') await heading.click();
  await sidebar.getByRole('link', { name, exact: true }).click();
}
