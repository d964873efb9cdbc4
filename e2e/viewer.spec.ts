import { randomBytes } from 'node:crypto';
import type { Locator, Page } from '@playwright/test';
import { zipSync } from 'fflate';
import { sample } from '../src/features/preview/testing/samples.ts';
import { expectAccessible } from './support/accessible.ts';
import { act, button, dialog, fileLinks, MIB, row, saved } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { linkMadeIn } from './support/links.ts';
import { shoot } from './support/shoot.ts';

const viewerOf = (page: Page) => page.getByRole('dialog', { name: 'Viewer' });
const shows = (page: Page, name: string) =>
  expect(viewerOf(page).getByRole('heading', { level: 2 })).toHaveText(name);

/** Whether the first of two words in an element's text is drawn to the right of the second. */
const isRightOf = (element: Locator, words: string[]) =>
  element.evaluate(({ firstChild }, words) => {
    const [first, second] = words.map((word) => {
      const range = new Range();
      range.setStart(firstChild, firstChild.textContent.indexOf(word));
      range.setEnd(firstChild, range.startOffset + 1);
      return range.getBoundingClientRect().x;
    });
    return first > second;
  }, words);

test('the viewer has an address, Back closes it, and it follows its file', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Viewer');
  const ids = await Promise.all(
    ['a', 'b', 'c', 'd'].map((name) => owner.put(containerId, `/docs/${name}.txt`, `text ${name}`)),
  );
  const viewer = viewerOf(page);
  await page.goto(`/c/${containerId}`);
  await row(page, 'docs').dblclick();
  await expect(fileLinks(page)).toHaveCount(4);
  const folder = page.url();
  const title = await page.title();
  let reads = 0;
  // The page hangs up once it has the trailers, so the browser may never call a request finished.
  page.on('request', (request) => void (request.url().endsWith('ObjectService/Get') && reads++));
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Space');
  await expect(viewer).toContainText('text a');
  await expect.poll(() => reads, 'The next file is read ahead').toBe(2);
  await page.keyboard.press('ArrowRight');
  await expect(page).toHaveURL(`${folder}&view=${ids[1]}`);
  await expect(page).toHaveTitle(/^b\.txt/);
  await page.goBack();
  await expect(viewer).toBeHidden();
  await expect(page).toHaveURL(folder);
  await expect(page).toHaveTitle(title);
  await expect(page.getByRole('grid')).toBeFocused();

  await page.goForward();
  await page.reload();
  await expect(viewer).toContainText('2 of 4');
  await page.keyboard.press('F2');
  await dialog(page).getByRole('textbox').fill('z.txt');
  await page.keyboard.press('Enter');
  await shows(page, 'z.txt');
  await expect(viewer).toContainText('4 of 4');
  await button(viewer, 'Edit').click();
  await dialog(page).getByRole('textbox').fill('edited');
  await page.keyboard.press('Control+s');
  await expect(viewer.getByRole('group', { name: 'Preview' })).toHaveText('edited');
  await button(dialog(page), 'Close').click();
  await expect(page.getByRole('dialog')).toHaveCount(1);
  await expect(viewer).toContainText('4 of 4');
  await page.keyboard.press('Home');
  await shows(page, 'a.txt');
  await page.keyboard.press('Delete');
  await shows(page, 'c.txt');
  await shoot(page, 'viewer-trashed');
  await page.keyboard.press('Escape');
  await expect(page).toHaveURL(folder);
  await page.goBack();
  await expect(fileLinks(page)).toHaveText(['docs']);

  // Someone who arrives by the viewer's address stays in the app, even for a file of another folder.
  await page.goto(`/c/${containerId}?view=${ids[3]}`);
  await shows(page, 'd.txt');
  await button(viewer, 'Close').click();
  await expect(page).toHaveURL(`/c/${containerId}`);
});

