import type { Page } from '@playwright/test';

/** Holds back the requests that match `url` until the returned function is called. */
export async function hold(page: Page, url: string) {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(url, (route) => released.then(() => route.continue()).catch(() => {}));
  return release;
}
