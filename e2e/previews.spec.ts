import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { landscape, melody } from '../server/sandbox/samples/media.ts';
import { expectAccessible } from './support/accessible.ts';
import { launchOptions } from './support/browser.ts';
import { asFiles, button, contents, pickWith, saved, tray, unzipped, showHeader } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

const PDF =
  '%PDF-1.1\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj 2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj 3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 100]>>endobj trailer<</Root 1 0 R>>';
/** Writes down what stored code can see of the app. */
const PROBE = `<p id="found"></p><script>
  const reach = (look) => { try { return String(look()); } catch { return 'blocked'; } };
  indexedDB.databases().then((stores) => { found.textContent = [location.origin, reach(() => top.localStorage.length), stores.length].join(' '); });
</script>`;

test('each kind of file has its preview, and a partial one says so', async ({ page, user }) => {
  const containerId = await user.createContainer('Previews');
  const preview = page.getByRole('group', { name: 'Preview' });
  const open = async (name: string, content: BlobPart) =>
    page.goto(`/c/${containerId}/o/${await user.put(containerId, `/${name}`, content)}`);
  const hosts = new Set<string>();
  page.on(
    'request',
    (request) => request.url().startsWith('http') && hosts.add(new URL(request.url()).hostname),
  );

  await open('a.png', landscape([200, 200, 255], [0, 50, 0], 1));
  await expect(preview.getByRole('img')).toHaveJSProperty('naturalWidth', 480);
  await expect(page.getByText('Verified against its hash')).toBeVisible();
  await shoot(page, 'object');

  await open(
    'a.md',
    '# Title\n\n**bold** <script>alert(1)</script> ![cat](http://elsewhere.test/c.png) [bad](javascript:alert(1))\n\n| a | b |\n|-|-|\n| 1 | 2 |',
  );
  await expect(preview.getByRole('heading', { name: 'Title' })).toBeVisible();
  await expect(preview).toContainText('bold Image: cat bad');
  await expect(preview.getByRole('link')).toHaveCount(0);
  await shoot(page, 'markdown');
  await expectAccessible(page);

  await open('a.json', '{"big":18446744073709551616,"list":[]}');
  await expect.poll(() => preview.innerText()).toBe('{\n  "big": 18446744073709551616,\n  "list": []\n}');
  await open('a.csv', Buffer.from('\ufeffимя;note\r\nАня;"a;b"\r\n', 'utf16le'));
  await expect(preview.getByRole('cell')).toHaveText(['Аня', 'a;b']);
  await open('main.ts', 'const a = 1;');
  await expect(preview).toHaveText('const a = 1;');
  await open('bytes', Uint8Array.of(0, 255, 65));
  await button(page, 'Show the bytes').click();
  await expect(preview).toHaveText(/^00000000 +00 ff 41 +\.\.A$/);

  await open('long.txt', `${'a'.repeat(100_000)}THE END`);
  await expect(page.getByText('Unverified: only the first 64 KiB of 97.7 KiB is read')).toBeVisible();
  await button(page, 'Show more').click();
  await expect(preview).toContainText('THE END');
  await expect(page.getByText('Verified against its hash')).toBeVisible();

  await open('a.pdf', `\r\n${PDF}`);
  // The headless shell has no PDF viewer, and the whole browser has one.
  const whole = await chromium.launch(launchOptions);
  for (const tab of [page, await whole.newPage()]) {
    if (tab !== page) await tab.goto(page.url());
    const inline = await tab.evaluate(() => navigator.pdfViewerEnabled);
    await expect(
      inline
        ? tab.getByRole('group', { name: 'Preview' }).getByTitle('a.pdf')
        : tab.getByRole('img', { name: 'Page 1' }),
    ).toBeVisible();
    await shoot(tab, 'pdf');
  }
  await whole.close();
  expect([...hosts]).toEqual(['127.0.0.1']);
});

test('text is read in its own encoding, and Markdown reaches its neighbours', async ({ page, user }) => {
  const containerId = await user.createContainer('Texts');
  const preview = page.getByRole('group', { name: 'Preview' });
  const open = async (name: string, content: BlobPart, attributes = {}) =>
    page.goto(`/c/${containerId}/o/${await user.put(containerId, `/${name}`, content, attributes)}`);

  await open('report.txt', readFileSync('src/files/text/testing/cp1251.txt'));
  await expect(preview).toContainText('Отчёт за март');
  await expect(page.getByText('Guessed:')).toBeVisible();
  await shoot(page, 'guessed-encoding');
  await page.getByLabel('Encoding').selectOption('Western (Windows-1252)');
  await expect(preview).toContainText('Îò÷¸ò');
  await open('tracker.mod', 'module example.test/a', { 'Content-Type': 'audio/x-mod' });
  await expect(preview).toHaveText('module example.test/a');
  await open('units.csv', 'Prices\nItem;Weight, kg\nTea;0,25\n');
  await expect(preview.getByRole('cell')).toHaveText(['Tea', '0,25']);
  await shoot(page, 'csv');
  await page.getByLabel('Separator').selectOption('Commas');
  await expect(preview.getByRole('cell')).toHaveText(['Tea;0', '25']);

  await user.put(containerId, '/docs/img/dot.png', landscape([200, 200, 255], [0, 50, 0], 1));
  await user.put(containerId, '/docs/setup.md', '# Setting up');
  await open('docs/readme.md', '[Set up](setup.md) [lost](none.md) ![hills](img/dot.png)');
  await expect(preview.getByRole('img', { name: 'hills' })).toHaveJSProperty('naturalWidth', 480);
  await expect(preview.getByRole('link')).toHaveText(['Set up']);
  await preview.getByRole('link').click();
  await expect(preview.getByRole('heading')).toHaveText('Setting up');
});

