import type { Locator, Page } from '@playwright/test';
import { padded, sample } from '../src/thumbnails/testing/samples.ts';
import { act, button, fileLinks } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { hold } from './support/hold.ts';
import { linkMadeIn } from './support/links.ts';
import { shoot } from './support/shoot.ts';
import { countReads, thumbnails } from './support/thumbnails.ts';

const UPRIGHT = ['red', 'green', 'blue', 'yellow'];
const UPRIGHT_PREVIEW = UPRIGHT.map((colour) => `pale ${colour}`);
const READS = /ObjectService\/Get(Range)?$/;

const tile = (page: Page, name: string) => thumbnails(page.getByRole('option', { name, exact: true }));

async function showTiles(page: Page, containerId: string) {
  await page.goto(`/c/${containerId}`);
  await fileLinks(page).first().waitFor();
  await page.keyboard.press('t');
}

/** The colours in the corners of a thumbnail, in reading order. */
const corners = (image: Locator) =>
  image.evaluate(async (element: HTMLImageElement) => {
    await element.decode();
    const { naturalWidth: width, naturalHeight: height } = element;
    const drawing = new OffscreenCanvas(width, height).getContext('2d')!;
    drawing.drawImage(element, 0, 0);
    const names = { '100': 'red', '010': 'green', '001': 'blue', '110': 'yellow' };
    return [1, height - 2].flatMap((y) =>
      [1, width - 2].map((x) => {
        const rgb = [...drawing.getImageData(x, y, 1, 1).data.subarray(0, 3)];
        const name = names[rgb.map((value) => Number(value > 190)).join('')] ?? String(rgb);
        return Math.min(...rgb) > 64 ? `pale ${name}` : name;
      }),
    );
  });

const keptRecords = (page: Page) =>
  page.evaluate(async () => {
    const name = 'neofs-explorer-thumbnails';
    if (!(await indexedDB.databases()).some((each) => each.name === name)) return 0;
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    return done(
      (await done(indexedDB.open(name))).transaction('thumbnails').objectStore('thumbnails').count(),
    );
  });

test('18 photos of 4.7 MB take a call each and 3% of their bytes, and none until the person signs out', async ({
  page,
  owner,
}) => {
  const containerId = await owner.createContainer('Camera');
  const photo = padded(sample('bars-3-2.jpg'), 4_700_000);
  await Promise.all(Array.from({ length: 18 }, (_, n) => owner.put(containerId, `/IMG_${n}.JPG`, photo)));
  await page.setViewportSize({ width: 1440, height: 900 });
  const reads = await countReads(page);
  await showTiles(page, containerId);
  await expect(thumbnails(page)).toHaveCount(18);
  const { calls, bytes } = reads();
  expect(calls).toBe(18);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(0.03 * 18 * photo.length);
  await expect(page.getByRole('main')).not.toContainText(/verified/i);

  await expect.poll(() => keptRecords(page)).toBe(2 * 18);
  await page.reload();
  await expect(thumbnails(page)).toHaveCount(18);
  expect(reads().calls).toBe(0);

  await button(page, /^Account: N/).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await button(page, 'Sign out').click();
  await expect.poll(() => keptRecords(page)).toBe(0);
});

test('only tiles in view are read, twelve at a time, and scrolling away cancels them', async ({
  page,
  user,
}) => {
  const containerId = await user.createContainer('Many');
  const picture = sample('no-preview.jpg');
  await Promise.all(Array.from({ length: 60 }, (_, n) => user.put(containerId, `/${100 + n}.jpg`, picture)));
  await page.setViewportSize({ width: 1280, height: 720 });
  const release = await hold(page, '**/*.ObjectService/Get');
  const reads = await countReads(page);
  let [asked, cancelled] = [0, 0];
  page.on('requestfailed', (request) => READS.test(request.url()) && cancelled++);
  await showTiles(page, containerId);
  await expect.poll(() => (asked += reads().calls)).toBe(12);
  await page.getByRole('listbox').evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect.poll(() => cancelled).toBeGreaterThanOrEqual(12);
  release();
  await expect(tile(page, '159.jpg')).toBeVisible();
  const drawn = page.getByRole('option').first();
  await expect(drawn).not.toBeInViewport();
  await expect(thumbnails(drawn)).toHaveCount(0);
  expect(await keptRecords(page)).toBe(0);
});

