import { readFileSync } from 'node:fs';
import { landscape } from '../server/sandbox/samples/media.ts';
import { currentVersions } from '../src/files/listing/list.ts';
import { readObject } from '../src/neofs/objects/read.ts';
import { expectAccessible } from './support/accessible.ts';
import { act, button, contents, dialog, fileLinks, row, writeTree } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('files move by drag, and by a cut in one tab and a paste in another', async ({
  page,
  context,
  owner,
}, info) => {
  const containerId = await owner.createContainer('Handle');
  await Promise.all(
    ['/a.txt', '/b.txt', '/docs/c.txt', '/lone/d.txt'].map((path) => owner.put(containerId, path, path)),
  );
  const expectPaths = (...paths: string[]) =>
    expect
      .poll(async () => Object.keys(await contents(owner, containerId).catch(() => ({}))).sort())
      .toEqual(paths);
  const top = page.getByRole('link', { name: 'All files' });
  const other = await context.newPage();
  await other.goto(`/c/${containerId}`);
  await expect(fileLinks(other)).toHaveCount(4);
  await page.goto(`/c/${containerId}`);

  await row(page, 'a.txt').dragTo(row(page, 'docs'));
  await expect(fileLinks(page)).toHaveText(['docs', 'lone', 'b.txt']);
  await expect(fileLinks(other)).toHaveText(['docs', 'lone', 'b.txt']);
  await page.getByRole('link', { name: 'lone', exact: true }).click();
  await row(page, 'd.txt').dragTo(top);
  await expectPaths('b.txt', 'd.txt', 'docs/a.txt', 'docs/c.txt', 'lone/');
  await top.click();
  await expect(fileLinks(page)).toHaveText(['docs', 'lone', 'b.txt', 'd.txt']);

  await row(other, 'b.txt').getByRole('checkbox').check();
  await other.keyboard.press('Control+x');
  await expect(button(page, 'Paste 1 item')).toBeVisible();
  await page.getByRole('link', { name: 'docs', exact: true }).click();
  await expect(fileLinks(page)).toHaveText(['a.txt', 'c.txt']);
  await shoot(page, 'paste');
  await page.keyboard.press('Control+v');
  await expect(fileLinks(page)).toHaveText(['a.txt', 'b.txt', 'c.txt']);
  await expect(button(other, 'Paste 1 item')).toBeHidden();
  await other.close();
  await act(page, 'c.txt', 'Copy to paste');
  await button(page, 'Paste 1 item').click();
  await expectPaths('d.txt', 'docs/a.txt', 'docs/b.txt', 'docs/c (2).txt', 'docs/c.txt', 'lone/');

  writeTree(info.outputPath('trip'), [
    ['e.txt', 'e'],
    ['.DS_Store', 'litter'],
  ]);
  await top.click();
  const { x, y } = (await row(page, 'lone').boundingBox())!;
  const devtools = await context.newCDPSession(page);
  const drag = {
    x: x + 300,
    y: y + 10,
    data: { items: [], files: [info.outputPath('trip')], dragOperationsMask: 1 },
  };
  for (const type of ['dragEnter', 'dragOver'] as const)
    await devtools.send('Input.dispatchDragEvent', { type, ...drag });
  await expect(page.getByText('Upload to lone')).toBeVisible();
  await shoot(page, 'drop');
  await devtools.send('Input.dispatchDragEvent', { type: 'drop', ...drag });
  await expectPaths(
    'd.txt',
    'docs/a.txt',
    'docs/b.txt',
    'docs/c (2).txt',
    'docs/c.txt',
    'lone/',
    'lone/trip/e.txt',
  );
});