test('a link’s guest opens documents, workbooks and zips in plain words', async ({
  page,
  owner,
  browser,
  partMib,
}) => {
  const containerId = await owner.createContainer('Guest');
  const middle = randomBytes(partMib * MIB);
  const files = {
    '1 letter.docx': sample('letter.docx'),
    '2 budget.xlsx': sample('budget.xlsx'),
    '3 trip.zip': sample('trip.zip'),
    '4 parts.zip': zipSync({ first: randomBytes(MIB / 2), middle, last: randomBytes(MIB / 2) }, { level: 0 }),
    '5 cut.docx': sample('letter.docx').subarray(0, 3000),
    '6 talk.pptx': Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0),
  };
  await Promise.all(
    Object.entries(files).map(([name, bytes]) => owner.put(containerId, `/sent/${name}`, bytes)),
  );
  await page.goto(`/c/${containerId}`);
  await act(page, 'sent', 'Share');
  const link = await linkMadeIn(page);
  const guest = await browser.newPage();
  const hosts = new Set<string>();
  guest.on(
    'request',
    (request) => request.url().startsWith('http') && hosts.add(new URL(request.url()).hostname),
  );
  const viewer = viewerOf(guest);
  async function next(picture: string) {
    await expect(viewer).not.toContainText(/hash|range|unverified|object|00000000/i);
    await shoot(guest, picture);
    await button(viewer, 'Next').click();
  }
  await guest.goto(link);
  await button(guest, '1 letter.docx').click();
  const frame = viewer.getByTitle('1 letter.docx');
  const letter = frame.contentFrame();
  await expect(letter.getByRole('heading')).toHaveText(['Lease renewal', 'Terms']);
  await expect(frame).not.toHaveAttribute('sandbox', /allow-scripts/);
  await expect(letter.getByRole('link')).toHaveText(['Agency']);
  await expect(letter.locator('img')).toHaveJSProperty('naturalWidth', 240);
  await expect(letter.getByText('Signed in Porto')).toHaveCSS('text-align', 'center');
  expect(await isRightOf(letter.getByText('שלום'), ['שלום', 'חדש'])).toBe(true);
  await shoot(guest, 'viewer-docx');
  await letter.getByText('Trap').click();
  await guest.keyboard.press('ArrowRight');

  await expect(viewer.getByRole('row', { name: 'Rent' }).getByRole('cell').nth(1)).toHaveText('1,234.50 €');
  await shoot(guest, 'viewer-xlsx');
  await expectAccessible(guest);
  await viewer.getByRole('tab', { name: 'Notes' }).click();
  await expect(viewer.getByRole('table')).toContainText('Call the bank');
  await next('viewer-sheet');

  await button(viewer, 'Save secret.txt').click();
  await guest.getByLabel('Password', { exact: true }).fill('wrong');
  await guest.keyboard.press('Enter');
  await expect(dialog(guest)).toContainText('That is not the password.');
  await guest.getByLabel('Password', { exact: true }).fill('sesame');
  expect((await saved(guest, () => guest.keyboard.press('Enter'))).text()).toBe('the code is 42');
  await shoot(guest, 'viewer-zip');
  await expectAccessible(guest);
  await viewer.getByRole('list').getByRole('button', { name: 'trip' }).click();
  await viewer.getByRole('button', { name: 'day 1' }).click();
  expect((await saved(guest, () => button(viewer, 'Save café.txt').click())).text()).toBe('espresso');
  await expect(viewer).not.toContainText(/verified/i);
  await next('viewer-zip-folder');
  expect((await saved(guest, () => button(viewer, 'Save middle').click())).bytes().equals(middle)).toBe(true);
  await button(viewer, 'Next').click();

  await expect(viewer).toContainText('This file is damaged');
  await next('viewer-damaged');
  await guest.reload();
  await expect(viewer).toContainText('Files of this kind have no preview.6 B');
  expect((await saved(guest, () => button(viewer, 'Download').last().click())).name).toBe('6 talk.pptx');
  await expect(viewer.getByRole('region', { name: 'Transfers' })).toContainText('Downloaded');
  await button(viewer, 'Show the bytes').click();
  await expect(viewer).toContainText('50 4b 03 04');
  await guest.goBack();
  await expect(viewer).toBeHidden();
  await expect(guest).toHaveURL(link);
  await expect(button(guest, '6 talk.pptx')).toBeFocused();
  expect([...hosts]).toEqual(['127.0.0.1']);
  await guest.close();
});

test('on a phone the top bar is one line, text has its own direction, and clear pictures show', async ({
  page,
  owner,
}) => {
  const containerId = await owner.createContainer('Phone');
  const hebrew = 'שלום, זה קובץ PDF חדש.';
  const [first] = await Promise.all([
    owner.put(
      containerId,
      '/1 Household insurance policy renewal 2025.md',
      `---\ntitle: A\n---\n- ${hebrew}\n- One<br>two`,
    ),
    owner.put(containerId, '/2.txt', `Hello there\n${hebrew}`),
    owner.put(containerId, '/3.csv', `Name,Note\nAda,"${hebrew}"`),
    owner.put(containerId, '/4.png', sample('clear.png')),
  ]);
  const viewer = viewerOf(page);
  await page.goto(`/c/${containerId}?view=${first}`);
  await expect(viewer).toContainText('1 of 4');
  for (const picture of ['markdown', 'text', 'csv']) {
    expect(await isRightOf(viewer.getByText(hebrew), ['שלום', 'חדש'])).toBe(true);
    await expect(viewer.getByText(hebrew)).toHaveCSS('text-align', 'start');
    await shoot(page, `viewer-${picture}`);
    await page.keyboard.press('ArrowRight');
    await expect(viewer.getByRole('heading', { level: 2 })).not.toContainText(
      { markdown: '.md', text: '.txt', csv: '.csv' }[picture],
    );
  }
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(viewer.getByRole('img', { name: '4.png' })).toHaveCSS(
    'background-image',
    /rgb\(223, 225, 228\)/,
  );
  await shoot(page, 'viewer-clear');

  await page.setViewportSize({ width: 375, height: 667 });
  await page.keyboard.press('Home');
  await expect(viewer.getByRole('listitem')).toHaveCount(2);
  const boxes = await Promise.all(
    ['Close', 'Next', 'Download', 'More actions'].map((name) => button(viewer, name).boundingBox()),
  );
  expect(new Set(boxes.map(({ y }) => y)).size).toBe(1);
  expect(Math.max(...boxes.map(({ x, width }) => x + width))).toBeLessThanOrEqual(375);
});
