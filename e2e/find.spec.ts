import { generatedAnswer, RARE_WORD } from '../src/files/index/testing/generated-listing.ts';
import { forEachParallel } from '../src/lib/parallel.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { frameHeader, TRAILERS_FLAG } from '../src/neofs/transport/frames.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import { act, button, choose, confirm, fileLinks, row, saved, searchField, tray } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { gate } from './support/hold.ts';
import { shoot } from './support/shoot.ts';

test('words find any part of a name from one listing, which also tells what is recent and what takes the space', async ({
  page,
  owner,
}) => {
  test.skip(!owner.client.capabilities.searchV2, 'With search v1 the listing is read only when asked');
  const containerId = await owner.createContainer('Find');
  const put = (path: string, size: number, Timestamp: string, more = {}) =>
    owner.put(containerId, path, 'x'.repeat(size), { Timestamp, ...more });
  await Promise.all([
    put('/Taxes/2026/Big Invoice March.pdf', 3072, '10'),
    put('/Taxes/2026/Big Invoice March.pdf', 2048, '20', { Paid: 'yes' }),
    put('/invoice template.txt', 100, '30'),
    put('/Invoices/old.png', 1020, '40'),
    put('/Re\u0301sume\u0301.pdf', 512, '50'),
  ]);
  let searches = 0;
  page.on('request', (request) => void (request.url().endsWith('/SearchV2') && searches++));
  await page.goto(`/c/${containerId}/search`);
  async function expectFound(query: string, names: string[]) {
    await searchField(page).fill(query);
    await page.keyboard.press('Enter');
    await expect(fileLinks(page), query).toHaveText(names);
  }
  await expectFound('INVOICE', ['Invoices', 'invoice template.txt', 'Big Invoice March.pdf', 'old.png']);
  await expect(page.getByText('From a list of 5 objects, read just now')).toBeVisible();
  await shoot(page, 'find');
  await expectAccessible(page);
  const afterFirst = searches;
  await expectFound('Big Invoice March.pdf', ['Big Invoice March.pdf']);
  await expectFound('r\u00e9sume', ['Re\u0301sume\u0301.pdf']);
  await expectFound('taxes', ['Taxes', '2026', 'Big Invoice March.pdf']);
  await expectFound('*.pdf', ['Big Invoice March.pdf', 'Re\u0301sume\u0301.pdf']);
  expect(searches).toBe(afterFirst);
  await expectFound('voice Paid=yes', ['Big Invoice March.pdf']);
  await button(page, 'Export').click();
  expect((await saved(page, () => confirm(page, 'Export'))).text()).toMatch(
    /March\.pdf","2048",.*"yes","application\/pdf",.*\r\n$/,
  );

  await expectFound('templ', ['invoice template.txt']);
  await act(page, 'invoice template.txt', 'Move to trash');
  await expect(page.getByText('Nothing matches')).toBeVisible();
  await put('/template from elsewhere', 0, '5');
  await button(page, 'Refresh').click();
  await expect(fileLinks(page)).toHaveText(['template from elsewhere']);
  expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toMatch(/invoice/i);

  await page.getByRole('link', { name: 'Files', exact: true }).click();
  await expect(row(page, 'Taxes')).toContainText(/1 file.*2 KiB/);
  await expect(row(page, 'Invoices')).toContainText('1,020 B');
  await shoot(page, 'folder-sizes');
  await page.goto(`/c/${containerId}?filter=SUME`);
  await expect(fileLinks(page)).toHaveText(['Re\u0301sume\u0301.pdf']);
  await searchField(page).fill('size<1');
  await expect(fileLinks(page)).toHaveText(['template from elsewhere']);
  await choose(page, { 'new.txt': 'n' });
  await expect(tray(page)).toContainText('Uploaded 1 file');

  await page.getByRole('link', { name: 'Recent' }).click();
  await expect(fileLinks(page)).toHaveText([/new/, /pdf/, /old/, /Big/, /elsewhere/]);
  await shoot(page, 'recent');
  await page.getByRole('link', { name: 'Space' }).click();
  await expect(page.getByRole('list', { name: 'Space' }).getByRole('listitem')).toHaveText([
    'Files 3.5 KiB',
    'Older versions 3 KiB',
    'Trash 100 B',
  ]);
  await shoot(page, 'space');
  await expectAccessible(page);
  await page.getByRole('link', { name: /^Taxes 1 file · 3 KiB in older versions 5 KiB/ }).click();
  await expect(page.getByRole('heading', { name: '5 KiB in 1 file' })).toBeVisible();
});