test('the viewer steps by key and swipe, zooms, and plays a slideshow', async ({ page, context, user }) => {
  const containerId = await user.createContainer('Viewer');
  await user.put(containerId, '/1.png', landscape([200, 200, 255], [0, 50, 0], 1));
  await user.put(containerId, '/2.md', '# Notes');
  await user.put(containerId, '/10.png', landscape([255, 200, 200], [50, 0, 0], 2));
  await page.clock.install();
  await page.goto(`/c/${containerId}`);
  await expect(fileLinks(page)).toHaveCount(3);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Space');
  const viewer = page.getByRole('dialog', { name: 'Viewer' });
  const picture = viewer.getByRole('img', { name: '1.png' });
  await expect(picture).toHaveJSProperty('naturalWidth', 480);
  await expect(viewer).toContainText('1 of 3');
  await shoot(page, 'viewer');
  await expectAccessible(page);
  const { width } = (await picture.boundingBox())!;
  await page.keyboard.press('+');
  await expect.poll(async () => (await picture.boundingBox())!.width).toBeCloseTo(width * 1.5);

  await page.keyboard.press('ArrowRight');
  await expect(viewer.getByRole('heading', { name: 'Notes' })).toBeVisible();
  await shoot(page, 'viewer-text');
  const devtools = await context.newCDPSession(page);
  await devtools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: 700, y: 300 }] });
  await devtools.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: 500, y: 310 }] });
  await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect(viewer.getByRole('img', { name: '10.png' })).toBeVisible();

  // The clock stands between the steps, or the slideshow could move on again before it is stopped.
  await page.clock.pauseAt(Date.now() + 60_000);
  await button(viewer, 'Slideshow').click();
  await expect
    .poll(() => page.clock.runFor(500).then(() => viewer.innerText()), { intervals: [0] })
    .toContain('1 of 3');
  await button(viewer, 'Stop the slideshow').click();
  await page.clock.resume();
  await expect(picture).toBeVisible();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('checkbox', { name: 'Select 2.md' })).toBeChecked();
});

test('text is edited in its own encoding and line ends, and another’s save is noticed', async ({
  page,
  owner,
}) => {
  const containerId = await owner.createContainer('Edit');
  const original = readFileSync('src/files/text/testing/cp1251.txt');
  await owner.put(containerId, '/report.txt', original, { Timestamp: '1' });
  async function stored(path: string) {
    const [{ objectId }] = await currentVersions(owner.client, containerId, path);
    return Buffer.from((await readObject(owner.client, { containerId, objectId })).payload);
  }
  const editor = page.getByRole('dialog', { name: 'Editor' });
  const expectSaved = () => expect(editor.getByText('Saved', { exact: true })).toBeVisible();
  await page.goto(`/c/${containerId}`);
  await act(page, 'report.txt', 'Edit');
  await expect(editor.getByRole('textbox', { name: 'Text' })).toContainText('Отчёт за март');
  await page.keyboard.press('Control+End');
  await page.keyboard.type('да\n');
  await page.keyboard.press('Control+s');
  await expectSaved();
  expect(await stored('report.txt')).toEqual(Buffer.concat([original, Buffer.of(0xe4, 0xe0, 0x0d, 0x0a)]));
  await expectAccessible(page);

  await page.keyboard.type('日');
  await button(editor, 'Save').click();
  await expect(editor.getByRole('alert')).toContainText('has no “日”, which is on line 4');
  await button(editor, /^Encoding/).click();
  await dialog(page).getByRole('combobox', { name: 'Encoding' }).selectOption('UTF-8');
  await shoot(page, 'editor-encoding');
  await button(dialog(page), 'Convert').click();
  await owner.put(containerId, '/report.txt', 'theirs', {
    Timestamp: String(Math.floor(Date.now() / 1000) + 5),
  });
  await button(editor, 'Save').click();
  await expect(editor.getByText('Someone else saved this file')).toBeVisible();
  await shoot(page, 'editor');
  await button(editor, 'Save as a copy').click();
  await expectSaved();
  expect(String(await stored('report.txt'))).toBe('theirs');
  expect(String(await stored('report (2).txt'))).toMatch(/^Отчёт.*\r\nда\r\n日$/s);
  await button(editor, 'Close').click();

  await button(page, 'New text file').click();
  await editor.getByRole('textbox', { name: 'Text' }).fill('milk');
  await editor.getByLabel('Name').fill('list.md');
  await page.keyboard.press('Escape');
  await button(dialog(page), 'Cancel').click();
  await button(editor, 'Save').click();
  await expectSaved();
  await button(editor, 'Close').click();
  await page.getByRole('link', { name: 'list.md' }).click();
  await expect(page.getByRole('group', { name: 'Preview' })).toHaveText('milk');
  await button(dialog(page), 'Details').click();
  await expect(button(page, 'Header and checks')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Header' })).toBeHidden();
  await shoot(page, 'file-page');
  await button(page, 'Header and checks').click();
  await expect(page.getByText('Payload hash: passed')).toBeVisible();
});
