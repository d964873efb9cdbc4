import type { Page } from '@playwright/test';

export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}

/** Holds back the requests that match `url` until the returned function is called. */
export async function hold(page: Page, url: string) {
  const { open, opened } = gate();
  await page.route(url, (route) => opened.then(() => route.continue()).catch(() => {}));
  return open;
}