test('results stream in, and the reading can be stopped and carried on', async ({ page, user }) => {
  test.skip(!user.client.capabilities.searchV2, 'The listing is made up for SearchV2');
  const containerId = await user.createContainer('Large');
  const ok = Buffer.from('grpc-status:0\r\n');
  let answered = 0;
  const { open: release, opened: held } = gate();
  await page.context().route('**/SearchV2', async (route) => {
    const request = route.request().postDataBuffer()!.subarray(5);
    // Only the index asks for this key. The counting of attributes sees the container as it is.
    if (!request.includes('ModificationTime')) return route.continue();
    const answer = generatedAnswer(request, 10_000);
    if (answer.length > 1000 && ++answered > 2) await held;
    const body = Buffer.concat([
      frameHeader(answer.length),
      answer,
      frameHeader(ok.length, TRAILERS_FLAG),
      ok,
    ]);
    await route.fulfill({ contentType: 'application/grpc-web+proto', body }).catch(() => {});
  });
  await page.goto(`/c/${containerId}/search?q=voice`);
  await expect(page.getByText('Reading the list of files: 2,000 objects so far')).toBeVisible();
  await expect(page.getByRole('progressbar')).toHaveAttribute('aria-valuenow', /^(19|20)$/);
  await expect(fileLinks(page).first()).toContainText('Invoice');
  await shoot(page, 'find-reading');
  await button(page, 'Stop').click();
  await expect(page.getByText('Stopped after 2,000 objects')).toBeVisible();
  release();
  await button(page, 'Carry on').click();
  await expect(page.getByText('From a list of 10,000 objects')).toBeVisible();
  await searchField(page).fill(RARE_WORD);
  await page.keyboard.press('Enter');
  await expect(fileLinks(page)).toHaveText([/Zephyr .* 9999\./]);
});

test('the order, the filter, Select all and the choice of a subfolder cover all of a long folder', async ({
  page,
  user,
}) => {
  test.skip(!user.client.capabilities.searchV2, 'Search v1 needs a Head for each row');
  const containerId = await user.createContainer('Long');
  const numbers = Array.from({ length: 1210 }, (_, index) => index + 1);
  await forEachParallel(
    numbers,
    (number) => user.put(containerId, `/many/Photo ${number}`, number === 999 ? 'large' : ''),
    24,
  );
  await page.goto(`/c/${containerId}?path=/many/`);
  await expect(page.getByText('1,210 items', { exact: true })).toBeVisible();
  await expect(fileLinks(page).nth(1)).toHaveText('Photo 2');
  await button(page, 'Size').click();
  await button(page, 'Size').click();
  await expect(fileLinks(page).first()).toHaveText('Photo 999');
  await page.getByRole('checkbox', { name: 'Select all' }).click();
  await expect(page.getByText('1,210 selected')).toBeVisible();
  await searchField(page).fill('to 998');
  await page.getByRole('link', { name: 'Only in “many”' }).click();
  await expect(page.getByRole('grid', { name: 'Files' })).toBeVisible();
  await expect(fileLinks(page)).toHaveText(['Photo 998']);

  // The node lists this folder after all the photos.
  await user.put(containerId, '/many/Zoo/a', '');
  await act(page, 'Photo 998', 'Move');
  await expect(page.getByRole('group', { name: 'Folders' }).getByRole('button')).toHaveText([
    'Up one folder',
    'Zoo',
  ]);
});

test('with search v1 the listing is read only when asked', async ({ page }) => {
  const app = await startApp(['--sandbox-profile', '0.44', '--sandbox-empty']);
  try {
    const user = await newUser(app.endpoints);
    const containerId = await user.createContainer('Old');
    for (const name of ['voice memo', 'invoice']) await user.put(containerId, `/docs/${name}`, name);
    await page.goto(`${app.url}/c/${containerId}/search?q=voice`);
    await expect(fileLinks(page)).toHaveText(['voice memo']);
    expect(page.workers()).toEqual([]);
    await button(page, 'Look inside names').click();
    await expect(fileLinks(page)).toHaveText(['voice memo', 'invoice']);
  } finally {
    await app.close();
  }
});
