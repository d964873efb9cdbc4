import { chromium } from '@playwright/test';
import { launchOptions } from './support/browser.ts';
import { serveLocally } from './support/cuttable-proxy.ts';
import { expect, test } from './support/fixtures.ts';

test('Chromium can install the page, from the command and from a sub-path of a static host', async ({
  app,
}, info) => {
  const host = await serveLocally(async ({ url }, response) => {
    if (!url!.startsWith('/tools/neofs/')) return void response.writeHead(404).end();
    const answer = await fetch(app.url + url!.slice('/tools/neofs'.length));
    response.writeHead(answer.status, { 'content-type': answer.headers.get('content-type')! });
    response.end(await answer.bytes());
  });
  // The headless shell installs nothing, and neither does a private window.
  const context = await chromium.launchPersistentContext(info.outputPath('profile'), launchOptions);
  try {
    const page = context.pages()[0]!;
    const session = await context.newCDPSession(page);
    for (const base of [app.url, `${host.url}/tools/neofs`]) {
      await page.goto(`${base}/tools/bearer`);
      await expect(page.getByRole('link', { name: 'NeoFS Explorer' })).toBeVisible();
      const { errors, manifest } = await session.send('Page.getAppManifest');
      expect([errors, manifest.startUrl, manifest.scope]).toEqual([[], `${base}/`, `${base}/`]);
      expect(await session.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });
      const widths = await page.evaluate(
        (icons) => {
          const apple = document.querySelector('link[rel=apple-touch-icon]').href;
          const images = [...icons, apple].map((src) => Object.assign(new Image(), { src }));
          return Promise.all(images.map((image) => image.decode().then(() => image.naturalWidth)));
        },
        manifest.icons.map(({ url }) => url),
      );
      expect(widths).toEqual([192, 512, 512, 180]);
    }
  } finally {
    await context.close();
    host.stop();
  }
});
