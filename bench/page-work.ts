import type { Page } from '@playwright/test';
import { SUB_PATH } from '../e2e/support/deployment.ts';
import { button, saved, tray } from '../e2e/support/files.ts';
import { PATIENCE, secondsOf } from './rig.ts';

/** Goes to a route of the app that the page has open, wherever that is served. */
export const visit = (page: Page, route: string): Promise<unknown> =>
  page.goto(new URL((page.url().includes(SUB_PATH) ? SUB_PATH : '') + route, page.url()).href);

/** Resolves once no request has ended for half a second. */
export const settled = (page: Page): Promise<void> =>
  page.evaluate(`new Promise((resolve) => {
    const wait = () => setTimeout(resolve, 500);
    let timer = wait();
    new PerformanceObserver(() => (clearTimeout(timer), (timer = wait()))).observe({ type: 'resource' });
  })`);

/** Resolves on the change itself: a locator would poll, late and at a cost to the page. */
export const textAppears = (page: Page, selector: string, pattern: RegExp): Promise<void> =>
  page.evaluate(
    ([selector, source]) =>
      new Promise<void>((resolve) => {
        const observer = new MutationObserver(() => {
          const texts = [...document.querySelectorAll(selector)].map(({ textContent }) => textContent);
          if (!new RegExp(source).test(texts.join())) return;
          observer.disconnect();
          resolve();
        });
        observer.observe(document.body, { subtree: true, childList: true, characterData: true });
      }),
    [selector, pattern.source] as const,
  );

export async function uploadSeconds(page: Page, containerId: string, file: string): Promise<number> {
  await visit(page, `/c/${containerId}`);
  await page.getByText('No files yet').waitFor();
  const ended = textAppears(page, '[aria-label=Transfers] [role=status]', /Uploaded|failed/);
  const seconds = await secondsOf(() =>
    page
      .getByLabel('Choose files')
      .setInputFiles(file)
      .then(() => ended),
  );
  await tray(page).getByText('Uploaded 1 file').waitFor({ timeout: 5000 });
  return seconds;
}

export async function verifySeconds(page: Page, containerId: string, name: string): Promise<number> {
  await visit(page, `/c/${containerId}`);
  await page.getByRole('link', { name }).click();
  const heading = button(page, 'Header and checks');
  if ((await heading.getAttribute('aria-expanded')) === 'false') await heading.click();
  await button(page, 'Verify the payload').focus();
  await settled(page);
  const ended = textAppears(page, 'main', /Payload hash: (passed|failed)/);
  const seconds = await secondsOf(() => page.keyboard.press('Enter').then(() => ended));
  await page.getByText('Payload hash: passed').waitFor({ timeout: 5000 });
  return seconds;
}

export async function saveSeconds(page: Page, start: () => Promise<unknown>): Promise<number> {
  const arriving = page.waitForEvent('download', PATIENCE);
  const seconds = await secondsOf(() => saved(page, start));
  await (await arriving).delete();
  return seconds;
}

export async function downloadSeconds(page: Page, containerId: string, name: string): Promise<number> {
  await visit(page, `/c/${containerId}`);
  await page.getByRole('checkbox', { name: `Select ${name}` }).check();
  await settled(page);
  // A key press starts it at once, where a click would first wait for Playwright's own checks.
  return saveSeconds(page, () => page.keyboard.press('d'));
}

/**
 * Returns what tells the longest main-thread task in milliseconds, from the choice of files, or the key that
 * starts a read, until the page is left. The task in which Playwright hands the files over began before that.
 */
export async function watchTasks(page: Page): Promise<() => number> {
  let longest = 0;
  await page.exposeFunction('noteTask', (ms: number) => (longest = Math.max(longest, ms)));
  await page.addInitScript(`let since = Infinity;
    const begin = () => (since = Math.min(since, performance.now()));
    addEventListener('keydown', begin, true);
    addEventListener('change', ({ target }) => target.type === 'file' && begin(), true);
    new PerformanceObserver((list) => {
      for (const { startTime, duration } of list.getEntries()) noteTask(Math.min(duration, startTime + duration - since));
    }).observe({ type: 'longtask' })`);
  return () => longest;
}