test('photos stand upright, and drawings, PDFs and videos have thumbnails, also for a guest', async ({
  page,
  owner,
  browser,
  app,
}) => {
  const large = (name: string) => [name, padded(sample(name))] as const;
  const damaged = padded(sample('orientation-6.jpg')).fill(0, 214, 300);
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2" onload="fetch('${app.url}/leak')">
    <style>@import url(${app.url}/leak); .red { fill: red }</style><script>fetch('${app.url}/leak')</script>
    <image href="${app.url}/leak" width="1" height="1"/><foreignObject width="1" height="1"/>
    <path class="red" d="M0 0h1v1H0"/><path style="fill: lime" d="M1 0h1v1H1"/>
    <path fill="blue" d="M0 1h1v1H0"/><path fill="yellow" d="M1 1h1v1H1"/></svg>`;
  const pdf = sample('two-pages.pdf');
  const end = pdf.subarray(pdf.lastIndexOf('startxref'));
  const video = sample('fades-in.mp4');
  const freeBox = padded(Buffer.from('\x00\x80\x00\x00free', 'latin1'), 0x800000);
  const byPreview = [
    ...[1, 2, 3, 4, 5, 6, 7, 8].map((n) => large(`orientation-${n}.jpg`)),
    ...['bars-3-2.jpg', 'bars-16-9.jpg', 'stretched.jpg', 'raw.dng'].map(large),
  ];
  const byContent = [
    ...['no-preview.jpg', 'turned-by-an-editor.jpg'].map(large),
    ['damaged-preview.jpg', damaged],
    ['small.jpg', sample('orientation-7.jpg')],
    ['drawing.svg', drawing],
    ['small.pdf', Buffer.concat([Buffer.from('\r\n'), pdf])],
    ['large.pdf', Buffer.concat([pdf, Buffer.alloc(8_000_000, '\n'), end])],
    ['small.mp4', video],
    ['large.mp4', Buffer.concat([video, freeBox])],
  ] as const;
  const figures = ['black-on-clear.png', 'white-on-clear.png'].map((name) => [name, sample(name)] as const);
  const refused = [
    ['400-megapixels.png', sample('400-megapixels.png')],
    ['broken.jpg', 'text'],
    ['broken.mp4', 'text'],
    ['broken.pdf', 'text'],
  ] as const;
  const containerId = await owner.createContainer('Kinds', 'shareable');
  const drawn = [...byPreview, ...byContent, ...figures];
  await Promise.all(
    [...drawn, ...refused].map(([name, bytes]) => owner.put(containerId, `/All/${name}`, bytes)),
  );

  const leaks: string[] = [];
  page.context().on('request', (request) => request.url().endsWith('/leak') && leaks.push(request.url()));
  await page.setViewportSize({ width: 1440, height: 1100 });
  await page.goto(`/c/${containerId}`);
  await act(page, 'All', 'Share');
  const link = await linkMadeIn(page);
  const reads = await countReads(page);
  await showTiles(page, containerId);
  await page.getByRole('option', { name: 'All' }).dblclick();
  for (const [name] of byPreview) expect(await corners(tile(page, name)), name).toEqual(UPRIGHT_PREVIEW);
  for (const [name] of byContent) expect(await corners(tile(page, name)), name).toEqual(UPRIGHT);
  await expect(thumbnails(page)).toHaveCount(drawn.length);
  expect(reads().bytes).toBeLessThan(4_000_000);
  expect(leaks).toEqual([]);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(tile(page, 'black-on-clear.png')).toHaveCSS('background-color', 'rgb(244, 244, 245)');
  await expect(tile(page, 'white-on-clear.png')).toHaveCSS('background-color', 'rgb(82, 82, 91)');
  await shoot(page, 'thumbnails');

  const guest = await browser.newPage({ viewport: { width: 1440, height: 2400 } });
  const guestReads = await countReads(guest);
  await guest.goto(link);
  await expect(thumbnails(guest)).toHaveCount(drawn.length);
  expect(guestReads().bytes).toBeLessThan(4_000_000);
  expect(await keptRecords(guest)).toBe(0);
  await shoot(guest, 'thumbnails-guest');
  await guest.close();
});
