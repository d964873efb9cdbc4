import { chromium, type Page } from '@playwright/test';
import { freePort } from '../server/net/listen.ts';
import { newUser, type User } from '../src/neofs/testing/user.ts';
import { launchOptions } from './support/browser.ts';
import { button, writeTree } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';
import { staticHost } from './support/static-host.ts';
import { viteSite } from './support/vite-site.ts';

const siteIn = (page: Page) =>
  page.getByTitle('Site').contentFrame().getByTitle('Stored page').contentFrame();

/** Changes keys of the command's config.json, as another deployment would have them. */
const configure = (page: Page, changes: object) =>
  page.context().route(/\/config\.json$/, async (route) => {
    const config = await (await route.fetch()).json();
    await route.fulfill({ json: { ...config, sitePorts: undefined, ...changes } });
  });

/** A site that shows which site last wrote to its storage, and then a file of its own. */
async function storingSite(user: User, name: string) {
  const containerId = await user.createContainer('Site');
  await user.put(containerId, '/name.txt', name);
  await user.put(
    containerId,
    '/index.html',
    `<h1></h1><a href="/name.txt">Name</a><button onclick="fetch('/name.txt').then(async (r) => (this.textContent = await r.text()))">Ask</button>
    <script>document.querySelector('h1').textContent = localStorage.last ?? 'nobody'; localStorage.last = '${name}'</script>`,
  );
  return `/site/${containerId}`;
}

for (const origin of ['an origin of its own', 'the origin that all sites share'])
  test(`a default Vite build runs from a private container, on ${origin}`, async ({ page, owner }, info) => {
    const containerId = await owner.createContainer('Site', 'shareable');
    const files = await viteSite(info.outputPath('site'));
    await Promise.all(files.map(([name, content]) => owner.put(containerId, name, content)));
    if (origin.includes('share')) await configure(page, {});
    await page.goto(`/c/${containerId}`);
    await page.getByRole('link', { name: 'Open as a site' }).click();
    const site = siteIn(page);
    const heading = site.getByRole('heading');
    await expect(heading).toHaveText('Home');
    await expect(heading).toHaveCSS('color', 'rgb(1, 2, 3)');
    await expect(site.getByRole('img')).toHaveJSProperty('naturalWidth', 480);
    await shoot(page, 'site');

    const player = site.locator('audio');
    await expect(player).toHaveJSProperty('duration', 300);
    await player.evaluate(
      (audio: HTMLAudioElement) =>
        new Promise((seeked) => Object.assign(audio, { onseeked: seeked, currentTime: 290 })),
    );
    await expect(player).toHaveJSProperty('currentTime', 290);

    await button(site, 'Report').click();
    await expect(heading).toHaveText('Lazy /app/report');
    await expect(heading).toHaveCSS('font-style', 'italic');
    await expect(page).toHaveURL(`/site/${containerId}/app/report`);
    await page.reload();
    await expect(heading).toHaveText('Lazy /app/report');

    await site.getByRole('link', { name: 'Docs' }).click();
    await expect(heading).toHaveText('Документы /docs/?x=1');
    await expect(page).toHaveURL(`/site/${containerId}/docs/?x=1`);
    await page.reload();
    await expect(heading).toHaveText('Документы /docs/?x=1');
    await site.getByRole('link', { name: 'Gone' }).click();
    await expect(heading).toHaveText('Lost');
    await site.getByRole('link', { name: 'Home' }).click();
    await expect(heading).toHaveText('Home');
  });

test('a site keeps its own storage, and reads no other’s', async ({ page, user }) => {
  const [first, second] = [await storingSite(user, 'first'), await storingSite(user, 'second')];
  for (const [site, lastWriter] of [
    [first, 'nobody'],
    [second, 'nobody'],
    [first, 'first'],
  ] as const) {
    await page.goto(site);
    await expect(siteIn(page).getByRole('heading')).toHaveText(lastWriter);
  }
});

test('two sites that share an origin get their own files, also after the worker was stopped', async ({
  page,
  user,
}) => {
  await configure(page, {});
  const tabs = { first: page, second: await page.context().newPage() };
  for (const [name, tab] of Object.entries(tabs)) {
    await tab.goto(await storingSite(user, name));
    await expect(siteIn(tab).getByRole('heading')).toHaveText(/./);
  }
  const browser = await page.context().newCDPSession(page);
  await browser.send('ServiceWorker.enable');
  await browser.send('ServiceWorker.stopAllWorkers');
  for (const [name, tab] of Object.entries(tabs)) {
    await button(siteIn(tab), 'Ask').click();
    await expect(siteIn(tab).getByRole('button')).toHaveText(name);
    await siteIn(tab).getByRole('link').click();
    await expect(siteIn(tab).locator('body')).toHaveText(name);
  }
});

test('a stranger’s file is no part of a site', async ({ page, app, user }) => {
  const containerId = await user.createContainer('Open site', 'public-read-write');
  await user.put(
    containerId,
    '/index.html',
    '<h1>Mine</h1><script src="late.js" onerror="document.body.append(`not served`)"></script>',
  );
  await (await newUser(app.endpoints)).put(containerId, '/late.js', 'document.body.append("ran")');
  await page.goto(`/site/${containerId}`);
  await expect(siteIn(page).locator('body')).toHaveText('Minenot served');
});

test('a static host gives each site a subdomain, or the page names what is wrong with siteOrigin', async ({
  page,
  app,
  user,
}, info) => {
  const [first, second] = [await storingSite(user, 'first'), await storingSite(user, 'second')];
  let config = {};
  const host = await staticHost(app, () => config);
  const on = (name: string) => host.url.replace('127.0.0.1', name);
  const explorer = on('explorer.example.localhost');
  try {
    config = { siteOrigin: on('sites.example.localhost'), siteSubdomains: true };
    for (const site of [first, second]) {
      await page.goto(explorer + site);
      await expect(siteIn(page).getByRole('heading')).toHaveText('nobody');
    }

    config = { siteOrigin: `http://127.0.0.1:${await freePort()}` };
    await page.reload();
    await expect(page.getByRole('alert')).toContainText('which does not answer');
    await shoot(page, 'site-down');

    config = { siteOrigin: host.url };
    await page.reload();
    await expect(siteIn(page).getByRole('heading')).toHaveText('nobody');

    const profile = info.outputPath('profile');
    const blockThirdPartyCookies = JSON.stringify({ profile: { cookie_controls_mode: 1 } });
    writeTree(profile, [['Default/Preferences', blockThirdPartyCookies]]);
    // A browser that partitions storage lets the worker run even so.
    const args = launchOptions.args.map((flag) =>
      flag.replace('--disable-features=', '$&ThirdPartyStoragePartitioning,'),
    );
    const strict = await chromium.launchPersistentContext(profile, { ...launchOptions, args });
    const tab = await strict.newPage();
    await tab.goto(explorer + first);
    await expect(tab.getByRole('alert')).toContainText('not under this page’s own domain');
    await strict.close();
  } finally {
    host.stop();
  }
});