test('audio seeks by range', async ({ page, user }) => {
  const containerId = await user.createContainer('Audio');
  const wav = melody(Array.from({ length: 1200 }, (_, note) => note % 12));
  let received = 0;
  page.on('response', (response) => void (/\/Get(Range)?$/.test(response.url()) && received++));
  await page.goto(`/c/${containerId}/o/${await user.put(containerId, '/long.wav', wav)}`);
  const player = page.getByRole('group', { name: 'Preview' }).getByLabel('long.wav');
  await expect(player).toHaveJSProperty('duration', 600);
  await expect(page.getByText('Unverified: it is read in ranges')).toBeVisible();
  await player.evaluate(
    (audio: HTMLAudioElement) =>
      new Promise((seeked) => Object.assign(audio, { onseeked: seeked, currentTime: 590 })),
  );
  await expect(player).toHaveJSProperty('currentTime', 590);
  expect(received).toBeGreaterThan(1);
  expect(received).toBeLessThan(wav.length / 2 ** 21);
  await shoot(page, 'audio');
});

test('stored HTML and SVG never run as the app', async ({ page, app, owner }) => {
  const containerId = await owner.createContainer('Active');
  const html = await owner.put(containerId, '/page.html', PROBE);
  const svg = await owner.put(
    containerId,
    '/a.svg',
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>top.ran = 1</script></svg>',
  );
  for (const route of [`/c/${containerId}/o`, `/get/${containerId}`]) {
    await page.goto(`${route}/${html}`);
    const found = page
      .getByTitle('page.html')
      .contentFrame()
      .getByTitle('Stored page')
      .contentFrame()
      .getByRole('paragraph');
    await expect(found).toHaveText(/^http:\S+ blocked 0$/);
    await expect(found).not.toContainText(`${app.url} `);
    await page.goto(`${route}/${svg}`);
    await expect(page.getByRole('img', { name: 'a.svg' })).toHaveAttribute('src', /^data:/);
    expect(await page.evaluate(() => 'ran' in window)).toBe(false);
  }
  await page.goto('/site-host.html?frame=x');
  await expect(page.getByText('does not name this origin')).toBeVisible();
});

test('the gateway’s links work for a guest', async ({ page, user }) => {
  const containerId = await user.createContainer('Gateway', 'public-read-write');
  await user.put(containerId, '/docs/a b.txt', 'old', { Timestamp: '1', Key: 'x/y' });
  const newest = await user.put(containerId, '/docs/a b.txt', 'new', { Key: 'x/y' });
  await user.put(containerId, '/other.txt', 'other');
  const untyped = await user.putRaw(
    containerId,
    { FileName: 'misnamed.txt' },
    landscape([0, 0, 0], [9, 9, 9], 0),
  );

  for (const path of [
    `get/${containerId}/${newest}`,
    `get_by_attribute/${containerId}/Key/x/y`,
    `get_by_attribute/${containerId}/FilePath/docs/a%20b.txt`,
  ]) {
    await page.goto(`/${path}`);
    await expect(page.getByRole('group', { name: 'Preview' })).toHaveText('new');
  }
  await shoot(page, 'get');
  await expectAccessible(page);
  await page.goto(`/get/${containerId}/${untyped}`);
  await expect(page.getByRole('img', { name: 'misnamed.txt' })).toHaveJSProperty('naturalWidth', 480);
  expect((await saved(page, () => page.goto(`/get/${containerId}/${newest}?download=true`))).text()).toBe(
    'new',
  );
  expect(unzipped((await saved(page, () => page.goto(`/zip/${containerId}/do`))).bytes())).toEqual(
    new Map([['docs/a b.txt', 'new']]),
  );
  await expectAccessible(page);
  await page.goto(`/get_by_attribute/${containerId}/Key/none`);
  await expect(page.getByText('No file matches this link')).toBeVisible();

  await page.goto(`/upload/${containerId}`);
  await pickWith(page, 'Pick files', asFiles({ 'sent.txt': 'by a guest' }));
  await expect(tray(page)).toContainText('Uploaded 1 file');
  await shoot(page, 'upload-link');
  await expectAccessible(page);
  expect((await contents(user, containerId))['sent.txt']).toEqual(['by a guest']);

  await page.goto('/settings');
  await page.getByLabel('REST gateway').fill('https://rest.example/ ');
  await expectAccessible(page);
  await page.goto(`/c/${containerId}/o/${newest}`);
  await showHeader(page);
  await expect(
    page.getByText(`https://rest.example/v1/objects/${containerId}/by_id/${newest}`),
  ).toBeVisible();
});
